# ST LIS3DH: one coherent sample of three axes.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  lis3dh:
    address_bits: 6
    register_bits: 8
    byte_order: little
    auto_increment: true
    # A flag asks for auto-increment: bit 7 of the first byte on I2C, and bit 6 on SPI.
    bus:
      i2c:
        address: 0x18
        burst_read: 1 0 address:6 data
        burst_write: 1 0 address:6 data
      spi:
        read: 1 0 address:6 data
        write: 0 0 address:6 data
        burst_read: 1 1 address:6 data
        burst_write: 0 1 address:6 data
    registers:
      WHO_AM_I: { address: 0x0F, access: read-only, reset: 0x33 }
      CTRL_REG1:
        address: 0x20
        reset: 0x07
        fields:
          RATE:
            bits: "7:4"
            enum: { PowerDown: 0, Hz1: 1, Hz10: 2, Hz25: 3, Hz50: 4, Hz100: 5, Hz200: 6, Hz400: 7 }
          LOW_POWER: { bits: 3 }
          Z_ON: { bits: 2 }
          Y_ON: { bits: 1 }
          X_ON: { bits: 0 }
      CTRL_REG4:
        address: 0x23
        reset: 0x00
        fields:
          BLOCK_UPDATE: { bits: 7, description: Keeps both bytes of an axis from one sample. }
          RANGE: { bits: "5:4", enum: { G2: 0, G4: 1, G8: 2, G16: 3 } }
          HIGH_RESOLUTION: { bits: 3 }
      STATUS:
        address: 0x27
        access: read-only
        fields:
          OVERRUN: { bits: 7 }
          READY: { bits: 3 }
      OUT_X: { address: 0x28, size: 16, signed: true, access: read-only }
      OUT_Y: { address: 0x2A, like: OUT_X }
      OUT_Z: { address: 0x2C, like: OUT_X }
    bursts:
      SAMPLE:
        description: Each axis is left-aligned, so its low bits carry no information.
        registers: [OUT_X, OUT_Y, OUT_Z]
