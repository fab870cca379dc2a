# Microchip MCP2515: send a CAN frame.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  mcp2515:
    address_bits: 8
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      spi:
        read: 0x03 address:8 data
        write: 0x02 address:8 data
    enums:
      MODE: { Normal: 0, Sleep: 1, Loopback: 2, ListenOnly: 3, Configuration: 4 }
    registers:
      CANSTAT:
        address: 0x0E
        access: read-only
        fields:
          MODE: { bits: "7:5", enum: MODE }
      CANCTRL:
        address: 0x0F
        # BIT_MODIFY can change it without a cache seeing that.
        volatile: true
        fields:
          MODE: { bits: "7:5", enum: MODE, description: CANSTAT shows when the chip has followed. }
      CNF3: { address: 0x28, description: Bit timing. Writable only in Configuration mode. }
      CNF2: { address: 0x29, description: Bit timing. Writable only in Configuration mode. }
      CNF1: { address: 0x2A, description: Bit timing. Writable only in Configuration mode. }
      CANINTF:
        description: Clear a flag with BIT_MODIFY. A plain write could lose one that has just risen.
        address: 0x2C
        reset: 0x00
        volatile: true
        fields:
          ERROR: { bits: 5 }
          SENT: { bits: 2, array: { count: 3 } }
          RECEIVED: { bits: 0, array: { count: 2 } }
    bursts:
      BIT_TIMING: { registers: [CNF3, CNF2, CNF1] }
    commands:
      RESET: { opcode: 0xC0 }
      LOAD_TX0:
        description: Fills transmit buffer 0 with a header and the data.
        opcode: 0x40
        in:
          size: 40
          max_bytes: 8
          fields:
            ID: { bits: "39:29" }
            EXTENDED: { bits: 27 }
            EXTENDED_ID: { bits: "25:8", description: The low 18 bits of a 29-bit identifier. }
            REMOTE: { bits: 6 }
            LENGTH: { bits: "3:0" }
      REQUEST_TO_SEND:
        # The argument shares a byte with the opcode.
        opcode: 0b10000
        spi: opcode:5 in
        in:
          size: 3
          fields:
            BUFFER: { bits: 0, array: { count: 3 } }
      BIT_MODIFY:
        description: Changes only the bits of MASK, in one step.
        opcode: 0x05
        in:
          size: 24
          fields:
            REGISTER: { bits: "23:16", enum: { Canctrl: 0x0F, Canintf: 0x2C } }
            MASK: { bits: "15:8" }
            VALUE: { bits: "7:0" }
