# `like` must end somewhere, and cannot be combined with another layout.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    byte_order: big
    registers:
      A: { address: 0, like: B }  # <- error
      B: { address: 1, like: A }  # <- error
      C: { address: 2, fields: { X: { bits: 0 } } }
      D: { address: 3, like: C, fields: { Y: { bits: 0 } } }  # <- error
      E: { address: 4, like: C, size: 16 }  # <- error
