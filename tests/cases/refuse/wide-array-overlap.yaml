# On a chip that goes on at the next address, a wide element covers several addresses.
version: 1
chips:
  byte_registers:
    address_bits: 8
    register_bits: 8
    byte_order: little
    auto_increment: true
    registers:
      LED: { address: 6, size: 32, array: { count: 16, stride: 1 } }  # <- error
  wide_registers:
    address_bits: 8
    register_bits: 32
    byte_order: little
    auto_increment: true
    registers:
      LED: { address: 6, array: { count: 16 } }  # <- error
  wide_registers_with_unit:
    address_bits: 8
    register_bits: 32
    address_unit_bits: 8
    byte_order: little
    auto_increment: true
    registers:
      LED: { address: 6, array: { count: 16, stride: 2 } }  # <- error
      TOUCHING: { address: 0x80, array: { count: 16 } }
  memory:
    address_bits: 8
    register_bits: 16
    auto_increment: true
    buffers:
      RAM: { address: 0, length: 64 }  # <- error
  burst_flag:
    address_bits: 7
    register_bits: 16
    byte_order: little
    auto_increment: true
    bus:
      i2c: { address: 0x18, burst_read: 1 address:7 data }  # <- error
    registers:
      OUT_X: { address: 0x28 }
