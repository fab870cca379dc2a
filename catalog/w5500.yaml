# WIZnet W5500: send a packet on socket 0.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  w5500:
    address_bits: 16
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      # The block travels in every frame, so it is a page that needs no selector. Block 0 has the
      # common registers, and blocks 1 to 3 have socket 0's registers and buffers.
      spi:
        read: address:16 page:5 0 00 data
        write: address:16 page:5 1 00 data
    registers:
      GATEWAY: { address: 0x0001, page: 0, size: 32, reset: 0 }
      SUBNET_MASK: { address: 0x0005, page: 0, size: 32, reset: 0 }
      MAC: { address: 0x0009, page: 0, size: 48, reset: 0 }
      IP: { address: 0x000F, page: 0, size: 32, reset: 0 }
      VERSION: { address: 0x0039, page: 0, access: read-only, reset: 0x04 }
      S0_MODE:
        address: 0x0000
        page: 1
        reset: 0x00
        fields:
          PROTOCOL: { bits: "3:0", enum: { Closed: 0, Tcp: 1, Udp: 2, Raw: 4 } }
      S0_COMMAND:
        description: Goes back to Idle once the chip has taken the command.
        address: 0x0001
        page: 1
        reset: 0x00
        volatile: true
        enum: { Idle: 0, Open: 1, Listen: 2, Connect: 4, Close: 0x10, Send: 0x20, Receive: 0x40 }
      S0_INTERRUPTS:
        address: 0x0002
        page: 1
        reset: 0x00
        fields:
          SENT: { bits: 4, on_write: one-to-clear }
          TIMEOUT: { bits: 3, on_write: one-to-clear }
          RECEIVED: { bits: 2, on_write: one-to-clear }
          DISCONNECTED: { bits: 1, on_write: one-to-clear }
          CONNECTED: { bits: 0, on_write: one-to-clear }
      S0_PORT: { address: 0x0004, page: 1, size: 16, reset: 0 }
      S0_PEER_IP: { address: 0x000C, page: 1, size: 32, volatile: true }
      S0_PEER_PORT: { address: 0x0010, page: 1, size: 16, volatile: true }
      S0_TX_FREE: { address: 0x0020, page: 1, size: 16, access: read-only }
      S0_TX_WRITE_POINTER: { address: 0x0024, page: 1, size: 16, volatile: true }
    buffers:
      # The chip maps all 16 bits of a pointer onto its smaller ring, so the offset is the pointer
      # as it is. A slice that would pass FFFFh takes two accesses.
      S0_TX: { address: 0x0000, page: 2, length: 65536 }
      S0_RX: { address: 0x0000, page: 3, length: 65536, access: read-only }
