# ST VL53L1X: set it up, and read a distance.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  vl53l1x:
    address_bits: 16
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      i2c: { address: 0x29 }
    registers:
      # ST's driver has a table of 91 bytes for 2Dh to 87h. The parts of it that a driver leaves
      # alone afterwards are two blocks here.
      PAD_SETTINGS: { address: 0x002D, size: 24 }
      GPIO_MUX:
        address: 0x0030
        fields:
          ACTIVE_LOW: { bits: 4 }
      GPIO_STATUS:
        address: 0x0031
        volatile: true
        fields:
          LEVEL: { bits: 0, description: At its active level while a result is waiting. }
      RANGING_SETTINGS: { address: 0x0032, size: 672 }
      INTERRUPT_CLEAR:
        address: 0x0086
        reset: 0x00
        fields:
          RANGE: { bits: 0, on_write: self-clearing }
      MODE_START: { address: 0x0087, volatile: true, enum: { Stop: 0x00, Continuous: 0x40 } }
      DISTANCE: { address: 0x0096, size: 16, access: read-only, unit: mm }
      MODEL_ID: { address: 0x010F, size: 16, access: read-only, reset: 0xEACC }
    bursts:
      SETUP:
        registers:
          [PAD_SETTINGS, GPIO_MUX, GPIO_STATUS, RANGING_SETTINGS, INTERRUPT_CLEAR, MODE_START]
