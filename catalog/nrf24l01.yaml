# Nordic nRF24L01: send a packet. The driver pulses the CE pin to start it.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  nrf24l01:
    address_bits: 5
    register_bits: 8
    byte_order: little
    # The chip sends STATUS during the first byte of every frame.
    status: { like: STATUS }
    bus:
      spi:
        read: 000 address:5 data / status
        write: 001 address:5 data / status
        command: opcode:8 data / status
    registers:
      CONFIG:
        address: 0x00
        reset: 0x08
        fields:
          CRC_ON: { bits: 3 }
          CRC_LENGTH: { bits: 2, enum: { OneByte: 0, TwoBytes: 1 } }
          POWER_UP: { bits: 1 }
          RECEIVER: { bits: 0 }
      RF_CH:
        address: 0x05
        reset: 0x02
        fields:
          CHANNEL: { bits: "6:0", offset: 2400, unit: MHz }
      STATUS:
        address: 0x07
        reset: 0x0E
        fields:
          RECEIVED: { bits: 6, on_write: one-to-clear }
          SENT: { bits: 5, on_write: one-to-clear }
          GAVE_UP: { bits: 4, on_write: one-to-clear }
          PIPE: { bits: "3:1", access: read-only, description: 7 if nothing has been received. }
          TX_FULL: { bits: 0, access: read-only }
      # Five bytes at one address.
      RX_ADDR_P0: { address: 0x0A, size: 40, reset: 0xE7E7E7E7E7 }
      TX_ADDR: { address: 0x10, size: 40, reset: 0xE7E7E7E7E7 }
    buffers:
      PAYLOAD:
        max_bytes: 32
        spi:
          read: 0x61 data / status
          write: 0xA0 data / status
    commands:
      FLUSH_TX: { opcode: 0xE1 }
      FLUSH_RX: { opcode: 0xE2 }
      NOP:
        description: Reads STATUS in a single byte.
        opcode: 0xFF
        out: { like: STATUS }
        spi: opcode:8 / out
