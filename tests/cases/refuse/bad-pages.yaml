# The selector can be written from every page and holds every page. `restore` names registers once.
version: 1
chips:
  misspelt:
    address_bits: 8
    register_bits: 8
    pages: { select: BANK.NUMBR }  # <- error
    registers:
      BANK: { address: 0, fields: { NUMBER: { bits: "1:0" } } }
  array:
    address_bits: 8
    register_bits: 8
    pages: { select: BANK }  # <- error
    registers:
      BANK: { address: 0, array: { count: 2 } }
  read_only:
    address_bits: 8
    register_bits: 8
    pages: { select: BANK }  # <- error
    registers:
      BANK: { address: 0, access: read-only }
  wide:
    address_bits: 8
    register_bits: 8
    pages: { select: BANK.NUMBER }  # <- error
    registers:
      BANK: { address: 0, size: 136, byte_order: big, fields: { NUMBER: { bits: 0 } } }
  on_one_page:
    address_bits: 8
    register_bits: 8
    pages: { select: BANK.NUMBER }
    registers:
      BANK: { address: 0, page: 0, fields: { NUMBER: { bits: "1:0" } } }  # <- error
      FIFTH: { address: 1, page: 4 }  # <- error
      FORGET_PAGE: { address: 2 }  # <- error
  restored:
    address_bits: 8
    register_bits: 8
    registers:
      MODE: { address: 0 }
      ID: { address: 1, access: read-only }
      GAIN: { address: 2, array: { count: 2, names: "GAIN{n}" } }
    restore:
      first:
        - MODE
        - MODES  # <- error
        - ID  # <- error
        - GAIN1  # <- error
      last: [MODE]  # <- error
