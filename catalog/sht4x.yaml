# Sensirion SHT40, SHT41 and SHT45: measure temperature and humidity.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  sht4x:
    byte_order: big
    checksums:
      crc: { bits: 8, polynomial: 0x31, init: 0xFF, starts_at: data, every: 16 }
    bus:
      # There are no registers. A reply is a read of its own, after a STOP and a wait.
      i2c:
        address: 0x44
        command: opcode:8 ; wait out crc
    commands:
      MEASURE:
        opcode: 0xFD
        wait: 10 ms
        out:
          size: 32
          fields:
            TEMPERATURE: { bits: "31:16", scale: 175/65535, offset: -45, unit: °C }
            HUMIDITY:
              description: Can be a little below 0 or above 100.
              bits: "15:0"
              scale: 125/65535
              offset: -6
              unit: "%"
      SERIAL_NUMBER: { opcode: 0x89, wait: 10 ms, out: { size: 32 } }
      SOFT_RESET: { opcode: 0x94, wait: 1 ms }
