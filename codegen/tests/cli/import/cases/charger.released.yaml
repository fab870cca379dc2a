# What the first release imported from tests/maps/charger.yaml. Never regenerate it.
version: 1
chips:
  charger:
    description: |-
      Port: One connector.

      Spare: One connector.
    address_bits: 8
    register_bits: 8
    byte_order: big
    registers:
      Control:
        description: Limits the current to 10 µA steps, below 60 °C.
        address: 0x00
        size: 16
        reset: 0x0123
        fields:
          enable: { bits: 0 }
          mode:
            bits: "3:1"
            enum: { Idle: 0, Trickle: { value: 3, description: Slowly. }, Fast: 4, Fault: 5 }
          fallback:
            bits: "6:4"
            access: read-only
            enum: { Idle: 0, Trickle: { value: 3, description: Slowly. }, Fast: 4, Fault: 5 }
          offset: { bits: "11:8", signed: true }
      Saved:
        description: Limits the current to 10 µA steps, below 60 °C.
        address: 0x01
        like: Control
        access: read-only
        reset: 0x0007
      Voltage: { address: 0x02, size: 16, access: read-only, reset: 0x0000 }
      Counter:
        address: 0x03
        size: 16
        access: read-only
        reset: 0x3412
        fields:
          count_0: { bits: "15:8" }
          count_1: { bits: "3:0" }
      Pins:
        address: 0x04
        access: read-only
        reset: 0x00
        fields:
          top: { bits: "7:5" }
          first: { bits: 7, alias: true }
      Port_State: { address: 0x11, access: read-only, reset: 0x00, array: { count: 2, stride: 8 } }
      Spare0_State: { address: 0x31, like: Port_State, reset: 0x00 }
      Spare1_State: { address: 0x29, like: Port_State, reset: 0x00 }
    values:
      Counter_count: { parts: [Counter.count_1, Counter.count_0] }
