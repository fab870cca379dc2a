# Side effects that cannot happen, or that no write can avoid.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    registers:
      CTRL:
        address: 0
        fields:
          A: { bits: 0, access: read-only, on_write: one-to-clear }  # <- error
          B: { bits: 1, access: write-only, on_read: clear }  # <- error
          C: { bits: 2, on_write: one-to-clear }
          D: { bits: 2, alias: true, on_write: zero-to-clear }  # <- error
