#[derive(Debug, Default, PartialEq)]
pub struct Bus {
    pub description: String,
    pub spi: Option<Spi>,
    pub i2c: Option<I2c>,
}

#[derive(Debug, PartialEq)]
pub struct Spi {
    pub description: String,
    pub header_bits: u32,
    pub address_shift: u32,
    pub read_flag: u128,
    pub write_flag: u128,
    pub read_dummy_bytes: u32,
    pub unverified: Option<String>,
}

#[derive(Debug, PartialEq)]
pub struct I2c {
    pub description: String,
    pub address: u128,
}

impl Spi {
    /// The name of the generated `Frame` constant.
    pub fn frame_name(&self) -> &'static str {
        if self.unverified.is_some() { "ASSUMED" } else { "DEFAULT" }
    }
}
