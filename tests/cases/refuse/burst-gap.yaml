# A burst lists every register that its transfer passes, once.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    auto_increment: true
    registers:
      X: { address: 0 }
      Y: { address: 1 }
      Z: { address: 3 }
      Y_AGAIN: { address: 1, alias: true }
      EVEN: { address: 0x10, array: { count: 3, stride: 2 } }
      NARROW: { address: 0x11 }
    bursts:
      SAMPLE:
        registers:
          - X
          - Y
          - Z  # <- error
      TWICE: { registers: [Y, Y_AGAIN] }  # <- error
      SPARSE: { registers: [EVEN, NARROW] }  # <- error
  uneven:
    address_bits: 8
    register_bits: 8
    address_unit_bits: 16
    byte_order: big
    auto_increment: true
    registers:
      EVEN: { address: 0, array: { count: 3, stride: 2 } }
      NARROW: { address: 1 }
      WIDE: { address: 3, size: 16 }
    bursts:
      ALL: { registers: [EVEN, NARROW, WIDE] }  # <- error
