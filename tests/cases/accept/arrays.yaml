# GAIN 2 is at 0x14. LEVEL n is HIGH n and two bits of LOWS. PAIR is signed and in one register.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    address_unit_bits: 8
    byte_order: little
    registers:
      GAIN: { address: 0x10, size: 16, reset: 0, array: { count: 3 } }
      HIGH: { address: 0x20, array: { count: 4, first: 1, names: "CH{n}_HIGH" } }
      MORE: { address: 0x28, array: { count: 2, first: 5, names: "CH{n}_HIGH" } }
      SPARE: { address: 0x2F, like: CH1_HIGH }
      LOWS: { address: 0x30, fields: { LOW: { bits: "1:0", array: { count: 4, first: 1 } } } }
      NIBBLES: { address: 0x31, fields: { A: { bits: "7:4" }, B: { bits: "3:0" } } }
      PINS:
        address: 0x32
        reset: 0
        fields:
          MODE: { bits: "2:1", array: { count: 2, stride: 4, names: "PIN{n}" }, enum: { In: 0, Out: 1 } }
    values:
      LEVEL: { parts: [HIGH, LOWS.LOW] }
      PAIR: { parts: [NIBBLES.B, NIBBLES.A], signed: true }
      OUTER: { parts: [CH4_HIGH, CH1_HIGH] }
