# No write starts from a made-up value, and no modify() loses a flag or stores what it cannot read.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    registers:
      MIXED:
        address: 0
        reset: 0x20
        fields:
          BUSY: { bits: 0, access: read-only }
          EN: { bits: 1 }
          KEY: { bits: "6:4", access: write-only }
          LOW: { bits: "1:0", alias: true, access: read-only }
      NO_RESET: { address: 1, fields: { EN: { bits: 0 } } }
      EVENTS: { address: 2, reset: 0, fields: { SEEN: { bits: 0, on_read: clear }, EN: { bits: 7 } } }
      STATE: { address: 3, access: read-only, fields: { PIN: { bits: 0 } } }
      SET: { address: 3, alias: true, access: write-only, like: STATE, reset: 0x40 }
      FLAGS:
        address: 4
        reset: 0x03
        fields:
          POWER_ON: { bits: 0, on_write: one-to-clear }
          LED: { bits: 1, on_write: one-to-toggle }
          LOCK: { bits: 2, on_write: one-to-set }
          ARM: { bits: 3, on_write: zero-to-set }
          SLOPE: { bits: 4, signed: true, access: read-only, enum: { Flat: 0, Falling: -1 } }
          TRIM: { bits: "7:5", signed: true, enum: { Down: -1, Centre: 0, Up: 1 } }
    values:
      TRIM: { parts: [FLAGS.TRIM], signed: true }
