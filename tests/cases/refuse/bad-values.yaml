# A value has one index, at most 128 bits, and no bit twice.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    byte_order: big
    registers:
      TWO: { address: 0, array: { count: 2 } }
      THREE: { address: 2, array: { count: 3 }, fields: { BIT: { bits: 0, array: { count: 3 } } } }
      KEY: { address: 8, size: 128 }
    values:
      UNEVEN: { parts: [TWO, THREE] }  # <- error
      NESTED: { parts: [THREE.BIT] }  # <- error
      TWICE: { parts: [TWO, TWO] }  # <- error
      WIDE: { parts: [KEY, TWO] }  # <- error
      PLAIN: { parts: [KEY.VALUE] }  # <- error
      Key: { parts: [TWO] }  # <- error
