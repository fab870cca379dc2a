# A burst must not pass over a register that a read clears, unless it hands that to the caller.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    auto_increment: true
    registers:
      X: { address: 0 }
      EVENTS: { address: 1, access: read-only, fields: &flag { DONE: { bits: 0, on_read: clear } } }
      Y: { address: 2 }
      RAW: { address: 1, alias: true }
      LEVEL: { address: 0x10, array: { count: 4 } }
      THIRD_EVENTS: { address: 0x12, alias: true, fields: *flag }
      FIRST_PAGE: { address: 0x20, page: 0 }
      SECOND_PAGE: { address: 0x20, page: 1, fields: *flag }
      EVERY_PAGE: { address: 0x20, alias: true }
    bursts:
      SKIPPING: { registers: [X, Y] }  # <- error
      THROUGH_ALIAS: { registers: [X, RAW, Y] }  # <- error
      AT_ONE_INDEX: { registers: [LEVEL], indexed: true }  # <- error
      ON_ANY_PAGE: { registers: [EVERY_PAGE] }  # <- error
      LISTED: { registers: [X, EVENTS, Y] }
      ON_ANOTHER_PAGE: { registers: [FIRST_PAGE] }
