# Analog Devices MAX31865: measure a resistance once.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  max31865:
    address_bits: 7
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      # Short for `0 address:7 data` to read, and `1 address:7 data` to write.
      spi: { header_bits: 8, write_flag: 0x80 }
    registers:
      CONFIG:
        address: 0x00
        reset: 0x00
        fields:
          BIAS: { bits: 7 }
          CONTINUOUS: { bits: 6 }
          ONE_SHOT: { bits: 5, on_write: self-clearing }
          THREE_WIRE: { bits: 4 }
          CLEAR_FAULTS: { bits: 1, on_write: self-clearing }
          MAINS: { bits: 0, enum: { Hz60: 0, Hz50: 1 } }
      RTD:
        address: 0x01
        size: 16
        access: read-only
        fields:
          CODE: { bits: "15:1", description: In 32768ths of the reference resistor. }
          FAULT: { bits: 0 }
      FAULT_STATUS:
        address: 0x07
        access: read-only
        fields:
          ABOVE_LIMIT: { bits: 7 }
          BELOW_LIMIT: { bits: 6 }
          BAD_VOLTAGE: { bits: 2 }
