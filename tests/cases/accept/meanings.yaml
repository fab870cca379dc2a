# What bits can mean: shared enums, BCD, scales, fixed bits, and registers wider than any integer.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    byte_order: big
    access: RW
    enums:
      PULL: { None: 0, Up: 1, Down: 2 }
    registers:
      PINS:
        address: 0
        reset: 0
        fields:
          A: { bits: "1:0", enum: PULL }
          B: { bits: "3:2", enum: PULL }
          MUST_BE_5: { bits: "7:5", always: 5 }
      SECONDS: { address: 1, reset: 0, fields: { COUNT: { bits: "6:0", encoding: bcd } } }
      YEAR: { address: 2, encoding: bcd }
      TEMP: { address: 3, size: 16, signed: true, reset: 0x8000, scale: 0.0078125, unit: °C }
      HUMIDITY:
        address: 4
        size: 16
        fields:
          RH: { bits: "15:0", scale: 125/65535, offset: -6, unit: "%" }
      VOLUME: { address: 5, fields: { LEVEL: { bits: "6:0", scale: -0.5, offset: 12, unit: dB } } }
      STATE: { address: 6, reset: 1, enum: { Idle: 0, Busy: 1 } }
      KEY: { address: 7, size: 160, reset: 0x0102 }
      TRIM:
        address: 8
        size: 136
        byte_order: little
        reset_bytes: [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x20]
        fields:
          FIRST: { bits: "7:0" }
          TAP: { bits: "11:8", signed: true, array: { count: 4 } }
          ACROSS: { bits: "131:124" }
          PULL: { bits: "25:24", enum: PULL }
          SECRET: { bits: 133, access: write-only }
          DONE: { bits: 134, on_write: one-to-clear }
          ONE: { bits: 135, always: 1 }
      TRIM_COPY: { address: 9, like: TRIM, reset: 2 }
    values:
      DATE: { parts: [YEAR, STATE], encoding: bcd }
      SPEED: { parts: [VOLUME.LEVEL, YEAR], signed: true, scale: 2.5, unit: rpm }
