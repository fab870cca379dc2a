# Each of these frames can be read, but cannot carry its access.
version: 1
chips:
  on_spi:
    checksums:
      crc: { bits: 8, polynomial: 0x07, starts_at: transfer }
      mirrored: { bits: 4, polynomial: 0x3, reflect: true, starts_at: transfer }
      words: { bits: 8, polynomial: 0x31, starts_at: data, every: 16 }
    bus: { spi: { filler: 0xFF } }
    commands:
      NOTHING: { spi: data }  # <- error
      NO_DATA_SLOT: { in: { size: 8 }, spi: 0x01 out }  # <- error
      TWO_DATA_SLOTS: { out: { size: 8 }, spi: 0x01 data out }  # <- error
      WAIT_NOWHERE: { wait: 1 ms, out: { size: 8 }, spi: 0x01 out }  # <- error
      SENT_LATE: { wait: 1 ms, in: { size: 8 }, spi: "0x01 ; wait data" }  # <- error
      NO_STATUS: { spi: 0x01 / status }  # <- error
      RAGGED_SLICE: { in: { max_bytes: 4 }, spi: 0001 in 0000 }  # <- error
      TWO_WAITS: { spi: "0x01 wait:1us 0x02 wait:1us 0x03" }  # <- error
      WAIT_AFTER_SLICE: { in: { max_bytes: 4 }, spi: "0x01 in wait:1us 0x02" }  # <- error
      SENT_ON_MISO: { spi: 0x01 / 0x02 }  # <- error
      LONG_REPLY: { out: { size: 8 }, spi: "0x01 ; in / out" }  # <- error
      COVERS_NOTHING: { spi: "0x01 ; crc 0x02" }  # <- error
      RAGGED_MIRROR: { spi: 0001 mirrored }  # <- error
      PARITY_AND_CRC: { spi: 0000001 parity crc }  # <- error
      WHOSE_PARITY: { out: { size: 8 }, spi: 0000001 parity out }  # <- error
      WORDS_OF_NO_DATA: { spi: 0x01 words }  # <- error
      HALF_A_WORD: { in: { size: 8 }, spi: in words }  # <- error
      WORDS_OF_A_SLICE: { in: { max_bytes: 4 }, spi: in words }  # <- error
      NO_OPCODE: { spi: opcode:8 }  # <- error
      NO_ADDRESS: { spi: address:8 }  # <- error
      COUNT_IN_PIECES: { in: { size: 8 }, spi: "count[8:1] in" }  # <- error
      LATE_COUNT: { out: { max_bytes: 4 }, spi: 0x01 out reply_count:8 }  # <- error
      NEGATIVE_COUNT: { spi: 0x01 count-1:8 }  # <- error
      NARROW_STRAP: { spi: 000000 strap:2 }  # <- error
      WIDE_STRAP: { spi: 00000 strap:3 }
  on_i2c:
    bus: { i2c: { address: 0x10 } }
    commands:
      PAUSE: { i2c: "0x01 wait:1us 0x02" }  # <- error
      TWO_LINES: { i2c: 0x01 / any:8 }  # <- error
      TURNS_BACK: { out: { size: 8 }, i2c: 0x01 out 0x02 }  # <- error
      TURNS_IN_A_BYTE: { out: { size: 4 }, i2c: 001 any:1 out }  # <- error
      STRAP: { i2c: 00000 strap:3 }  # <- error
  registers:
    address_bits: 8
    register_bits: 8
    bus:
      spi: { read: 0x03 address:8 data }
    registers:
      NO_WRITE_FRAME: { address: 0 }  # <- error
      SAME_FRAMES: { address: 1, spi: { write: 0x03 address:8 data } }  # <- error
      NO_TIME: { address: 2, access: read-only, spi: { read: "address:8 ; wait data" } }  # <- error
      OPCODE: { address: 3, access: read-only, spi: { read: opcode:8 data } }  # <- error
    buffers:
      NO_ADDRESS: { access: read-only }  # <- error
  unused_status:
    status: { size: 8 }  # <- error
    bus: { spi: { filler: 0 } }
    commands:
      NOP: { opcode: 0 }
  Error:  # <- error
    buffers:
      FIFO: {}
