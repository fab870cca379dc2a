# Analog Devices ADXL345: one coherent sample of three axes.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  adxl345:
    address_bits: 6
    register_bits: 8
    byte_order: little
    auto_increment: true
    bus:
      i2c: { address: 0x53 }
      # The second bit says that several bytes follow.
      spi:
        read: 1 0 address:6 data
        write: 0 0 address:6 data
        burst_read: 1 1 address:6 data
        burst_write: 0 1 address:6 data
    registers:
      DEVID: { address: 0x00, access: read-only, reset: 0xE5 }
      BW_RATE:
        address: 0x2C
        reset: 0x0A
        fields:
          LOW_POWER: { bits: 4 }
          RATE: { bits: "3:0", enum: { Hz25: 8, Hz50: 9, Hz100: 10, Hz200: 11, Hz400: 12 } }
      POWER_CTL:
        address: 0x2D
        reset: 0x00
        fields:
          MEASURE: { bits: 3 }
      DATA_FORMAT:
        address: 0x31
        reset: 0x00
        fields:
          FULL_RESOLUTION: { bits: 3 }
          RANGE: { bits: "1:0", enum: { G2: 0, G4: 1, G8: 2, G16: 3 } }
      DATA_X: { address: 0x32, size: 16, signed: true, access: read-only }
      DATA_Y: { address: 0x34, like: DATA_X }
      DATA_Z: { address: 0x36, like: DATA_X }
    bursts:
      SAMPLE: { registers: [DATA_X, DATA_Y, DATA_Z] }
    # Start measuring only once the rate and the range are set.
    restore: { last: [POWER_CTL] }
