//! The CIE 1976 lightness curve, in steps fine enough to reach every brightness.
//!
//! The 256 levels of `Brightness::from_lightness` are up to 11/1024 apart, which would show as
//! steps in a slow fade.

use crate::Brightness;

/// A point on the curve: (L* + 16) / 116, in 8192ths. Equal distances look like equal changes.
pub(super) type Position = u16;

const WHITE: u32 = 8192;
/// L* = 0.
const BLACK: u32 = (WHITE * 16).div_ceil(116);
/// L* = 8. The curve is a line below this, and a cube above.
const KNEE: u32 = WHITE * 24 / 116;

/// The bits that `light` has below one step of a `Brightness`.
const FRACTION_BITS: u32 = 21;
/// The line's slope, 108/841, in the units of `light`.
const SLOPE: u32 = (1 << 31) / WHITE * 108 / 841;

/// The luminance at `position`. White is 2^31.
const fn light(position: u32) -> u32 {
    if position <= KNEE {
        position.saturating_sub(BLACK) * SLOPE
    } else {
        ((position * position) >> 8) * position
    }
}

/// The nearest brightness to `position`, which is at most that of [`Brightness::FULL`].
pub(super) const fn brightness_at(position: Position) -> Brightness {
    let half = 1 << (FRACTION_BITS - 1);
    Brightness::saturating_from_raw(((light(position as u32) + half) >> FRACTION_BITS) as u16)
}

/// The first position that gives at least the light of `brightness`, by binary search.
pub(super) const fn position_of(brightness: Brightness) -> Position {
    let wanted = (brightness.raw() as u32) << FRACTION_BITS;
    let (mut low, mut high) = (BLACK, WHITE);
    while low < high {
        let middle = (low + high) / 2;
        if light(middle) < wanted {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low as Position
}
