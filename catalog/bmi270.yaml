# Bosch BMI270: upload the firmware, then read one coherent sample.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  bmi270:
    address_bits: 7
    register_bits: 8
    byte_order: little
    auto_increment: true
    bus:
      i2c: { address: 0x68 }
      spi:
        read: 1 address:7 any:8 data
        write: 0 address:7 data
    registers:
      CHIP_ID: { address: 0x00, access: read-only, reset: 0x24 }
      ACCEL:
        description: X, Y and Z.
        address: 0x0C
        size: 16
        signed: true
        access: read-only
        array: { count: 3 }
      GYRO: { address: 0x12, like: ACCEL, array: { count: 3 }, description: "X, Y and Z." }
      INTERNAL_STATUS:
        address: 0x21
        access: read-only
        fields:
          FIRMWARE: { bits: "3:0", enum: { NotLoaded: 0, Running: 1, Failed: 2 } }
      INIT_CTRL:
        address: 0x59
        # A write is a step of the upload, so a cache must neither skip nor repeat it.
        volatile: true
        enum: { Load: 0, Start: 1 }
      INIT_ADDR_0:
        address: 0x5B
        volatile: true
        reset: 0x00
        fields:
          LOW: { bits: "3:0" }
      INIT_ADDR_1: { address: 0x5C, volatile: true, reset: 0x00 }
      PWR_CONF:
        address: 0x7C
        fields:
          POWER_SAVE: { bits: 0, description: Must be off during the upload. }
      PWR_CTRL:
        address: 0x7D
        reset: 0x00
        fields:
          ACCEL_ON: { bits: 2 }
          GYRO_ON: { bits: 1 }
    values:
      INIT_POSITION:
        description: Where the next chunk of the firmware goes, in 16-bit words.
        parts: [INIT_ADDR_1, INIT_ADDR_0.LOW]
    bursts:
      SAMPLE: { registers: [ACCEL, GYRO] }
    buffers:
      INIT_DATA:
        description: Takes the firmware, whole or in chunks.
        address: 0x5E
        access: write-only
        max_bytes: 8192
