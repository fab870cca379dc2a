# TI TLC59116: dim one LED, or all sixteen.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  tlc59116:
    address_bits: 5
    register_bits: 8
    auto_increment: true
    bus:
      # The three bits above the address choose a kind of auto-increment. 100 covers all registers.
      i2c:
        address: 0x60
        burst_read: 100 address:5 data
        burst_write: 100 address:5 data
    registers:
      MODE1:
        address: 0x00
        fields:
          OSCILLATOR_OFF: { bits: 4 }
      PWM: { address: 0x02, reset: 0x00, array: { count: 16 } }
      GROUP_PWM: { address: 0x12, reset: 0xFF }
      LEDOUT:
        description: LED n is field n % 4 of register n / 4.
        address: 0x14
        reset: 0x00
        array: { count: 4 }
        fields:
          MODE: { bits: "1:0", array: { count: 4 }, enum: { Off: 0, On: 1, Pwm: 2, GroupPwm: 3 } }
    bursts:
      ALL_PWM: { registers: [PWM] }
