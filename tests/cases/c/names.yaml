# Names that are distinct in Rust, and the same once C joins them with underscores. Also wide numbers.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    byte_order: big
    status: { size: 8 }
    bus: { spi: { read: 0x03 address:8 data / status, write: 0x02 address:8 data } }
    enums:
      A: { ADDR: 3 }
      GET: { BITS: 1 }
      LEVEL: { High: 2 }
    registers:
      A: { address: 0, fields: { B_C: { bits: 0 }, MODE: { bits: "5:4", enum: { Shift: 1 } } } }
      A_B: { address: 1, fields: { C: { bits: 1, enum: GET }, D: { bits: "3:2", enum: A } } }
      GO_IN: { address: 2 }
      REPLY_STATUS: { address: 3, size: 16 }
      KEY: { address: 4, size: 72, reset: 0xAB_0000_0000_0000_0000 }
      HUGE: { address: 5, size: 72, enum: { All: 0xFF_FFFF_FFFF_FFFF_FFFF } }
      LONG:
        address: 6
        size: 64
        fields:
          LOW: { bits: "1:0" }
          FLAG: { bits: 40, array: { count: 3, first: 1 } }
          TOP: { bits: "63:62", enum: LEVEL }
    commands:
      GO: { opcode: 1, in: { size: 16 } }
  demo_a:
    address_bits: 8
    register_bits: 8
    registers: { B: { address: 9 } }
  int:
    address_bits: 8
    register_bits: 8
    registers: { LEAST8: { address: 0, enum: { Max: 3 } }, X: { address: 1 } }
  chip_int:
    address_bits: 8
    register_bits: 8
    registers: { X: { address: 2 } }
  3V3:
    address_bits: 8
    register_bits: 8
    registers: { 1ST: { address: 5 }, __class__: { address: 6 } }
