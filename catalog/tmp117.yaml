# TI TMP117: read the temperature.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  tmp117:
    address_bits: 8
    register_bits: 16
    byte_order: big
    bus:
      i2c: { address: 0x48 }
    registers:
      TEMPERATURE:
        description: Reads -256 °C until the first conversion has ended.
        address: 0x00
        access: read-only
        reset: 0x8000
        signed: true
        scale: 0.0078125
        unit: °C
      # These three start from the chip's EEPROM, so they have no `reset`.
      CONFIG:
        address: 0x01
        # MODE goes to Shutdown after a single conversion.
        volatile: true
        fields:
          READY: { bits: 13, access: read-only, on_read: clear }
          MODE: { bits: "11:10", enum: { Continuous: 0, Shutdown: 1, OneShot: 3 } }
          AVERAGE: { bits: "6:5", enum: { X1: 0, X8: 1, X32: 2, X64: 3 } }
      HIGH_LIMIT: { address: 0x02, like: TEMPERATURE, access: read-write }
      LOW_LIMIT: { address: 0x03, like: TEMPERATURE, access: read-write }
      DEVICE_ID:
        address: 0x0F
        access: read-only
        fields:
          REVISION: { bits: "15:12" }
          PART: { bits: "11:0", description: 117h. }
