# A cache keeps each kind of register as far as it safely can, whatever the chip and its registers are called.
version: 1
chips:
  rich:
    address_bits: 8
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus: { i2c: { address: 0x30 } }
    pages: { select: BANK.NUMBER }
    restore: { first: [CLOCK], last: [ENABLE, MODE] }
    registers:
      ENABLE: { address: 0x00, page: 0, reset: 0 }
      CTRL:
        address: 0x01
        page: 0
        reset: 0x10
        fields:
          RATE: { bits: "1:0", enum: { Off: 0, Slow: 1, Fast: 2 } }
      IRQ:
        address: 0x02
        page: 0
        reset: 0x01
        fields:
          POWER_ON: { bits: 0, on_write: one-to-clear }
          WAKE: { bits: 1, on_write: zero-to-clear }
          MASK: { bits: "5:4" }
      MIXED: { address: 0x03, page: 0, reset: 0, fields: { BUSY: { bits: 7, access: read-only }, GAIN: { bits: "1:0" } } }
      PORT: { address: 0x04, page: 0, reset: 0xFF, reads_back: false }
      DRIVE: { address: 0x05, page: 0, reset: 0x01, access: write-only, fields: { LOW: { bits: "1:0" }, HIGH: { bits: "5:4" } } }
      SENSE: { address: 0x05, page: 0, access: read-only, alias: true }
      COUNTER: { address: 0x06, page: 0, reset: 0, volatile: true }
      MODE: { address: 0x07, page: 0, reset: 0, volatile: true }
      EVENTS: { address: 0x08, page: 0, reset: 0, fields: { SEEN: { bits: 7, access: read-only, on_read: clear }, ARM: { bits: "1:0" } } }
      TRIGGER: { address: 0x09, page: 0, reset: 0, access: write-only, volatile: true }
      LEVEL: { address: 0x00, page: 1, size: 16, reset: 0, array: { count: 3, stride: 3, first: 1 } }
      PHASE: { address: 0x02, page: 1, reset: 0, array: { count: 3, stride: 3, first: 1 } }
      TRIM: { address: 0x10, page: 1 }
      TIMER_HIGH: { address: 0x20, page: 2, reset: 0 }
      TIMER_LOW: { address: 0x21, page: 2, reset: 0 }
      WORD: { address: 0x30, page: 2, size: 16, reset: 0 }
      WORD_LOW: { address: 0x31, page: 2, reset: 0, alias: true }
      FIRST_CELL: { address: 0x40, page: 2, reset: 0, alias: true }
      CLOCK: { address: 0x7E, reset: 0 }
      BANK: { address: 0x7F, reset: 0, fields: { NUMBER: { bits: "1:0" }, BIAS: { bits: "5:4" } } }
    values:
      TIMER: { parts: [TIMER_HIGH, TIMER_LOW], write_order: low-first }
      PULSE: { parts: [LEVEL, PHASE] }
    bursts:
      SETUP: { registers: [ENABLE, CTRL, IRQ, MIXED] }
      CHANNEL: { registers: [LEVEL, PHASE], indexed: true }
      CHANNELS: { registers: [LEVEL, PHASE] }
    buffers:
      RAM: { address: 0x40, page: 2, length: 4 }
    commands:
      PING: { opcode: 0xF0 }
  Cached:
    address_bits: 8
    register_bits: 8
    byte_order: little
    registers:
      RESTORE: { address: 0, size: 24, reset: 0x010203 }
      FORGET: { address: 1, reset: 0, array: { count: 3, stride: 2 } }
      FAKE: { address: 2, reset: 0x80, access: write-only }
      CACHE: { address: 4, reset: 0, fields: { DONE: { bits: 0, on_write: one-to-clear }, STORE: { bits: "2:1" } } }
      REGISTER_CACHE: { address: 6, reset: 0x0F, reads_back: false }
  Fake:
    address_bits: 8
    register_bits: 8
    byte_order: big
    bus: { spi: { read: address:8 data, write: address:8 data, query: opcode:8 reply_count:8 out } }
    registers:
      CHIP: { address: 0, access: read-only, fields: { "{n} \"quoted\"": { bits: 0, enum: { "a\\b\u202E": 1 } } } }
    commands:
      STREAM: { opcode: 1, out: { max_bytes: 8 } }
