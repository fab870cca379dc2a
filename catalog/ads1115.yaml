# TI ADS1115: one conversion.
# This is a worked example, not a full map, and it has not been tried on silicon.
version: 1
chips:
  ads1115:
    address_bits: 2
    register_bits: 16
    byte_order: big
    bus:
      i2c: { address: 0x48 }
    registers:
      CONVERSION: { address: 0, access: read-only, signed: true, reset: 0x0000 }
      CONFIG:
        address: 1
        reset: 0x8583
        fields:
          OS:
            description: Writing 1 starts a conversion. It reads 0 until the result is there.
            bits: 15
            # Writing 0 does nothing, so `modify` starts no conversion by accident.
            on_write: one-to-set
          INPUT:
            bits: "14:12"
            enum:
              Ain0ToAin1: 0
              Ain0ToAin3: 1
              Ain1ToAin3: 2
              Ain2ToAin3: 3
              Ain0: 4
              Ain1: 5
              Ain2: 6
              Ain3: 7
          RANGE:
            bits: "11:9"
            enum: { Mv6144: 0, Mv4096: 1, Mv2048: 2, Mv1024: 3, Mv512: 4, Mv256: 5 }
          SINGLE_SHOT: { bits: 8 }
          RATE:
            bits: "7:5"
            enum: { Hz8: 0, Hz16: 1, Hz32: 2, Hz64: 3, Hz128: 4, Hz250: 5, Hz475: 6, Hz860: 7 }
          ALERT: { bits: "1:0", enum: { AfterOne: 0, AfterTwo: 1, AfterFour: 2, Never: 3 } }
