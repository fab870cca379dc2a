# Each of these frames cannot be read.
version: 1
chips:
  demo:
    bus: { spi: { filler: 0xFF } }
    commands:
      EMPTY_TRANSFER: { spi: "0x06 ; ; 0x02" }  # <- error
      THREE_LINES: { spi: "0x06 / any:8 / any:8" }  # <- error
      DECIMAL: { spi: "128 data" }  # <- error
      NO_WIDTH: { spi: "1 address data" }  # <- error
      SPACE_AFTER_COLON: { spi: "1 address: 7 data" }  # <- error
      WIDE_STRAP: { spi: "strap[8:1]" }  # <- error
      MISSPELT: { spi: "1 adress:7 data" }  # <- error
      SIZED_DATA: { spi: "0x02 data:8" }  # <- error
      ADDEND: { spi: "address+1:8" }  # <- error
      BACKWARDS: { spi: "address[0:7]" }  # <- error
      NO_UNIT: { spi: "0x02 ; wait:10" }  # <- error
      UNKNOWN_CHECKSUM: { spi: 0x01 pec }  # <- error
      MISSPELT_WORD: { spi: 0x01 dat }  # <- error
      NO_TIME: { opcode: 1, wait: 0 ms }  # <- error
