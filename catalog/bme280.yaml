# Bosch BME280: one coherent sample of pressure, temperature and humidity.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  bme280:
    address_bits: 8
    register_bits: 8
    byte_order: big
    # Only reads go on at the next address, so every burst here is read-only.
    auto_increment: true
    bus:
      i2c: { address: 0x77 }
      # On SPI, the direction takes the place of the address's top bit.
      spi:
        read: 1 address[6:0] data
        write: 0 address[6:0] data
    enums:
      OVERSAMPLING: { Skip: 0, X1: 1, X2: 2, X4: 3, X8: 4, X16: 5 }
    registers:
      # The coefficients come low byte first, unlike the measurements.
      DIG_T1: { address: 0x88, size: 16, byte_order: little, access: read-only }
      DIG_T:
        address: 0x8A
        size: 16
        byte_order: little
        signed: true
        access: read-only
        array: { count: 2, first: 2 }
      DIG_P1: { address: 0x8E, size: 16, byte_order: little, access: read-only }
      DIG_P:
        address: 0x90
        size: 16
        byte_order: little
        signed: true
        access: read-only
        array: { count: 8, first: 2 }
      DIG_H1: { address: 0xA1, access: read-only }
      ID: { address: 0xD0, access: read-only, reset: 0x60 }
      DIG_H2: { address: 0xE1, size: 16, byte_order: little, signed: true, access: read-only }
      DIG_H3: { address: 0xE3, access: read-only }
      DIG_H4_HIGH: { address: 0xE4, access: read-only }
      DIG_H_LOW:
        address: 0xE5
        access: read-only
        fields:
          H5: { bits: "7:4" }
          H4: { bits: "3:0" }
      DIG_H5_HIGH: { address: 0xE6, access: read-only }
      DIG_H6: { address: 0xE7, signed: true, access: read-only }
      CTRL_HUM:
        description: Takes effect at the next write to CTRL_MEAS.
        address: 0xF2
        reset: 0x00
        fields:
          HUMIDITY: { bits: "2:0", enum: OVERSAMPLING }
      STATUS:
        address: 0xF3
        access: read-only
        fields:
          MEASURING: { bits: 3 }
      CTRL_MEAS:
        address: 0xF4
        reset: 0x00
        # MODE goes back to Sleep after a forced conversion.
        volatile: true
        fields:
          TEMPERATURE: { bits: "7:5", enum: OVERSAMPLING }
          PRESSURE: { bits: "4:2", enum: OVERSAMPLING }
          MODE: { bits: "1:0", enum: { Sleep: 0, Forced: 1, Normal: 3 } }
      PRESSURE:
        address: 0xF7
        size: 24
        access: read-only
        fields:
          RAW: { bits: "23:4" }
      TEMPERATURE: { address: 0xFA, like: PRESSURE }
      HUMIDITY: { address: 0xFD, size: 16, access: read-only }
    values:
      DIG_H4: { parts: [DIG_H4_HIGH, DIG_H_LOW.H4], signed: true }
      DIG_H5: { parts: [DIG_H5_HIGH, DIG_H_LOW.H5], signed: true }
    bursts:
      COEFFICIENTS: { registers: [DIG_T1, DIG_T, DIG_P1, DIG_P] }
      SAMPLE:
        description: Raw readings. The driver applies the compensation formulas.
        registers: [PRESSURE, TEMPERATURE, HUMIDITY]
