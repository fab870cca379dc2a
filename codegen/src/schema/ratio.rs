//! Exact fractions, for scales and waits.

use std::fmt;

use super::number::Refusal;
use crate::diagnostic::quoted;
use crate::limits;

/// In lowest terms, with the sign in the numerator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    pub numerator: i64,
    pub denominator: i64,
}

impl Ratio {
    pub const ZERO: Self = Self { numerator: 0, denominator: 1 };
    pub const ONE: Self = Self { numerator: 1, denominator: 1 };

    /// Reads `-45`, `7.8125`, `2.5e-6` or `175/65535`.
    pub fn parse(typed: &str) -> Result<Self, Refusal> {
        let (top, bottom) = typed.split_once('/').unwrap_or((typed, "1"));
        let quotient = || {
            let ((a, b), (c, d)) = (decimal(top)?, decimal(bottom)?);
            Self::new(a.checked_mul(d)?, b.checked_mul(c)?)
        };
        quotient().ok_or_else(|| {
            Refusal::new(format!("{} is not a number of up to 18 digits", quoted(typed)))
                .help("write it like -45, 7.8125, 2.5e-6 or 175/65535")
        })
    }

    pub fn new(numerator: i128, denominator: i128) -> Option<Self> {
        let common = gcd(numerator, denominator).checked_mul(denominator.signum())?;
        Some(Self {
            numerator: numerator.checked_div(common)?.try_into().ok()?,
            denominator: denominator.checked_div(common)?.try_into().ok()?,
        })
    }
}

pub fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.saturating_abs() } else { gcd(b, a.wrapping_rem(b)) }
}

/// A numerator, and a power of ten to divide it by.
fn decimal(text: &str) -> Option<(i128, i128)> {
    let text = text.trim().replace('_', "");
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let number: i128 = format!("{whole}{fraction}").parse().ok()?;
    let exponent = i32::from(exponent.parse::<i8>().ok()?) - i32::try_from(fraction.len()).ok()?;
    let power = 10_i128.checked_pow(exponent.unsigned_abs())?;
    if exponent < 0 { Some((number, power)) } else { Some((number.checked_mul(power)?, 1)) }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = (i128::from(self.numerator), i128::from(self.denominator));
        let Some(places) = (0..=12).find(|&places| 10_i128.pow(places) % denominator == 0) else {
            return write!(f, "{numerator}/{denominator}");
        };
        let (sign, size) = (if numerator < 0 { "-" } else { "" }, numerator.abs());
        write!(f, "{sign}{}", size / denominator)?;
        let fraction = size % denominator * 10_i128.pow(places) / denominator;
        if places > 0 { write!(f, ".{fraction:00$}", places as usize) } else { Ok(()) }
    }
}

/// A time that the chip needs, rounded up to whole microseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wait {
    pub micros: u32,
}

impl Wait {
    /// Reads `10 ms` or `8.3ms`.
    pub fn parse(typed: &str) -> Result<Self, Refusal> {
        const UNITS: [(&str, u128); 6] = [
            ("ns", 1),
            ("us", 1_000),
            ("µs", 1_000),
            ("μs", 1_000),
            ("ms", 1_000_000),
            ("s", 1_000_000_000),
        ];
        let micros = UNITS.iter().find_map(|(unit, nanos)| {
            let Ratio { numerator, denominator } =
                Ratio::parse(typed.trim().strip_suffix(unit)?).ok()?;
            Some((u128::try_from(numerator).ok()? * nanos).div_ceil(denominator as u128 * 1_000))
        });
        match micros {
            Some(micros) if (1..=limits::WAIT_SECONDS * 1_000_000).contains(&micros) => {
                Ok(Self { micros: micros as u32 })
            }
            Some(_) => Err(Refusal::new(format!(
                "a wait must be longer than 0, and at most the limit of {} s",
                limits::WAIT_SECONDS
            ))),
            None => Err(Refusal::new(format!("{} is not a time", quoted(typed)))
                .help("write it like `10 ms`, in ns, us, ms or s; in a frame, `wait:10ms`")),
        }
    }
}

impl fmt::Display for Wait {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.micros {
            micros if micros.is_multiple_of(1_000) => write!(f, "{} ms", micros / 1_000),
            micros => write!(f, "{micros} us"),
        }
    }
}
