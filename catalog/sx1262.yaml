# Semtech SX1262: send a LoRa packet. The driver waits for the BUSY pin before each access.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  sx1262:
    address_bits: 16
    register_bits: 8
    byte_order: big
    auto_increment: true
    # Everything is a command on this chip, and two of them reach the registers.
    bus:
      spi:
        read: 0x1D address:16 any:8 data
        write: 0x0D address:16 data
        command: opcode:8 data
        query: opcode:8 status out
    status:
      size: 8
      fields:
        MODE:
          bits: "6:4"
          enum: { StandbyRc: 2, StandbyCrystal: 3, Synthesizer: 4, Receive: 5, Transmit: 6 }
    registers:
      LORA_SYNC_WORD: { address: 0x0740, size: 16, reset: 0x1424 }
    buffers:
      PAYLOAD:
        length: 256
        spi:
          read: 0x1E address:8 any:8 data
          write: 0x0E address:8 data
    commands:
      SET_STANDBY: { opcode: 0x80, in: { size: 8, enum: { Rc: 0, Crystal: 1 } } }
      SET_PACKET_TYPE: { opcode: 0x8A, in: { size: 8, enum: { Gfsk: 0, Lora: 1 } } }
      SET_RF_FREQUENCY: { opcode: 0x86, in: { size: 32, scale: 32000000/33554432, unit: Hz } }
      SET_PACKET_PARAMS:
        description: As laid out for LoRa.
        opcode: 0x8C
        in:
          size: 48
          fields:
            PREAMBLE_SYMBOLS: { bits: "47:32" }
            IMPLICIT_HEADER: { bits: 24 }
            PAYLOAD_LENGTH: { bits: "23:16" }
            CRC: { bits: 8 }
            INVERT_IQ: { bits: 0 }
      SET_DIO_IRQ_PARAMS:
        description: Each field has a bit for each flag of GET_IRQ_STATUS.
        opcode: 0x08
        in:
          size: 64
          fields:
            ENABLED: { bits: "63:48" }
            ON_DIO1: { bits: "47:32" }
      SET_TX:
        description: Takes a timeout, or 0 for none.
        opcode: 0x83
        in: { size: 24, scale: 1/64, unit: ms }
      GET_IRQ_STATUS:
        opcode: 0x12
        out: &interrupts
          size: 16
          fields:
            TIMEOUT: { bits: 9 }
            CRC_ERROR: { bits: 6 }
            RX_DONE: { bits: 1 }
            TX_DONE: { bits: 0 }
      CLEAR_IRQ_STATUS: { opcode: 0x02, in: *interrupts }
