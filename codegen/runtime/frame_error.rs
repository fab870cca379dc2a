/// Why `Frame::new` refused a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameError {
    /// The shifted address or a flag does not fit the header.
    TooWide,
    /// A flag would change the address.
    FlagInAddress,
    /// A read would look like a write.
    SameFlags,
}

impl FrameError {
    /// Why an address of `bits` bits, moved up by `shift`, cannot share a header with `flags`.
    pub(super) const fn find(header_bits: u32, bits: u32, shift: u32, flags: u128) -> Option<Self> {
        if shift + bits > header_bits || flags >> header_bits != 0 {
            Some(Self::TooWide)
        } else if (flags >> shift) & ((1 << bits) - 1) != 0 {
            Some(Self::FlagInAddress)
        } else {
            None
        }
    }
}

impl core::fmt::Display for FrameError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::TooWide => "the shifted address or a flag does not fit the header",
            Self::FlagInAddress => "a flag uses a bit of the address",
            Self::SameFlags => "the read flag equals the write flag",
        })
    }
}

impl core::error::Error for FrameError {}

#[cfg(feature = "defmt")]
impl defmt::Format for FrameError {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self {
            Self::TooWide => defmt::write!(f, "TooWide"),
            Self::FlagInAddress => defmt::write!(f, "FlagInAddress"),
            Self::SameFlags => defmt::write!(f, "SameFlags"),
        }
    }
}
