# Every kind of slot, access and number that needs more than a plain header, for the no-panic image.
version: 1
chips:
  # Replies are checked, and frames wait.
  checked:
    address_bits: 10
    register_bits: 8
    byte_order: big
    auto_increment: true
    checksums:
      word: { bits: 8, polynomial: 0x31, init: 0xFF, starts_at: data, every: 16 }
      pec: { bits: 8, polynomial: 0x07, starts_at: i2c-start }
      modbus:
        { bits: 16, polynomial: 0x8005, reflect: true, byte_order: little, starts_at: data }
    status: { size: 4, fields: { BUSY: { bits: 0 } } }
    bus:
      spi:
        filler: 0xFF
        read: parity 1 strap:2 page:2 address:10 ; status any:4 data
        write: odd_parity 0 strap:2 page:2 address:10 data
        burst_read: 0x0B address[9:2] address[1:0] any:6 reply_count:8 wait:5us data modbus
        burst_write: 0x02 address:10 count-1:6 data modbus
        command: opcode:8 in word ; wait any:8 out word
      i2c:
        address: 0x44
        read: page:6 address:10 data pec
        write: page:6 address:10 data pec
        burst_read: address:16 reply_count+2:8 data pec
        burst_write: address:16 count:8 data pec
        command: opcode:8 in word ; wait out word
    registers:
      MODE: { address: 0x000, page: 1, reset: 0 }
      LEVEL: { address: 0x010, size: 16, array: { count: 2 } }
    bursts:
      LEVELS: { registers: [LEVEL] }
    buffers:
      FIFO: { address: 0x020 }
      RAM: { address: 0x100, length: 256 }
    commands:
      RESET: { opcode: 0x94, wait: 1 ms }
      MEASURE: { opcode: 0xFD, wait: 10 ms, in: { size: 16 }, out: { size: 32 } }

  # A header that the user can replace, a page selector, and what bits can mean.
  banked:
    address_bits: 7
    register_bits: 8
    byte_order: little
    auto_increment: true
    bus:
      spi: { header_bits: 8, read_flag: 0x80 }
      i2c: { address: 0x74 }
    pages: { select: BANK.NUMBER }
    enums:
      PULL: { None: 0, Up: 1, Down: 2 }
    registers:
      ON: { address: 0x00, page: 0, reset: 1, array: { count: 3, stride: 4 } }
      OFF:
        address: 0x01
        page: 0
        size: 24
        byte_order: big
        reset: 0
        array: { count: 3, stride: 4 }
        fields:
          TICK: { bits: "11:0" }
          PULL: { bits: "13:12", enum: PULL }
          ONE: { bits: 14, always: 1 }
          DONE: { bits: 15, on_write: one-to-clear }
      SECOND: { address: 0x00, page: 2, fields: { COUNT: { bits: "6:0", encoding: bcd } } }
      SERIAL: { address: 0x01, page: 2, size: 32, encoding: bcd }
      HUMIDITY: { address: 0x10, size: 16, scale: 125/65535, offset: -6, unit: "%" }
      GAIN: { address: 0x12, size: 32, signed: true, scale: -0.5, unit: dB }
      TRIM:
        address: 0x20
        size: 136
        reset: 1
        fields:
          TAP: { bits: "11:8", signed: true, array: { count: 3 } }
          ACROSS: { bits: "131:24" }
          DONE: { bits: 134, on_write: one-to-clear }
          ONE: { bits: 135, always: 1 }
      BANK: { address: 0x7F, fields: { NUMBER: { bits: "5:4" }, SLEEP: { bits: 0 } } }
    values:
      CLOCK: { parts: [ON, OFF.TICK] }
      LATCHED: { parts: [ON, OFF.TICK], read_order: low-first, write_order: low-first }
    bursts:
      ALL: { registers: [ON, OFF] }
      CHANNEL: { registers: [ON, OFF], indexed: true }
    buffers:
      FRAME: { address: 0x40, page: 1, length: 32 }
    commands:
      LOAD: { opcode: 0x40, in: { size: 16, max_bytes: 8, fields: { ID: { bits: "15:5" } } } }
      DRAIN: { opcode: 0x90, out: { size: 8, max_bytes: 8 } }

  # Data that starts inside a byte, both short and long.
  unaligned:
    address_bits: 4
    register_bits: 11
    byte_order: big
    bus:
      spi: { read: "1 address:4 any:11 ; any:5 data", write: "0 address:4 data" }
    registers:
      SHORT: { address: 0, signed: true }
      LONG: { address: 1, size: 75, spi: { read: "1 address:4 data", write: "0 address:4 data" } }
