# TI INA226: configure it, and read the shunt voltage.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  ina226:
    address_bits: 8
    register_bits: 16
    byte_order: big
    bus:
      i2c: { address: 0x40 }
    enums:
      CONVERSION_TIME:
        { Us140: 0, Us204: 1, Us332: 2, Us588: 3, Us1100: 4, Us2116: 5, Us4156: 6, Us8244: 7 }
    registers:
      CONFIG:
        address: 0x00
        reset: 0x4127
        # A write starts a conversion even if it changes nothing, so a cache must not skip it.
        volatile: true
        fields:
          SOFT_RESET: { bits: 15, on_write: self-clearing }
          AVERAGE:
            bits: "11:9"
            enum: { X1: 0, X4: 1, X16: 2, X64: 3, X128: 4, X256: 5, X512: 6, X1024: 7 }
          BUS_TIME: { bits: "8:6", enum: CONVERSION_TIME }
          SHUNT_TIME: { bits: "5:3", enum: CONVERSION_TIME }
          CONTINUOUS: { bits: 2 }
          BUS_ON: { bits: 1 }
          SHUNT_ON: { bits: 0 }
      SHUNT_VOLTAGE: { address: 0x01, access: read-only, signed: true, scale: 0.0025, unit: mV }
      BUS_VOLTAGE: { address: 0x02, access: read-only, scale: 0.00125, unit: V }
      # The steps of these two depend on CALIBRATION, so they have no `scale`.
      POWER: { address: 0x03, access: read-only }
      CURRENT: { address: 0x04, access: read-only, signed: true }
      CALIBRATION: { address: 0x05, reset: 0x0000 }
      MANUFACTURER_ID: { address: 0xFE, access: read-only, reset: 0x5449 }
