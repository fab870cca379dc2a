# Analog Devices TMC5160: move to a position, and read where the motor is.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  tmc5160:
    address_bits: 7
    register_bits: 32
    byte_order: big
    bus:
      # The chip answers a read in the next frame, so the request goes out twice.
      spi:
        read: 0 address:7 any:32 ; 0 address:7 any:32 / status data
        write: 1 address:7 data / status
    status:
      size: 8
      fields:
        POSITION_REACHED: { bits: 5 }
        VELOCITY_REACHED: { bits: 4 }
        STANDSTILL: { bits: 3 }
        STALLED: { bits: 2 }
        DRIVER_ERROR: { bits: 1 }
        WAS_RESET: { bits: 0 }
    registers:
      IHOLD_IRUN:
        address: 0x10
        access: write-only
        fields:
          HOLD_DELAY: { bits: "19:16" }
          RUN_CURRENT: { bits: "12:8" }
          HOLD_CURRENT: { bits: "4:0" }
      RAMPMODE:
        address: 0x20
        fields:
          MODE: { bits: "1:0", enum: { Position: 0, Forward: 1, Backward: 2, Hold: 3 } }
      XACTUAL: { address: 0x21, signed: true, volatile: true, description: In microsteps. }
      VACTUAL:
        address: 0x22
        access: read-only
        fields:
          VELOCITY: { bits: "23:0", signed: true }
      AMAX:
        address: 0x26
        access: write-only
        fields:
          ACCELERATION: { bits: "15:0" }
      VMAX:
        address: 0x27
        access: write-only
        fields:
          VELOCITY: { bits: "22:0" }
      DMAX: { address: 0x28, like: AMAX }
      D1: { address: 0x2A, like: AMAX, description: Must not be 0 in Position mode. }
      VSTOP:
        description: Must not be 0 in Position mode.
        address: 0x2B
        access: write-only
        fields:
          VELOCITY: { bits: "17:0" }
      XTARGET: { address: 0x2D, signed: true, description: A write starts the move. }
      CHOPCONF:
        address: 0x6C
        fields:
          OFF_TIME: { bits: "3:0", description: 0 turns the bridges off. }
    restore: { last: [XTARGET] }
