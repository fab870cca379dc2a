# ams OSRAM AS5047P: read the angle.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  as5047p:
    address_bits: 14
    register_bits: 14
    bus:
      # The address and the data are frames of their own, each with even parity. The filler makes
      # the second frame of a read a request for ANGLE, which is harmless.
      spi:
        filler: 0xFF
        read: parity 1 address:14 ; parity status data
        write: parity 0 address:14 ; parity 0 data
    status:
      size: 1
      fields:
        ERROR: { bits: 0, description: The chip refused a frame. ERRORS says why. }
    registers:
      ERRORS:
        address: 0x0001
        access: read-only
        fields:
          PARITY: { bits: 2, on_read: clear }
          BAD_ADDRESS: { bits: 1, on_read: clear }
          FRAMING: { bits: 0, on_read: clear }
      SETTINGS1:
        address: 0x0018
        fields:
          PWM_ON: { bits: 7 }
          REVERSE: { bits: 2 }
      DIAGNOSTICS:
        address: 0x3FFC
        access: read-only
        fields:
          FIELD_TOO_WEAK: { bits: 11 }
          FIELD_TOO_STRONG: { bits: 10 }
          GAIN: { bits: "7:0" }
      ANGLE: { address: 0x3FFF, access: read-only, scale: 360/16384, unit: ° }
