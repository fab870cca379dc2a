# Bursts, buffers, commands and types named like what the generated code uses, with markup for text.
version: 1
chips:
  D:
    address_bits: 8
    register_bits: 8
    byte_order: big
    auto_increment: true
    status: { description: &markup "*/ `x` <b> [y]\n- \u202E \"z\" \\", size: 8, enum: { Some: 0, Ok: 1 } }
    pages: { description: *markup, select: "`page` [0]" }
    checksums:
      self: { description: *markup, bits: 8, polynomial: 0x07, starts_at: transfer }
      __Crc__: { bits: 1, polynomial: 1, starts_at: transfer }
    enums:
      Option: { None: 0, Some: 1, Self: 1, 1.8V: { value: 2, description: *markup } }
      "*/ 2.": { Err: 0, Unnamed: 1 }
    bus:
      spi: { read: 0x03 address:8 data self, write: 0x02 address:8 data / status }
      i2c: { address: 0x10, command: "opcode:8 in ; wait out", write: address:8 data 0000000 __Crc__ }
    registers:
      bytes: { address: 0, reset: 0, description: *markup, scale: 2, unit: *markup }
      self: { address: 1, reset: 0, encoding: bcd }
      f: { address: 2, reset: 0, scale: 1, unit: "\0001 {} \u200B\r\t https://example.com/a_b" }
      each: { address: 3, reset: 0, array: { count: 2, names: "type{n}" } }
      "- <i>1.</i>": { address: 5, reset: 0, size: 136 }
      Some: { address: 0x20, reset: 0, unit: "`" }
      Ok:
        address: 0x30
        size: 136
        reset: 0
        fields: &quantities
          Some: { bits: "6:0", scale: -1/3, unit: "[V]" }
          None: { bits: "15:8", signed: true, offset: -40 }
          Option: { bits: "17:16", unit: "" }
          Ok: { bits: 18, unit: x }
          Scale: { bits: "20:19", enum: Option }
          Bcd: { bits: "31:24", encoding: bcd }
          bytes: { bits: 21, enum: "*/ 2." }
          reset: { bits: 22, access: write-only }
          wide: { bits: 23, on_write: zero-to-clear }
      None: { address: 0x50, size: 136, fields: *quantities }
      Err: { address: 0x70, size: 32, reset: 0, fields: *quantities }
      index: { address: 0x78, fields: { ONLY: { bits: "3:0", array: { count: 1 } } } }
      "`page` [0]": { address: 0x7F, enum: { Page: 0 } }
    values:
      Codec: { parts: [bytes, self], encoding: bcd }
      Reg: { parts: [f, type0], unit: "# Safety" }
      lonely: { parts: [index.ONLY] }
    bursts:
      Option: { description: *markup, registers: [bytes, self, f, each, "- <i>1.</i>"] }
      Default: { registers: [type0, type1] }
      Copy: { registers: [Ok] }
      burst: { registers: [each], indexed: true }
      "1. `all`": { registers: [Err] }
    buffers:
      Error: { description: *markup, address: 0x80, page: 1 }
      Result: { address: 0x90, length: 16 }
      data: { address: 0x81, max_bytes: 1 }
      "\"a\" {b} \\": { address: 0x82 }
    commands:
      Call: { description: *markup, opcode: 1, in: { description: *markup, size: 32, fields: *quantities } }
      input: { opcode: 2, in: { size: 8, enum: { input: 0 }, max_bytes: 2 }, out: { size: 136, fields: { Some: { bits: 0, unit: V } } } }
      Action: { opcode: 3, wait: 1 us, out: { size: 8, unit: "<script>", max_bytes: 2 } }
      Bcd: { opcode: 4, in: { size: 8, encoding: bcd }, out: { like: None } }
      W: { opcode: 5, in: { like: Some } }
      I: { opcode: 6 }
      FnOnce: { opcode: 7 }
      From: { opcode: 8 }
      new: { opcode: 9 }
      bitfield: { opcode: 10 }
      "*/ u {°}": { opcode: 11 }
  # Only a chip with calls, pages or BCD has types of these names.
  Error:
    address_bits: 8
    register_bits: 8
    bus: { spi: { read: data } }
    registers: { Call: { address: 0, access: read-only } }
  W:
    bus: { spi: { unverified: *markup, command: "strap:8 ; wait:1s" } }
    commands:
      Ok: {}
      Some: {}
      Option: {}
