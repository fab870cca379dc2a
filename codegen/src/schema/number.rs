//! Numbers and bit ranges, as datasheets print them.

use std::fmt;
use std::num::IntErrorKind;

use crate::diagnostic::{Report, Span, quoted};
use crate::limits::REGISTER_BITS;

/// Why a piece of text was refused, and what to write instead.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub cause: String,
    pub help: Option<String>,
}

impl Refusal {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), help: None }
    }

    /// A cause that starts by quoting the text.
    fn of(typed: &str, complaint: &str) -> Self {
        Self::new(format!("{} {complaint}", quoted(typed)))
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn report(self, span: Span, report: &mut Report) {
        let fault = report.error(span, self.cause);
        self.help.map(|help| fault.help(help));
    }
}

pub fn unsigned(typed: &str) -> Result<u128, Refusal> {
    let Integer { negative, magnitude } = Integer::parse(typed)?;
    if negative { Err(Refusal::of(typed, "is negative")) } else { Ok(magnitude) }
}

/// The lowest `width` bits.
pub fn ones(width: u32) -> u128 {
    u128::MAX.checked_shr(128u32.saturating_sub(width)).unwrap_or(0)
}

/// `0x0A`, with as many digits as `bits` can fill.
pub fn hex(number: impl Into<u128>, bits: u32) -> String {
    format!("0x{:01$X}", number.into(), bits.div_ceil(4) as usize)
}

pub fn bits_needed(number: u128) -> u32 {
    128 - number.leading_zeros()
}

/// Any `u128` or `i128`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    pub negative: bool,
    pub magnitude: u128,
}

impl Integer {
    pub fn parse(typed: &str) -> Result<Self, Refusal> {
        let text = typed.trim().to_ascii_lowercase().replace('_', "");
        let body = text.strip_prefix(['-', '+']).unwrap_or(&text);
        let (digits, radix) = match (body.strip_suffix('h'), body.split_at_checked(2)) {
            (Some(digits), _) | (_, Some(("0x", digits))) => (digits, 16),
            (_, Some(("0b", digits))) => (digits, 2),
            (_, Some(("0o", digits))) => (digits, 8),
            _ => (body, 10),
        };
        let magnitude = match u128::from_str_radix(digits, radix) {
            Ok(magnitude) if !digits.starts_with('+') => magnitude,
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
                return Err(Refusal::of(typed, "has more than 128 bits"));
            }
            _ => {
                let refusal = Refusal::of(typed, "is not a whole number");
                return Err(refusal.help("write it like 17, 0x11, 11h or 0b1_0001"));
            }
        };
        if radix == 10 && digits.starts_with('0') && magnitude != 0 {
            return Err(leading_zero(typed, magnitude));
        }
        Ok(Self { negative: text.starts_with('-') && magnitude != 0, magnitude })
    }

    pub fn successor(self) -> Self {
        let Self { negative, magnitude } = self;
        let magnitude = if negative { magnitude - 1 } else { magnitude.saturating_add(1) };
        Self { negative: negative && magnitude != 0, magnitude }
    }

    /// What the bits of a field mean as a number.
    pub fn from_field(bits: u128, width: u32, signed: bool) -> Self {
        let negative = signed && bits >> (width - 1) == 1;
        let magnitude = if negative { bits.wrapping_neg() & ones(width) } else { bits };
        Self { negative, magnitude }
    }

    /// The number as the bits of a field, if it fits.
    pub fn to_field(self, width: u32, signed: bool) -> Option<u128> {
        let bits = if self.negative { self.magnitude.wrapping_neg() } else { self.magnitude }
            & ones(width);
        (Self::from_field(bits, width, signed) == self).then_some(bits)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.negative { "-" } else { "" }, self.magnitude)
    }
}

fn leading_zero(typed: &str, decimal: u128) -> Refusal {
    let digits = decimal.to_string();
    let mut help = format!("write {digits} for decimal, 0x{digits} for hexadecimal");
    for (prefix, name, highest) in [("0o", "octal", '7'), ("0b", "binary", '1')] {
        if digits.chars().all(|digit| digit <= highest) {
            help += &format!(", {prefix}{digits} for {name}");
        }
    }
    Refusal::of(typed, "is ambiguous: a leading zero does not say which base").help(help)
}

/// A run of up to 128 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bits {
    pub lsb: u32,
    pub width: u32,
}

impl Bits {
    pub fn parse(typed: &str) -> Result<Self, Refusal> {
        let text = typed.trim();
        let text = text.strip_prefix('[').and_then(|text| text.strip_suffix(']')).unwrap_or(text);
        let (high, low) = text.split_once(':').unwrap_or((text, text));
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
        let bit = |text| match unsigned(text) {
            Ok(bit) if bit < REGISTER_BITS.into() => Ok(bit as u32),
            Ok(bit) => Err(Refusal::new(format!(
                "bit {bit} does not exist: registers have at most {REGISTER_BITS} bits"
            ))),
            Err(refusal) if is_digits(text) => Err(refusal),
            Err(_) => Err(Refusal::of(typed, "is not a bit or a range of bits")
                .help("write it like 3, \"7:0\" or \"[7:0]\", with straight quotes")),
        };
        let (high, low) = (bit(high)?, bit(low)?);
        if high < low {
            let help = format!("write \"{low}:{high}\"; bit 0 is the least significant");
            return Err(Refusal::of(typed, "has the low bit first").help(help));
        }
        if high - low >= 128 {
            let help = "make it an array of narrower fields";
            return Err(
                Refusal::of(typed, "is more than the 128 bits that a field can have").help(help)
            );
        }
        Ok(Self { lsb: low, width: high - low + 1 })
    }

    pub fn msb(self) -> u32 {
        self.lsb + self.width - 1
    }

    /// Of those of the bits that are below bit 128.
    pub fn mask(self) -> u128 {
        ones(self.width).checked_shl(self.lsb).unwrap_or(0)
    }

    /// What lies in the `window`th 128 bits of a wide register, counted from that window's start.
    pub fn in_window(self, window: u32) -> Option<Self> {
        let lsb = self.lsb.saturating_sub(128 * window);
        let end = (self.lsb + self.width).saturating_sub(128 * window).min(128);
        (lsb < end).then(|| Self { lsb, width: end - lsb })
    }

    pub fn shifted(self, by: u32) -> Self {
        Self { lsb: self.lsb + by, ..self }
    }

    /// `bit 3` or `bits 7:0`.
    pub fn in_words(self) -> String {
        format!("bit{} {self}", if self.width == 1 { "" } else { "s" })
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.width {
            1 => write!(f, "{}", self.lsb),
            _ => write!(f, "{}:{}", self.msb(), self.lsb),
        }
    }
}
