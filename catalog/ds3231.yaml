# Analog Devices DS3231: read and set the time in one transfer, so that it cannot tear.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  ds3231:
    address_bits: 8
    register_bits: 8
    byte_order: big
    auto_increment: true
    bus:
      i2c: { address: 0x68 }
    registers:
      # The clock runs by itself, so these are volatile.
      SECOND: { address: 0x00, volatile: true, encoding: bcd }
      MINUTE: { address: 0x01, volatile: true, encoding: bcd }
      HOUR:
        address: 0x02
        volatile: true
        fields:
          TWELVE_HOUR: { bits: 6 }
          COUNT: { bits: "5:0", encoding: bcd, description: "0 to 23, unless TWELVE_HOUR is set." }
      WEEKDAY: { address: 0x03, volatile: true, description: 1 to 7. You choose which day is 1. }
      DAY: { address: 0x04, volatile: true, encoding: bcd }
      MONTH:
        address: 0x05
        volatile: true
        fields:
          CENTURY: { bits: 7, description: Flips when YEAR goes from 99 to 0. }
          COUNT: { bits: "4:0", encoding: bcd }
      YEAR: { address: 0x06, volatile: true, encoding: bcd }
      STATUS:
        address: 0x0F
        fields:
          STOPPED:
            description: The oscillator has stopped at some point, so the time may be wrong.
            bits: 7
            on_write: zero-to-clear
          OUTPUT_32KHZ: { bits: 3 }
          BUSY: { bits: 2, access: read-only }
          ALARM: { bits: 0, on_write: zero-to-clear, array: { count: 2, first: 1 } }
      TEMPERATURE:
        address: 0x11
        size: 16
        access: read-only
        fields:
          CELSIUS: { bits: "15:6", signed: true, scale: 0.25, unit: °C }
    bursts:
      TIME: { registers: [SECOND, MINUTE, HOUR, WEEKDAY, DAY, MONTH, YEAR] }
