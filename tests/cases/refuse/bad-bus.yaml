# A flag must not change the address, and an I2C address has no read/write bit.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    bus:
      spi:
        header_bits: 8
        address_shift: 1  # <- error
        read_flag: 0x80  # <- error
        write_flag: 0x200  # <- error
        unverified: true  # <- error
      i2c: { address: 0x90 }  # <- error
    registers:
      CTRL: { address: 0 }
  no_flags:
    address_bits: 8
    register_bits: 8
    bus:
      spi: { header_bits: 8 }  # <- error
    registers:
      CTRL: { address: 0 }
