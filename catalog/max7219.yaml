# Analog Devices MAX7219: show digits on one chip.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  max7219:
    address_bits: 4
    register_bits: 8
    access: write-only
    bus:
      # For a daisy chain, pass an `SpiDevice` that adds 00 00 for each of the other chips.
      spi:
        write: any:4 address:4 data
    registers:
      DIGIT:
        description: A bit for each segment, or a character if DECODE says so.
        address: 0x1
        array: { count: 8 }
      DECODE:
        address: 0x9
        reset: 0x00
        fields:
          CHARACTER: { bits: 0, array: { count: 8 }, description: Uses the built-in font. }
      INTENSITY:
        address: 0xA
        reset: 0x00
        fields:
          LEVEL: { bits: "3:0" }
      SCAN_LIMIT:
        address: 0xB
        reset: 0x00
        fields:
          LAST_DIGIT: { bits: "2:0" }
      SHUTDOWN:
        address: 0xC
        reset: 0x00
        fields:
          RUN: { bits: 0 }
      DISPLAY_TEST:
        address: 0xF
        reset: 0x00
        fields:
          ALL_ON: { bits: 0 }
    # Light the display only once the digits are back.
    restore: { last: [SHUTDOWN] }
