# NXP PCA9685: set the PWM of one channel, or of all sixteen.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  pca9685:
    address_bits: 8
    register_bits: 8
    byte_order: little
    # True once MODE1.AUTO_INCREMENT is set, so a driver sets that first.
    auto_increment: true
    bus:
      i2c: { address: 0x40 }
    registers:
      MODE1:
        address: 0x00
        reset: 0x11
        fields:
          RESTART: { bits: 7, on_write: one-to-clear }
          AUTO_INCREMENT: { bits: 5 }
          SLEEP: { bits: 4 }
          ALL_CALL: { bits: 0 }
      MODE2:
        address: 0x01
        reset: 0x04
        fields:
          INVERT: { bits: 4 }
          PUSH_PULL: { bits: 2 }
      LED_ON:
        description: When, in the period of 4096 ticks, the output turns on.
        address: 0x06
        size: 16
        reset: 0x0000
        array: { count: 16, stride: 4 }
        fields:
          FULL: { bits: 12, description: "For the whole period, whatever TICK says." }
          TICK: { bits: "11:0" }
      LED_OFF:
        description: When the output turns off.
        address: 0x08
        like: LED_ON
        reset: 0x1000
        array: { count: 16, stride: 4 }
      PRE_SCALE:
        description: A tick is this many clocks, plus one. Writable only during SLEEP.
        address: 0xFE
        reset: 0x1E
    bursts:
      CHANNEL: { registers: [LED_ON, LED_OFF], indexed: true }
      ALL_CHANNELS: { registers: [LED_ON, LED_OFF] }
    # PRE_SCALE needs the chip still asleep, and the channels need auto-increment.
    restore: { first: [PRE_SCALE, MODE1] }
