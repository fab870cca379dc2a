# The registers of a burst exist, and one transfer can move them together.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    auto_increment: true
    bus: { i2c: { address: 0x10 } }
    registers:
      ODD: { address: 0, size: 7 }
      FIRST_PAGE: { address: 1, page: 0 }
      SECOND_PAGE: { address: 2, page: 1 }
      INPUT: { address: 3, access: read-only }
      OUTPUT: { address: 4, access: write-only }
      SLOW: { address: 5, i2c: { read: "address:8 ; wait:1ms data" } }
      ON: { address: 0x10, array: { count: 4, stride: 2 } }
      OFF: { address: 0x11, array: { count: 3, stride: 2 } }
    bursts:
      MISSPELT: { registers: [IMPUT] }  # <- error
      EMPTY: { registers: [] }  # <- error
      RAGGED: { registers: [ODD] }  # <- error
      TWO_PAGES: { registers: [FIRST_PAGE, SECOND_PAGE] }  # <- error
      TWO_WAYS: { registers: [INPUT, OUTPUT] }  # <- error
      OWN_FRAMES: { registers: [SLOW] }  # <- error
      CHANNEL: { registers: [ON, OFF], indexed: true }  # <- error
  stands_still:
    address_bits: 8
    register_bits: 8
    registers:
      X: { address: 0 }
    bursts:
      SAMPLE: { registers: [X] }  # <- error
