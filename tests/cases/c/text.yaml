# Text that would end a C comment, start one, join two lines, or reorder what a reader sees.
version: 1
description: &text "ends */ #error early /* again\nsplit *\\\n/ trigraph *??/\n/ ??= ???/ **// /*/ \u202E \u200F \0 10 µA\\"
chips:
  demo:
    description: *text
    address_bits: 8
    register_bits: 8
    bus: { description: *text, spi: { header_bits: 16, read_flag: 0x8000, unverified: *text } }
    registers:
      A*/:
        description: "trailing \\"
        address: 1
        fields:
          /*B: { description: "??/", bits: 2, enum: { "C??/": { value: 1, description: "/" } } }
      D: { address: 2, scale: 2, unit: "*/" }
      E: { address: 3, like: A*/, description: "*" }
    values:
      F\: { parts: [A*/, D] }
