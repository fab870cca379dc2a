# TI CC1101: send a packet.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  cc1101:
    address_bits: 6
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      # The first byte is a read bit, a burst bit and the address. A status comes back during it.
      spi:
        read: 1 0 address:6 data / status
        write: 0 0 address:6 data / status
        burst_read: 1 1 address:6 data / status
        burst_write: 0 1 address:6 data / status
        command: 0 0 opcode:6 data / status
    status:
      size: 8
      fields:
        NOT_READY: { bits: 7 }
        STATE:
          bits: "6:4"
          enum:
            Idle: 0
            Receive: 1
            Transmit: 2
            ReadyToTransmit: 3
            Calibrating: 4
            Settling: 5
            RxOverflow: 6
            TxUnderflow: 7
        FIFO_BYTES: { bits: "3:0", description: "Waiting after a read, or free after a write." }
    registers:
      PKTLEN: { address: 0x06, reset: 0xFF }
      FREQUENCY:
        description: The carrier, with the usual 26 MHz crystal.
        address: 0x0D
        size: 24
        reset: 0x1EC4EC
        scale: 26000000/65536
        unit: Hz
      # From 30h to 3Dh, the burst bit tells a status register from a command.
      TXBYTES:
        address: 0x3A
        access: read-only
        spi: &status_register { read: "1 1 address:6 data / status" }
        fields:
          UNDERFLOW: { bits: 7 }
          COUNT: { bits: "6:0" }
      RXBYTES:
        address: 0x3B
        access: read-only
        spi: *status_register
        fields:
          OVERFLOW: { bits: 7 }
          COUNT: { bits: "6:0" }
    buffers:
      FIFO: { address: 0x3F, max_bytes: 64 }
    commands:
      RESET: { opcode: 0x30 }
      RECEIVE: { opcode: 0x34 }
      TRANSMIT: { opcode: 0x35 }
      IDLE: { opcode: 0x36 }
      FLUSH_RX: { opcode: 0x3A }
      FLUSH_TX: { opcode: 0x3B }
      PUSH_BYTE:
        description: Adds one byte to the transmit FIFO, such as a packet's length.
        opcode: 0x3F
        in: { size: 8 }
