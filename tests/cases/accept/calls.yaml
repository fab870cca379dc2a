# Commands and buffers: beside a header, beside frames with a status, and with no bus at all.
version: 1
chips:
  radio:
    address_bits: 5
    register_bits: 8
    byte_order: big
    status: { like: STATUS }
    bus:
      spi:
        filler: 0xFF
        read: 000 address:5 data / status
        write: 001 address:5 data / status
        command: opcode:8 data / status
        query: opcode:8 in any:8 out
    registers:
      STATUS: { address: 0x07, fields: { FULL: { bits: 0 }, SENT: { bits: 5, on_write: one-to-clear } } }
      MOTION: { address: 0x02, access: read-only, spi: { read: "000 address:5 wait:35us data" } }
    buffers:
      PAYLOAD: { max_bytes: 32, spi: { read: 0x61 data, write: 0xA0 data } }
      RAM: { length: 256, spi: { read: 0x1E address:8 any:8 data, write: 0x0E address:8 count-1:8 data } }
    commands:
      FLUSH: { opcode: 0xE1 }
      NOP: { opcode: 0xFF, out: { like: STATUS }, spi: opcode:8 / out }
      SET_TX:
        opcode: 0x83
        in: { size: 24, fields: { TIMEOUT: { bits: "22:1" }, KEY: { bits: 23, always: 1 }, RAMP: { bits: 0, enum: { Slow: 0, Fast: 1 } } } }
      LOAD: { opcode: 0x40, in: { size: 16, byte_order: little, max_bytes: 8 } }
      DRAIN: { opcode: 0x90, out: { size: 8, max_bytes: 8 } }
      CONVERT: { in: { size: 4 }, out: { size: 10 }, spi: 0000000 1 in any:2 out }
  headed:
    address_bits: 7
    register_bits: 8
    bus: { spi: { header_bits: 8, write_flag: 0x80 } }
    registers:
      MODE: { address: 0x01, reset: 0x09 }
    buffers:
      FIFO: { address: 0x00 }
      TABLE: { address: 0x40, length: 16 }
    commands:
      RESET: { opcode: 0xFE, wait: 1.5 ms }
  unwired:
    buffers:
      LOG: { access: read-only }
    commands:
      SLEEP: { opcode: 3, in: { size: 8 } }
