# Frames that are not a header and whole bytes: odd widths, two transfers, a strap and checksums.
version: 1
chips:
  gate_driver:
    address_bits: 4
    register_bits: 11
    bus:
      spi: { filler: 0xFF, write: 0 address:4 data, read: "1 address:4 any:11 ; any:5 data" }
    registers:
      STATUS: { address: 1, access: read-only, signed: true }
      CONTROL: { address: 2, reset: 0x400, fields: { GAIN: { bits: "5:4" }, LIMIT: { bits: "10:6" } } }
  encoder:
    address_bits: 14
    register_bits: 14
    bus:
      spi:
        filler: 0xFF
        unverified: The reply's layout is a guess.
        read: parity 1 address:14 ; parity any:1 data
        write: parity 0 address:14 ; odd_parity 0 data
    registers:
      ANGLE: { address: 0x3FFF, access: read-only }
      SETTINGS: { address: 0x0018 }
  expander:
    address_bits: 9
    register_bits: 8
    bus:
      spi: { read: "0100 strap:3 1 address[7:0] data", write: "0100 strap:3 0 address[7:0] data" }
    registers:
      GPIO: { address: 0x112 }
  hygrometer:
    byte_order: big
    checksums:
      crc: { bits: 8, polynomial: 0x31, init: 0xFF, starts_at: data, every: 16 }
    bus:
      i2c: { address: 0x44, command: "opcode:8 in crc ; wait out crc" }
    commands:
      RESET: { opcode: 0x94, wait: 1 ms }
      SET_LIMIT: { opcode: 0x61, in: { size: 16 } }
      MEASURE:
        opcode: 0xFD
        wait: 10 ms
        out: { size: 32, fields: { T: { bits: "31:16" }, RH: { bits: "15:0" } } }
  gauge:
    address_bits: 8
    register_bits: 16
    byte_order: little
    checksums:
      pec: { bits: 8, polynomial: 0x107, starts_at: i2c-start }
      modbus: { bits: 16, polynomial: 0x8005, init: 0xFFFF, reflect: true, byte_order: little, starts_at: data }
    bus:
      i2c:
        address: 0x5A
        read: address:8 data pec
        write: address:8 data pec
        burst_read: address:8 reply_count:8 data pec
        burst_write: address:8 count:8 data pec
    registers:
      OBJECT: { address: 0x07 }
    buffers:
      NAME: { address: 0x20 }
      IMAGE: { address: 0x30, access: write-only, i2c: { write: address:8 data modbus } }
