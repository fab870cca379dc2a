# An address, an offset, a page or an opcode that its slot cannot hold would reach another item.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    bus:
      spi: { read: 1 0 address:6 data, write: 0 0 address:6 data }
    registers:
      LAST: { address: 0x3F }
      BEYOND:
        address: 0x40  # <- error
      TABLE: { address: 0x30, array: { count: 2, stride: 0x20 } }  # <- error
    commands:
      MEASURE: { opcode: 0x21B1 }  # <- error
      SLEEP: { opcode: 0xB9, spi: 0xB9 }  # <- error
  ranges:
    address_bits: 9
    register_bits: 8
    access: write-only
    bus:
      spi: { write: "address[7:0] data" }
    registers:
      LOW: { address: 0x012 }
      HIGH: { address: 0x112 }  # <- error
      SPLIT_LOW: { address: 0x00, spi: &split { write: "address[7] 000 address:4 data" } }
      SPLIT_HIGH: { address: 0x10, spi: *split }  # <- error
    buffers:
      RAM: { length: 512, spi: { write: "0x02 address[7:0] data" } }  # <- error
  paged:
    address_bits: 8
    register_bits: 8
    access: write-only
    bus:
      spi: { write: address:8 page:2 000000 data }
    registers:
      FOURTH: { address: 0, page: 3 }
      FIFTH: { address: 0, page: 4 }  # <- error
      NOWHERE: { address: 1 }  # <- error
      UNSELECTED: { address: 2, page: 1, spi: { write: address:8 data } }  # <- error
