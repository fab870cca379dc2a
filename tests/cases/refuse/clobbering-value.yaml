# Writing LEVEL would overwrite MODE, which cannot be read first.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    registers:
      CTRL: { address: 0, access: write-only, reset: 0, fields: { MODE: { bits: 7 }, LOW: { bits: "3:0" } } }
      OTHER: { address: 0 }  # <- error
      MIXED: { address: 1, reset: 0, fields: { LOW: { bits: "1:0", access: write-only, array: { count: 2 } } } }
    values:
      ELEMENT: { parts: [MIXED.LOW] }  # <- error
      LEVEL: { parts: [CTRL.LOW] }  # <- error
