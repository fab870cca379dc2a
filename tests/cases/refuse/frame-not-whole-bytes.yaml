# Every transfer is whole bytes, in a frame that is written out and in a default one.
version: 1
chips:
  written:
    address_bits: 4
    register_bits: 10
    bus:
      spi:
        read: 1 address:4 any:1 data
        write: 0 address:4 data  # <- error
    registers:
      CONTROL: { address: 2 }
  default:
    address_bits: 7
    register_bits: 9
    bus: { i2c: { address: 0x1A } }
    registers:
      VOLUME: { address: 2, access: write-only }  # <- error
