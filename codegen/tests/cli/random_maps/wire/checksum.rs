//! Random CRCs, computed by long division as in a textbook. Bits are listed highest first.

use super::{Bits, Dice, bits_of, number_of};

#[derive(Clone)]
pub struct Checksum {
    pub name: String,
    /// Without its highest term, so as long as the CRC.
    pub polynomial: Bits,
    pub init: Bits,
    pub final_xor: Bits,
    pub reflect: bool,
    pub is_little_endian: bool,
    pub starts_at: &'static str,
    pub every: Option<usize>,
}

impl Checksum {
    pub fn random(number: usize, dice: &mut Dice<'_>) -> Self {
        let width = if dice.one_in(3) { 1 + dice.below(32) } else { 8 * (1 + dice.below(4)) };
        let mut polynomial = dice.bits(width);
        polynomial[width - 1] = true;
        Self {
            name: format!("crc{number}"),
            polynomial,
            init: dice.bits(width),
            final_xor: dice.bits(width),
            reflect: dice.one_in(3),
            is_little_endian: width.is_multiple_of(8) && dice.one_in(2),
            starts_at: ["data", "transfer", "i2c-start", "i2c-restart"][number % 4],
            every: dice.pick([None, None, None, None, Some(8), Some(16)]).flatten(),
        }
    }

    /// The checksum of `message`. Both are in the order of the wire.
    pub fn of(&self, message: &[bool]) -> Bits {
        let (width, mut rest) = (self.polynomial.len(), message.to_vec());
        if self.reflect {
            rest.chunks_mut(8).for_each(<[_]>::reverse);
        }
        rest.extend(vec![false; width]);
        subtract(&mut rest, &self.init);
        for at in 0..message.len() {
            if rest[at] {
                subtract(&mut rest[at + 1..], &self.polynomial);
            }
        }
        let mut remainder = rest.split_off(message.len());
        if self.reflect {
            remainder.reverse();
        }
        subtract(&mut remainder, &self.final_xor);
        match self.is_little_endian {
            true => remainder.chunks(8).rev().flatten().copied().collect(),
            false => remainder,
        }
    }

    pub fn to_yaml(&self) -> String {
        let Self { name, reflect, starts_at, .. } = self;
        let [polynomial, init, final_xor] =
            [&self.polynomial, &self.init, &self.final_xor].map(|bits| number_of(bits));
        let order = if self.is_little_endian { "little" } else { "big" };
        let every = self.every.map(|bits| format!(", every: {bits}")).unwrap_or_default();
        format!(
            "{name}: {{ bits: {}, polynomial: {polynomial}, init: {init}, final_xor: {final_xor}, \
             reflect: {reflect}, byte_order: {order}, starts_at: {starts_at}{every} }}",
            self.polynomial.len()
        )
    }
}

fn subtract(from: &mut [bool], bits: &[bool]) {
    from.iter_mut().zip(bits).for_each(|(from, bit)| *from ^= bit);
}

/// The values are those that catalogues of CRCs list for the text `123456789`.
#[test]
fn the_reference_gives_the_check_values_of_known_crcs() {
    for (name, width, polynomial, init, reflect, final_xor, check) in [
        ("CRC-8/SMBUS", 8, 0x07, 0, false, 0, 0xF4),
        ("CRC-8/NRSC-5", 8, 0x31, 0xFF, false, 0, 0xF7),
        ("CRC-5/USB", 5, 0x05, 0x1F, true, 0x1F, 0x19),
        ("CRC-16/RIELLO", 16, 0x1021, 0xB2AA, true, 0, 0x63D0),
        ("CRC-32", 32, 0x04C1_1DB7, 0xFFFF_FFFF, true, 0xFFFF_FFFF, 0xCBF4_3926),
    ] {
        let [polynomial, init, final_xor] =
            [polynomial, init, final_xor].map(|n| bits_of(n, width));
        let checksum = Checksum {
            name: name.into(),
            polynomial,
            init,
            final_xor,
            reflect,
            is_little_endian: false,
            starts_at: "data",
            every: None,
        };
        let text = Vec::from_iter("123456789".bytes().flat_map(|byte| bits_of(byte.into(), 8)));
        assert_eq!(number_of(&checksum.of(&text)), check, "{name}");
    }
}
