# Every independent fault in one run, and none that only follows from another.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    registers:
      A:
        adress: 0  # <- error
        fields:
          X: { bits: "0:3" }  # <- error
          Y: { bits: 9 }  # <- error
      B: { address: 1, size: 12, reset: 0xFFF }  # <- error
      C: { address: 2, access: read-onyl }  # <- error
      D: { address: 3, like: BB }  # <- error
      E: { reset: 0 }  # <- error
      F: { address: 4, Address: 5 }  # <- error
      G: { address: 6, description: One, two }  # <- error
      H: { address:7 }  # <- error
      I: 8  # <- error
      J: { address: -1 }  # <- error
      "+": { address: 9 }  # <- error
    values:
      V: { parts: [A.X, D.ANYTHING] }
