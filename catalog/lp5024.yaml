# TI LP5024: set one RGB LED, or all eight.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  lp5024:
    address_bits: 8
    register_bits: 8
    auto_increment: true
    bus:
      i2c: { address: 0x28 }
    registers:
      DEVICE_CONFIG0:
        address: 0x00
        reset: 0x00
        fields:
          ENABLE: { bits: 6 }
      BRIGHTNESS: { address: 0x07, reset: 0xFF, array: { count: 8 } }
      # Each LED has three outputs. Which colour each drives is up to the board.
      RED: { address: 0x0F, reset: 0x00, array: { count: 8, stride: 3 } }
      GREEN: { address: 0x10, reset: 0x00, array: { count: 8, stride: 3 } }
      BLUE: { address: 0x11, reset: 0x00, array: { count: 8, stride: 3 } }
    bursts:
      COLOR: { registers: [RED, GREEN, BLUE], indexed: true }
      ALL_LEDS: { registers: [BRIGHTNESS, RED, GREEN, BLUE] }
