# What the generator can emit and the BD9202 does not need, for the no-panic image.
version: 1
chips:
  shapes:
    address_bits: 12
    register_bits: 24
    byte_order: big
    bus:
      spi: { header_bits: 24, address_shift: 3, read_flag: 0x800000, read_dummy_bytes: 2 }
      i2c: { address: 0x20 }
    registers:
      ODD:
        address: 0x10
        reset: 0x123456
        array: { count: 5, stride: 3 }
        fields:
          OFFSET: { bits: "11:1", signed: true }
          MODE: { bits: "14:12", enum: { Slow: 0, Fast: 5 } }
          DONE: { bits: 23, on_write: zero-to-clear }
      WIDE:
        address: 0x80
        size: 120
        fields:
          LOW: { bits: "9:0", signed: true, array: { count: 5, stride: 11 } }
          TOP: { bits: "119:55" }
      KEY: { address: 0x81, size: 128 }
    values:
      LEVEL: { parts: [WIDE.TOP, ODD.OFFSET, WIDE.LOW], signed: true }
