# Whose bits `any` is, as the checksums see it, and the transfers that a command does without.
version: 1
chips:
  demo:
    address_bits: 7
    register_bits: 8
    auto_increment: true
    access: read-only
    checksums:
      crc: { bits: 8, polynomial: 0x07, starts_at: i2c-start }
    bus:
      spi:
        read: 1 address:7 any:8 data crc
        write: 0 address:7 data
        command: "opcode:8 in ; any:8 / out"
      i2c: { address: 0x5A, read: address:7 any:1 data crc }
    registers:
      LEVEL: { address: 0x03 }
      SIGNED_REQUEST: { address: 0x04, spi: { read: 1 address:7 any:8 crc data crc } }
      LIMIT: { address: 0x10, access: read-write }
      EVENTS: { address: 0x11, access: read-write, fields: { OVER: { bits: 0, on_read: clear } } }
    bursts:
      ALARM: { registers: [LIMIT, EVENTS] }
    buffers:
      LOG: { address: 0x05 }
      COUNTED: { address: 0x06, spi: { read: 0x61 any:8 data / any:8 reply_count:8 } }
    commands:
      SLEEP: { opcode: 0xB9 }
      ASK: { opcode: 0x10, in: { max_bytes: 2 }, out: { size: 8 }, spi: opcode:8 in reply_count:8 out }
