# yaml-language-server: $schema=docs/chips.schema.json
version: 1
chips:
  bd9202:
    description: ROHM BD9202EFS, an eight-channel LED backlight driver with 10-bit PWM dimming.
    address_bits: 6
    register_bits: 8
    bus:
      spi:
        header_bits: 8
        address_shift: 0
        read_flag: 0x80
        write_flag: 0x00
        unverified: >-
          The datasheet shows the frame only in figures that we have not seen, and nothing has
          been tried on silicon. The 6-bit address, the 8 data bits and one register per chip
          select are known. The place and polarity of the read/write bit, the bit order, the
          chip select's polarity and the clock mode (taken to be 0) are not. Check the figures
          before the first write: a wrong frame can reach an address above 11h, which the chip
          forbids.
    registers:
      PWMCNT:
        description: Starts dimming, pairs the channels and resets the chip.
        address: 0x00
        reset: 0x00
        fields:
          PWMEN:
            bits: 0
            description: Runs PWM dimming. While it is clear, only the channels that LEDEN forces on are lit.
          PARADRV:
            bits: 1
            description: Whether the channels work alone or in pairs.
            enum:
              Independent: { value: 0, description: Each channel follows its own settings. }
              Paired:
                value: 1
                description: >-
                  Channels 2, 4, 6 and 8 follow the settings of 1, 3, 5 and 7, so a pair can be
                  wired together for up to 300 mA.
          PWMRST:
            bits: 7
            description: >-
              Resets the PWM logic and every other register. It does not clear itself: write 0 to
              run again.
      LEDEN:
        description: Forces channels fully on.
        address: 0x01
        reset: 0x00
        fields:
          FORCE_ON:
            bits: 0
            array: { count: 8, stride: 1, first: 1, names: "LED{n}EN" }
            description: >-
              Holds the channel fully on, whatever its duty. Despite the name LEDnEN this is not
              an enable: dimming needs it clear.
      DUTY_LOW:
        description: The low eight bits of a channel's duty.
        address: 0x02
        reset: 0x00
        array: { count: 8, stride: 2, first: 1, names: "SETPWM{n}1" }
        fields:
          VALUE: { bits: "7:0", description: Bits 7 to 0 of the duty. }
      DUTY_HIGH:
        description: The high two bits of a channel's duty.
        address: 0x03
        reset: 0x00
        array: { count: 8, stride: 2, first: 1, names: "SETPWM{n}2" }
        fields:
          VALUE: { bits: "1:0", description: Bits 9 and 8 of the duty. }
    values:
      DUTY:
        description: |
          How many of a PWM period's 1024 clocks the channel is lit for, so 1023 is not fully on.
          The datasheet calls it PWMLEDn.

          A new duty takes effect when the PWM counter wraps. That can fall between the two writes
          and show one period at a mix of both duties, which bd9202-hal keeps from being a flash.
        parts: [DUTY_HIGH.VALUE, DUTY_LOW.VALUE]
