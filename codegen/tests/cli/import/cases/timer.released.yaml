# What the first release imported from tests/maps/timer.svd. Never regenerate it.
version: 1
description: A made-up microcontroller.
chips:
  TIMER0:
    description: |-
      Counts at 1 µs, up to 85 °C.

      Base address 0x40000000.
    address_bits: 8
    register_bits: 32
    address_unit_bits: 8
    byte_order: big
    registers: &timer0
      SHADOW: { address: 0x04, like: CTRL, access: read-only, reset: 0x00000010 }
      CTRL:
        address: 0x00
        reset: 0x00000010
        fields:
          MODE: { bits: "1:0", enum: { Stop: 0, Run: { value: 2, description: Counts. } } }
          NEXT: { bits: "5:4", enum: { Stop: 0, Run: { value: 2, description: Counts. } } }
          OUT: { bits: 8, array: { count: 4, stride: 2, names: "OUT{n}" } }
      STATUS:
        address: 0x08
        size: 8
        reset: 0xFF
        fields:
          BUSY: { bits: 0, access: read-only, on_read: clear }
          DONE: { bits: 1, on_write: one-to-clear }
          done_2: { bits: "2:1", access: read-only, alias: true }
      ACK:
        address: 0x08
        size: 8
        access: write-only
        alias: true
        fields:
          VALUE: { bits: "7:0", on_write: zero-to-clear }
      LIMITA: { address: 0x0C, size: 16 }
      LIMITB: { address: 0x0E, like: LIMITA }
      CH_TOP:
        address: 0x20
        reset: 0x00000000
        array: { count: 2, stride: 16, first: 1, names: "CH{n}_TOP" }
      CH1_STEP: { address: 0x24, reset: 0x00000000, array: { count: 3, stride: 4 } }
      CH2_STEP: { address: 0x34, like: CH1_STEP, reset: 0x00000000, array: { count: 3, stride: 4 } }
  TIMER1:
    description: |-
      Counts at 1 µs, up to 85 °C.

      Base address 0x40001000.
    address_bits: 8
    register_bits: 32
    address_unit_bits: 8
    byte_order: big
    registers: *timer0
