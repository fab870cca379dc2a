# Lumissil IS31FL3731: draw a frame on 144 LEDs.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  is31fl3731:
    address_bits: 8
    register_bits: 8
    auto_increment: true
    bus:
      i2c: { address: 0x74 }
    # Pages 0 to 7 are the frames, and page 0Bh has the settings. Two frames are enough to draw in
    # one while the other is shown.
    pages: { select: PAGE }
    registers:
      PAGE: { address: 0xFD, access: write-only }
      PICTURE:
        address: 0x01
        page: 0x0B
        reset: 0x00
        fields:
          FRAME: { bits: "2:0", description: The frame that is shown. }
      SHUTDOWN:
        address: 0x0A
        page: 0x0B
        reset: 0x00
        fields:
          AWAKE: { bits: 0 }
    buffers:
      FRAME0_ON: { address: 0x00, page: 0, length: 18, description: A bit for each LED. }
      FRAME0_PWM: { address: 0x24, page: 0, length: 144, description: A byte for each LED. }
      FRAME1_ON: { address: 0x00, page: 1, length: 18, description: A bit for each LED. }
      FRAME1_PWM: { address: 0x24, page: 1, length: 144, description: A byte for each LED. }
