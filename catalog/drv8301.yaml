# TI DRV8301: configure it, and read its faults.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  drv8301:
    address_bits: 4
    register_bits: 11
    bus:
      # A frame is one 16-bit word, and the chip answers a read in the next. It ignores the data
      # bits of a request. 07Fh there, and then FFFFh, is what the VESC firmware sends.
      spi:
        filler: 0xFF
        read: 1 address:4 000 0x7F ; any:5 data
        write: 0 address:4 data
    registers:
      STATUS1:
        address: 0
        access: read-only
        fields:
          FAULT: { bits: 10 }
          GVDD_LOW: { bits: 9 }
          PVDD_LOW: { bits: 8 }
          HEAT_SHUTDOWN: { bits: 7 }
          HEAT_WARNING: { bits: 6 }
          OVERCURRENT: { bits: "5:0", description: A bit for each of the six FETs. }
      STATUS2:
        address: 1
        access: read-only
        fields:
          GVDD_HIGH: { bits: 7 }
          DEVICE_ID: { bits: "3:0" }
      CONTROL1:
        address: 2
        fields:
          OVERCURRENT_LEVEL: { bits: "10:6" }
          ON_OVERCURRENT: { bits: "5:4", enum: { Limit: 0, ShutDown: 1, Report: 2, Ignore: 3 } }
          PWM_INPUTS: { bits: 3, enum: { Six: 0, Three: 1 } }
          CLEAR_FAULTS: { bits: 2, on_write: self-clearing }
          GATE_CURRENT: { bits: "1:0", enum: { Ma1700: 0, Ma700: 1, Ma250: 2 } }
      CONTROL2:
        address: 3
        fields:
          SHUNT_GAIN: { bits: "3:2", enum: { X10: 0, X20: 1, X40: 2, X80: 3 } }
