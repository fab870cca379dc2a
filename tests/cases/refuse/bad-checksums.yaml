# A checksum's numbers fit its width, and a frame can name it.
version: 1
chips:
  demo:
    checksums:
      crc-8: { bits: 8, polynomial: 0x07, starts_at: data }  # <- error
      Status: { bits: 8, polynomial: 0x07, starts_at: data }  # <- error
      too_long: { bits: 8, polynomial: 0x1021, starts_at: data }  # <- error
      mirrored: { bits: 8, polynomial: 0x8C, starts_at: data }  # <- error
      wide_start: { bits: 8, polynomial: 0x07, init: 0xFFFF, starts_at: data }  # <- error
      ragged: { bits: 15, polynomial: 0x4599, byte_order: little, starts_at: data }  # <- error
      from_where: { bits: 8, polynomial: 0x07 }  # <- error
      from_nowhere: { bits: 8, polynomial: 0x07, starts_at: header }  # <- error
    bus: { spi: { command: too_long mirrored wide_start ragged from_where from_nowhere } }
    commands:
      NOP: {}
