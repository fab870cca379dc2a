# Indexing an array of registers and one of fields in one value compiles in every edition.
version: 1
chips:
  c:
    address_bits: 8
    register_bits: 8
    registers:
      HI: { address: 0, array: { count: 4 } }
      LO: { address: 4, fields: { L: { bits: "1:0", array: { count: 4 } } } }
    values: { LEVEL: { parts: [HI, LO.L] } }
