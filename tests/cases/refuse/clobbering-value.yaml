# Writing LEVEL would overwrite MODE, which cannot be read first.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    registers:
      CTRL: { address: 0, access: write-only, reset: 0, fields: { MODE: { bits: 7 }, LOW: { bits: "3:0" } } }
    values:
      LEVEL: { parts: [CTRL.LOW] }  # <- error
