# A mask that covers its whole register gives clippy nothing to warn of.
version: 1
chips:
  c:
    address_bits: 8
    register_bits: 8
    registers:
      FLAGS: { address: 0, fields: { F: { bits: 0, on_write: zero-to-clear, array: { count: 8 } } } }
    values: { FLAG: { parts: [FLAGS.F] } }
