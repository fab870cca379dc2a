# Reading LEVEL sends 46 8D 00 on SPI and 01 A3 on I2C. Several chips get a module each.
version: 1
description: One map on two buses.
chips:
  on_spi:
    address_bits: 10
    register_bits: 16
    byte_order: little
    bus:
      spi: { header_bits: 16, address_shift: 2, read_flag: 0x4001, write_flag: 0x8000, read_dummy_bytes: 1 }
    registers: &map
      LEVEL: { address: 0x1A3, reset: 0x0102 }
      FLAG: { address: 0x005, size: 8, reset: 0 }
  on_i2c:
    address_bits: 10
    register_bits: 16
    byte_order: big
    bus:
      i2c: { address: 0x48 }
    registers: *map
  # A chip that is never read needs no flags.
  display:
    address_bits: 4
    register_bits: 8
    bus:
      spi: { header_bits: 8 }
    registers:
      DIGIT: { address: 1, access: write-only, array: { count: 8 } }
