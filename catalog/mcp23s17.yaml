# Microchip MCP23S17: set and read 16 pins.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  mcp23s17:
    # With IOCON.BANK at 0, as after a reset, each port B register follows its port A twin. The
    # pair is one register here, with port A in the low byte.
    address_bits: 8
    register_bits: 16
    address_unit_bits: 8
    byte_order: little
    auto_increment: true
    bus:
      # `strap` stands for the pins A2 to A0, and the constructor takes it.
      spi:
        read: 0100 strap:3 1 address:8 data
        write: 0100 strap:3 0 address:8 data
    registers:
      IODIR: { address: 0x00, reset: 0xFFFF, description: A 1 makes the pin an input. }
      IOCON:
        address: 0x0A
        size: 8
        reset: 0x00
        fields:
          BANK: { bits: 7, always: 0, description: A 1 would move every register. }
          SEQOP: { bits: 5, always: 0, description: A 1 would turn auto-increment off. }
          HAEN: { bits: 3, description: Makes the chip heed its address pins. }
      GPPU: { address: 0x0C, reset: 0x0000, description: A 1 turns on the pin's pull-up. }
      GPIO:
        description: A write sets the outputs, and a read gives the level at every pin.
        address: 0x12
        reset: 0x0000
        reads_back: false
    # Set the levels before any pin starts to drive.
    restore: { last: [IODIR] }
