# Each kind of register that a cache treats differently, for the no-panic image.
version: 1
chips:
  lamp:
    address_bits: 8
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus: { i2c: { address: 0x20 } }
    pages: { select: BANK.NUMBER }
    restore: { last: [IRQ] }
    registers:
      LEVEL: { address: 0x00, page: 1, size: 16, reset: 0, array: { count: 5, stride: 3 } }
      PHASE: { address: 0x02, page: 1, array: { count: 5, stride: 3 } }
      IRQ: { address: 0x00, page: 0, reset: 0, fields: { DONE: { bits: 0, on_write: one-to-clear }, EN: { bits: 7 } } }
      PORT: { address: 0x01, page: 0, reset: 0xFF, reads_back: false }
      BANK: { address: 0x7F, reset: 0, fields: { NUMBER: { bits: 0 }, SLEEP: { bits: 7 } } }
    bursts:
      CHANNEL: { registers: [LEVEL, PHASE], indexed: true }
    commands:
      RESET: { opcode: 0xA5 }
  basic:
    address_bits: 7
    register_bits: 8
    bus: { spi: { header_bits: 8, read_flag: 0x80 } }
    registers:
      GAIN: { address: 0x10, reset: 1, array: { count: 5, stride: 3 } }
      DRIVE: { address: 0x11, reset: 0, access: write-only }
