# A number has one meaning that fits it, and a size that the wire can carry.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    byte_order: big
    enums:
      PULL: { None: 0, Up: 1, Down: 2 }
      SPEED: { Slow: 0, Fast: 2 }  # <- error
      UNUSED: { Off: 0 }  # <- error
      EMPTY: {}  # <- error
    registers:
      PINS:
        address: 0
        signed: true  # <- error
        fields:
          A: { bits: "1:0", enum: &pull PULL }
          B: { bits: "4:2", enum: *pull }  # <- error
          C: { bits: 5, enum: PUL }  # <- error
          D: { bits: 6, enum: SPEED }
      FIXED:
        address: 1
        fields:
          TOO_BIG: { bits: 0, always: 2 }  # <- error
          FLAG: { bits: 1, always: 1, on_write: one-to-clear }  # <- error
          INPUT: { bits: 2, always: 1, access: read-only }  # <- error
          ONE: { bits: 3, always: 1 }
          ZERO: { bits: 3, always: 0, alias: true }  # <- error
      COPY: { address: 2, like: PINS, unit: V }  # <- error
      SWAPPED: { address: 3, like: PINS, byte_order: little }  # <- error
      BOTH: { address: 4, encoding: bcd, scale: 2 }  # <- error
      SIGNED_BCD: { address: 5, encoding: bcd, signed: true }  # <- error
      NO_STEP: { address: 6, scale: 0 }  # <- error
      HUGE_STEP: { address: 7, scale: 1e12 }  # <- error
      COMMA: { address: 8, scale: "0,5" }  # <- error
      ODD: { address: 9, size: 12 }  # <- error
      ODD_AND_WIDE: { address: 10, size: 130 }  # <- error
      KEY: { address: 11, size: 136, signed: true }  # <- error
      SHORT_RESET: { address: 12, size: 136, reset_bytes: [1, 2] }  # <- error
      NARROW_RESET: { address: 13, reset_bytes: [1] }  # <- error
      NO_LIST: { address: 14, size: 136, reset_bytes: 0 }  # <- error
      WIDE_FIELD: { address: 15, size: 136, fields: { ALL: { bits: "135:0" } } }  # <- error
      TRIM: { address: 16, size: 136, fields: { INTO_BYTES: { bits: 0 } } }  # <- error
    values:
      PART_OF_KEY: { parts: [KEY] }  # <- error
    commands:
      LOAD: { in: { max_bytes: 4, signed: true } }  # <- error
  odd_and_little:
    address_bits: 4
    register_bits: 12
    bus: { spi: { write: address:4 data } }
    registers:
      LEVEL: { address: 0, access: write-only, byte_order: little }  # <- error
