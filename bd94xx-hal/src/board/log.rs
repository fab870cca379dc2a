//! Logarithms in fixed point, for the two BD9470A equations that are not ratios.

/// The fixed-point value of 1.
pub(super) const ONE: u64 = 1 << 26;

/// The base-2 logarithm of `value`, times [`ONE`]. Zero counts as one.
pub(super) const fn log2(value: u32) -> u64 {
    let Some(whole) = value.checked_ilog2() else {
        return 0;
    };
    // Squaring a number in 1..2 doubles its logarithm, which shifts the next bit into view.
    let mut mantissa = (value as u64) << (31 - whole);
    let mut log = whole as u64 * ONE;
    let mut bit = ONE / 2;
    while bit > 0 {
        mantissa = (mantissa * mantissa) >> 31;
        if mantissa >= 1 << 32 {
            mantissa /= 2;
            log += bit;
        }
        bit /= 2;
    }
    log
}

/// The largest number whose [`log2`] is at most `log`.
pub(super) const fn exp2(log: u64) -> u32 {
    let mut value = 0;
    let mut bit = 1 << 31;
    while bit > 0 {
        if log2(value | bit) <= log {
            value |= bit;
        }
        bit /= 2;
    }
    value
}
