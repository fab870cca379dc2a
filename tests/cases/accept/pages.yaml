# A selector that shares its register, and a page that travels in the frame.
version: 1
chips:
  selected:
    address_bits: 8
    register_bits: 8
    auto_increment: true
    bus: { i2c: { address: 0x74 } }
    pages: { select: BANK.NUMBER }
    registers:
      GAIN: { address: 0x00, page: 0 }
      OFFSET: { address: 0x00, page: 2 }
      OFFSET_Y: { address: 0x01, like: OFFSET, access: read-only }
      PORT: { address: 0x10, page: 0, reset: 0xFF, reads_back: false }
      ID: { address: 0x7E, volatile: true }
      BANK: { address: 0x7F, fields: { NUMBER: { bits: "5:4" }, SLEEP: { bits: 0 } } }
    restore: { first: [OFFSET], last: [GAIN] }
    bursts:
      TAIL: { registers: [ID, BANK] }
    buffers:
      PWM: { address: 0x24, length: 16, page: 1 }
    commands:
      RESET: { opcode: 0xA5 }
  framed:
    address_bits: 16
    register_bits: 8
    bus:
      spi: { read: address:16 page:5 0 00 data, write: address:16 page:5 1 00 data }
    registers:
      MODE: { address: 0x0000, page: 0 }
      SOCKET_MODE: { address: 0x0000, page: 1 }
    buffers:
      TX: { address: 0, length: 65536, page: 2 }
