/// `(raw * MULTIPLIER + ADDEND) / DIVISOR`, exactly and without floating point.
///
/// The generator has checked that no raw value overflows, down to millionths of the unit.
pub struct Scale<const MULTIPLIER: i64, const ADDEND: i64, const DIVISOR: i64>;

impl<const MULTIPLIER: i64, const ADDEND: i64, const DIVISOR: i64>
    Scale<MULTIPLIER, ADDEND, DIVISOR>
{
    /// The quantity in `PARTS` of its unit. A half is rounded up.
    pub const fn apply<const PARTS: i64>(raw: i64) -> i64 {
        let exact = raw * MULTIPLIER + ADDEND;
        let (whole, rest) = (exact.div_euclid(DIVISOR), exact.rem_euclid(DIVISOR));
        whole * PARTS + (2 * rest * PARTS + DIVISOR) / (2 * DIVISOR)
    }

    /// The nearest raw value to a quantity in `PARTS` of its unit, if that is `least` to `most`.
    pub const fn invert<const PARTS: i64>(quantity: i64, least: i64, most: i64) -> Option<i64> {
        // Working with a positive multiplier keeps the rounding the same for every scale.
        let sign = MULTIPLIER.signum();
        let Some(quantity) = quantity.checked_mul(sign) else { return None };
        let (whole, rest) = (quantity.div_euclid(PARTS), quantity.rem_euclid(PARTS));
        // Everything is doubled, so that adding half a step needs no fraction.
        let small = 2 * rest * DIVISOR / PARTS + (MULTIPLIER - 2 * ADDEND) * sign;
        let doubled = whole.saturating_mul(2 * DIVISOR).saturating_add(small);
        let raw = doubled.div_euclid(2 * MULTIPLIER * sign);
        if least <= raw && raw <= most { Some(raw) } else { None }
    }

    pub const fn to_f32(raw: i64) -> f32 {
        (raw * MULTIPLIER + ADDEND) as f32 / DIVISOR as f32
    }
}
