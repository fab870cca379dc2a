# A made-up chip that uses each feature of device-driver 1.x once.
config:
  register_address_type: u8
  default_byte_order: BE
  default_register_access: RO

Control:
  type: register
  description: Limits the current to 10 µA steps, below 60 °C.
  address: 0x00
  size_bits: 12
  access: RW
  reset_value: [0x01, 0x23]
  fields:
    enable: { base: bool, start: 0 }
    mode:
      base: uint
      start: 1
      end: 4
      conversion:
        name: ChargeMode
        Idle:
        Trickle: { value: 3, description: Slowly. }
        Fast:
        Fault: default
        Other: catch_all
    fallback: { base: uint, start: 4, end: 7, access: RO, try_conversion: ChargeMode }
    offset: { base: int, start: 8, end: 12, conversion: "crate::Offset" }

Saved:
  type: ref
  target: Control
  override: { type: register, address: 0x01, access: RO, reset_value: 7 }

Voltage: { type: register, address: 0x02, size_bits: 16 }

Counter:
  type: register
  address: 0x03
  size_bits: 16
  byte_order: LE
  reset_value: 0x1234
  fields:
    count: { base: uint, start: 0, end: 12 }

Pins:
  type: register
  address: 0x04
  size_bits: 8
  bit_order: MSB0
  allow_bit_overlap: true
  fields:
    top: { base: uint, start: 0, end: 3 }
    first: { base: bool, start: 0 }

Port:
  type: block
  description: One connector.
  address_offset: 0x10
  repeat: { count: 2, stride: 8 }
  objects:
    State: { type: register, address: 1, size_bits: 8, cfg: feature = "ports" }
    Restart: { type: command, address: 2 }

Spare:
  type: ref
  target: Port
  override: { type: block, address_offset: 0x30, repeat: { count: 2, stride: -8 } }

Fifo: { type: buffer, address: 0x40 }
Serial: { type: register, address: 0x41, size_bits: 136 }

Factory:
  type: register
  address: 0x42
  size_bits: 140
  reset_value: [0x0A, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x01]
  fields:
    blob: { base: uint, start: 0, end: 136 }
    range: { base: uint, start: 0, end: 2, try_conversion: Range }
    lot: { base: uint, start: 124, end: 140 }

Measure:
  type: command
  address: 0x50
  byte_order: LE
  size_bits_in: 6
  size_bits_out: 16
  fields_in:
    range: { base: uint, start: 0, end: 2, try_conversion: { name: Range, Low: 0, High: 1 } }
    samples: { base: uint, start: 2, end: 6 }
  fields_out:
    microvolts: { base: int, start: 0, end: 16 }

Wipe: { type: command, address: -1 }
