# A payload has a size or a slice, and an own frame has its bus.
version: 1
chips:
  demo:
    status: { size: 8, max_bytes: 2 }  # <- error
    bus:
      spi: { header_bits: 8 }  # <- error
    commands:
      NO_SIZE: { in: { fields: { MODE: { bits: 0 } } } }  # <- error
      TWO_SLICES:
        in: { max_bytes: 4 }
        out: { max_bytes: 4 }  # <- error
      LIKE_NOTHING: { out: { like: STATUS } }  # <- error
      NO_BYTE_ORDER: { out: { size: 16 } }  # <- error
      OTHER_BUS: { i2c: 0x01 }  # <- error
      SET: { in: { size: 8, fields: { MODE: { bits: 0 } } } }  # <- error
      SET_IN: { opcode: 1 }
  two_ways:
    address_bits: 8
    register_bits: 8
    bus:
      spi:
        header_bits: 8
        read: 1 address:7 data  # <- error
    registers: {}
    buffers:
      RAM: { address: 0xF0, length: 32 }  # <- error
      FIFO: { address: 0xF8 }  # <- error
  no_address_bits:  # <- error
    buffers:
      FIFO: { address: 0 }
  no_frames:
    address_bits: 8
    register_bits: 8
    bus:
      spi: { filler: 0xFF }  # <- error
    registers:
      MODE: { address: 0 }
  nothing: { address_bits: 8, register_bits: 8 }  # <- error
