# Names that Rust, clippy or the generated code already use, and names that Rust cannot spell.
version: 1
chips:
  Spi:
    address_bits: 8
    register_bits: 8
    bus: { spi: { header_bits: 16, read_flag: 0x100 }, i2c: { address: 0x10 } }
    registers:
      FROM: { address: 0, fields: &flag { OK: { bits: 0, enum: { Some: 0, None: 1 } } } }
      OPTION: { address: 1, fields: *flag }
      RESULT: { address: 2, fields: *flag }
      OK: { address: 3, fields: *flag }
      SELF: { address: 4, fields: *flag }
      CORE: { address: 5, fields: *flag }
      U8: { address: 6, fields: *flag }
      FIELDS: { address: 7, fields: *flag }
      INDEX: { address: 8, fields: *flag, array: { count: 1, stride: 4000 } }
      I: { address: 9, fields: *flag }
      COPY: { address: 10, fields: *flag }
      INTO: { address: 11, fields: *flag }
      NEW: { address: 12 }
      RELEASE: { address: 13 }
      INTERFACE: { address: 14 }
      LEN: { address: 15 }
      NEXT: { address: 16 }
      INTO_ITER: { address: 17 }
      ITER: { address: 18 }
      DROP: { address: 19 }
      TO_STRING: { address: 20 }
      MAIN: { address: 21, description: "fn main() {} at https://example.com/a_b and www.example.com" }
      A_B_C:
        address: 22
        reset: 0
        fields:
          FROM_BITS: { bits: 0 }
          RESET: { bits: 1 }
          CLONE: { bits: 2 }
          NOT: { bits: 3 }
          IS_SET: { bits: 4 }
          VDD:
            bits: "7:5"
            enum: { 1.8V: 0, 18V: 1, -6dB: 2, +6dB: 3, 10 µA: 4, Unnamed: 5, Null: 6, self: 6 }
      "`odd` | <b>name</b> [x]":
        address: 23
        description: "- a list\n1. and more\n> quoted\n\tand \u202Ereversed\n# Safety\n===\n[link]: x\n\\"
        fields:
          "*/ 1.": { bits: "7:0", enum: { ONLY: 0 } }
    values:
      ERR: { parts: [NEW, RELEASE] }
      DEFAULT: { parts: [FROM.OK] }
  ../../core:
    address_bits: 1
    register_bits: 8
    registers: {}
