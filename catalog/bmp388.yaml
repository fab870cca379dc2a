# Bosch BMP388: one coherent sample of pressure and temperature.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  bmp388:
    address_bits: 7
    register_bits: 8
    byte_order: little
    # Only reads go on at the next address, so nothing wider than a byte is writable here.
    auto_increment: true
    bus:
      i2c: { address: 0x77 }
      spi:
        read: 1 address:7 any:8 data
        write: 0 address:7 data
    enums:
      OVERSAMPLING: { X1: 0, X2: 1, X4: 2, X8: 3, X16: 4, X32: 5 }
    registers:
      CHIP_ID: { address: 0x00, access: read-only, reset: 0x50 }
      STATUS:
        address: 0x03
        access: read-only
        fields:
          TEMPERATURE_READY: { bits: 6 }
          PRESSURE_READY: { bits: 5 }
      PRESSURE: { address: 0x04, size: 24, access: read-only }
      TEMPERATURE: { address: 0x07, size: 24, access: read-only }
      PWR_CTRL:
        address: 0x1B
        reset: 0x00
        # MODE goes back to Sleep after a forced conversion.
        volatile: true
        fields:
          MODE: { bits: "5:4", enum: { Sleep: 0, Forced: 1, Normal: 3 } }
          TEMPERATURE_ON: { bits: 1 }
          PRESSURE_ON: { bits: 0 }
      OSR:
        address: 0x1C
        fields:
          TEMPERATURE: { bits: "5:3", enum: OVERSAMPLING }
          PRESSURE: { bits: "2:0", enum: OVERSAMPLING }
      # A block of more than 128 bits is still one register, with fields.
      COEFFICIENTS:
        address: 0x31
        size: 168
        access: read-only
        fields:
          T1: { bits: "15:0" }
          T2: { bits: "31:16" }
          T3: { bits: "39:32", signed: true }
          P1: { bits: "55:40", signed: true }
          P2: { bits: "71:56", signed: true }
          P3: { bits: "79:72", signed: true }
          P4: { bits: "87:80", signed: true }
          P5: { bits: "103:88" }
          P6: { bits: "119:104" }
          P7: { bits: "127:120", signed: true }
          P8: { bits: "135:128", signed: true }
          P9: { bits: "151:136", signed: true }
          P10: { bits: "159:152", signed: true }
          P11: { bits: "167:160", signed: true }
    bursts:
      SAMPLE:
        description: Raw readings. The driver applies the compensation formulas.
        registers: [PRESSURE, TEMPERATURE]
