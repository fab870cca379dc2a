# Semtech SX1276: send a LoRa packet. In FSK mode, most addresses mean something else.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  sx1276:
    address_bits: 7
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      spi:
        read: 0 address:7 data
        write: 1 address:7 data
    registers:
      OP_MODE:
        address: 0x01
        # MODE goes back to Standby once a packet is sent.
        volatile: true
        fields:
          LORA: { bits: 7, description: Changes only in Sleep. }
          MODE:
            bits: "2:0"
            enum: { Sleep: 0, Standby: 1, Transmit: 3, Receive: 5, ReceiveOne: 6 }
      FREQUENCY:
        description: The carrier, with the usual 32 MHz crystal.
        address: 0x06
        size: 24
        reset: 0x6C8000
        scale: 32000000/524288
        unit: Hz
      FIFO_POINTER: { address: 0x0D, volatile: true }
      FIFO_TX_BASE: { address: 0x0E, reset: 0x80 }
      IRQ_FLAGS:
        address: 0x12
        reset: 0x00
        fields:
          RX_TIMEOUT: { bits: 7, on_write: one-to-clear }
          RX_DONE: { bits: 6, on_write: one-to-clear }
          CRC_ERROR: { bits: 5, on_write: one-to-clear }
          VALID_HEADER: { bits: 4, on_write: one-to-clear }
          TX_DONE: { bits: 3, on_write: one-to-clear }
          CAD_DONE: { bits: 2, on_write: one-to-clear }
          CHANNEL_CHANGE: { bits: 1, on_write: one-to-clear }
          CAD_DETECTED: { bits: 0, on_write: one-to-clear }
      PAYLOAD_LENGTH: { address: 0x22, reset: 0x01 }
      VERSION: { address: 0x42, access: read-only }
    buffers:
      FIFO: { address: 0x00, max_bytes: 256 }
