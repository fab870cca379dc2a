# Reading SAMPLE sends E8 on SPI and A8 on I2C. LEVEL and CLOCK each move in one transfer.
version: 1
chips:
  demo:
    address_bits: 6
    register_bits: 8
    byte_order: little
    auto_increment: true
    bus:
      spi:
        read: 1 0 address:6 data
        write: 0 0 address:6 data
        burst_read: 1 1 address:6 data
        burst_write: 0 1 address:6 data
      i2c: { address: 0x18, burst_read: 1 address:7 data, burst_write: 1 address:7 data }
    registers:
      ON: { address: 0x00, reset: 1, array: { count: 3, stride: 3 } }
      OFF:
        address: 0x01
        size: 16
        byte_order: big
        reset: 0
        array: { count: 3, stride: 3 }
        fields:
          TICK: { bits: "11:0" }
          DONE: { bits: 15, on_write: one-to-clear }
      HIGH: { address: 0x10, reset: 0, fields: { TOP: { bits: "1:0" }, MODE: { bits: "7:6" } } }
      LOW: { address: 0x11 }
      STATUS: { address: 0x27, access: R, fields: { READY: { bits: 0, on_read: clear } } }
      OUT_X: { address: 0x28, size: 16, signed: true, access: R }
      OUT_Y: { address: 0x2A, like: OUT_X }
      OUT_Z: { address: 0x2C, like: OUT_X }
    values:
      LEVEL: { parts: [HIGH.TOP, LOW] }
      LATCHED: { parts: [HIGH.TOP, LOW], read_order: low-first, write_order: low-first }
      CLOCK: { parts: [ON, OFF.TICK] }
    bursts:
      SAMPLE: { registers: [OUT_X, OUT_Y, OUT_Z], description: One coherent sample. }
      CHECKED_SAMPLE: { registers: [STATUS, OUT_X] }
      ALL: { registers: [ON, OFF] }
      CHANNEL: { registers: [ON, OFF], indexed: true }
