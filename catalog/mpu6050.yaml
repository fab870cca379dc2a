# InvenSense MPU-6050: one coherent sample of acceleration, temperature and rotation.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  mpu6050:
    address_bits: 8
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      i2c: { address: 0x68 }
    registers:
      GYRO_CONFIG:
        address: 0x1B
        reset: 0x00
        fields:
          RANGE: { bits: "4:3", enum: { Dps250: 0, Dps500: 1, Dps1000: 2, Dps2000: 3 } }
      ACCEL_CONFIG:
        address: 0x1C
        reset: 0x00
        fields:
          RANGE: { bits: "4:3", enum: { G2: 0, G4: 1, G8: 2, G16: 3 } }
      ACCEL:
        description: X, Y and Z.
        address: 0x3B
        size: 16
        signed: true
        access: read-only
        array: { count: 3 }
      TEMPERATURE:
        address: 0x41
        size: 16
        signed: true
        access: read-only
        scale: 1/340
        offset: 36.53
        unit: °C
      GYRO: { address: 0x43, like: ACCEL, array: { count: 3 }, description: "X, Y and Z." }
      PWR_MGMT_1:
        address: 0x6B
        reset: 0x40
        fields:
          DEVICE_RESET: { bits: 7, on_write: self-clearing }
          SLEEP: { bits: 6 }
          CLOCK: { bits: "2:0", enum: { Internal: 0, GyroX: 1, GyroY: 2, GyroZ: 3 } }
      WHO_AM_I: { address: 0x75, access: read-only, reset: 0x68 }
    bursts:
      SAMPLE: { registers: [ACCEL, TEMPERATURE, GYRO] }
    # The chip powers up asleep, so wake it before the rest is written.
    restore: { first: [PWR_MGMT_1] }
