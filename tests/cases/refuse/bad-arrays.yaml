# Wide registers cover several addresses, and elements need room and names of their own.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 16
    address_unit_bits: 8
    byte_order: big
    registers:
      A: { address: 0 }
      B: { address: 1 }  # <- error
      C: { address: 4, array: { count: 2, stride: 1 } }  # <- error
      D: { address: 8, array: { count: 2, names: SAME } }  # <- error
      E1: { address: 12 }
      E: { address: 14, array: { count: 2, names: "E{n}" } }  # <- error
      F:
        address: 20
        fields:
          X: { bits: "3:0", array: { count: 2, stride: 2 } }  # <- error
          Y: { bits: 8, array: { count: 9 } }  # <- error
          WITH_X: { bits: 7 }  # <- error
      LAST: { address: 0xFF }  # <- error
