# ST LSM6DSO: one coherent sample of temperature, rotation and acceleration.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  lsm6dso:
    address_bits: 7
    register_bits: 8
    byte_order: little
    auto_increment: true
    bus:
      i2c: { address: 0x6A }
      spi:
        read: 1 address:7 data
        write: 0 address:7 data
    enums:
      RATE: { PowerDown: 0, Hz26: 2, Hz52: 3, Hz104: 4, Hz208: 5, Hz416: 6, Hz833: 7 }
    registers:
      WHO_AM_I: { address: 0x0F, access: read-only, reset: 0x6C }
      CTRL1_XL:
        address: 0x10
        reset: 0x00
        fields:
          RATE: { bits: "7:4", enum: RATE }
          RANGE: { bits: "3:2", enum: { G2: 0, G16: 1, G4: 2, G8: 3 } }
      CTRL2_G:
        address: 0x11
        reset: 0x00
        fields:
          RATE: { bits: "7:4", enum: RATE }
          RANGE: { bits: "3:2", enum: { Dps250: 0, Dps500: 1, Dps1000: 2, Dps2000: 3 } }
      CTRL3_C:
        address: 0x12
        reset: 0x04
        fields:
          BLOCK_UPDATE: { bits: 6, description: Keeps both bytes of an axis from one sample. }
          AUTO_INCREMENT: { bits: 2, always: 1, description: The bursts depend on it. }
          SOFT_RESET: { bits: 0, on_write: self-clearing }
      STATUS:
        address: 0x1E
        access: read-only
        fields:
          TEMPERATURE_READY: { bits: 2 }
          GYRO_READY: { bits: 1 }
          ACCEL_READY: { bits: 0 }
      TEMPERATURE:
        address: 0x20
        size: 16
        signed: true
        access: read-only
        scale: 1/256
        offset: 25
        unit: °C
      GYRO:
        description: X, Y and Z.
        address: 0x22
        size: 16
        signed: true
        access: read-only
        array: { count: 3 }
      ACCEL: { address: 0x28, like: GYRO, array: { count: 3 }, description: "X, Y and Z." }
    bursts:
      SAMPLE: { registers: [TEMPERATURE, GYRO, ACCEL] }
