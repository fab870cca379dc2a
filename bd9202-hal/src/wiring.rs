//! How the outputs are wired, and the names that each wiring allows.

use bd9202_pac::Index;

use crate::Brightness;

/// One of the eight outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[expect(missing_docs, reason = "the variants are the pin names")]
pub enum Channel {
    Led1,
    Led2,
    Led3,
    Led4,
    Led5,
    Led6,
    Led7,
    Led8,
}

impl Channel {
    /// LED1 to LED8.
    pub const ALL: [Self; 8] = [
        Self::Led1,
        Self::Led2,
        Self::Led3,
        Self::Led4,
        Self::Led5,
        Self::Led6,
        Self::Led7,
        Self::Led8,
    ];

    pub(crate) const fn pair(self) -> Pair {
        match self {
            Self::Led1 | Self::Led2 => Pair::Led1And2,
            Self::Led3 | Self::Led4 => Pair::Led3And4,
            Self::Led5 | Self::Led6 => Pair::Led5And6,
            Self::Led7 | Self::Led8 => Pair::Led7And8,
        }
    }

    /// A bit for each of `channels`, counted from LED1.
    pub(crate) const fn mask(mut channels: &[Self]) -> u8 {
        let mut mask = 0;
        while let [channel, rest @ ..] = channels {
            mask |= 1 << *channel as u8;
            channels = rest;
        }
        mask
    }

    pub(crate) const fn index(self) -> Index<1, 8> {
        match self {
            Self::Led1 => Index::N1,
            Self::Led2 => Index::N2,
            Self::Led3 => Index::N3,
            Self::Led4 => Index::N4,
            Self::Led5 => Index::N5,
            Self::Led6 => Index::N6,
            Self::Led7 => Index::N7,
            Self::Led8 => Index::N8,
        }
    }
}

/// Two outputs that switch as one in parallel drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[expect(missing_docs, reason = "the variants are the pin names")]
pub enum Pair {
    Led1And2,
    Led3And4,
    Led5And6,
    Led7And8,
}

impl Pair {
    /// LED1 and 2 to LED7 and 8.
    pub const ALL: [Self; 4] = [Self::Led1And2, Self::Led3And4, Self::Led5And6, Self::Led7And8];

    /// A bit for both channels of each of `pairs`, counted from LED1.
    pub(crate) const fn mask(mut pairs: &[Self]) -> u8 {
        let mut mask = 0;
        while let [pair, rest @ ..] = pairs {
            mask |= 0b11 << (2 * *pair as u8);
            pairs = rest;
        }
        mask
    }
}

/// The odd channel, whose registers govern the pair.
impl From<Pair> for Channel {
    fn from(pair: Pair) -> Self {
        match pair {
            Pair::Led1And2 => Self::Led1,
            Pair::Led3And4 => Self::Led3,
            Pair::Led5And6 => Self::Led5,
            Pair::Led7And8 => Self::Led7,
        }
    }
}

/// How the board uses the outputs: [`Independent`] or [`Paired`].
pub trait Wiring: sealed::Sealed {
    /// What can be dimmed by itself.
    type Output: Copy + Into<Channel> + 'static;

    /// A brightness for each output.
    type Picture: AsRef<[Brightness]>;

    /// Every output, in the order of a [`Picture`](Self::Picture).
    const OUTPUTS: &'static [Self::Output];
}

/// Eight strings, each on a [`Channel`] of its own.
#[derive(Clone, Copy, Debug)]
pub enum Independent {}

impl Wiring for Independent {
    type Output = Channel;
    type Picture = [Brightness; 8];
    const OUTPUTS: &'static [Channel] = &Channel::ALL;
}

/// Parallel drive: four strings, each on a [`Pair`] of outputs that may be tied together.
#[derive(Clone, Copy, Debug)]
pub enum Paired {}

impl Wiring for Paired {
    type Output = Pair;
    type Picture = [Brightness; 4];
    const OUTPUTS: &'static [Pair] = &Pair::ALL;
}

mod sealed {
    use bd9202_pac::{Index, fields::pwmcnt::Paradrv};

    pub trait Sealed {
        const PARADRV: Paradrv;

        /// The channel whose registers govern each output.
        fn governors() -> impl Iterator<Item = Index<1, 8>>;

        /// The channel that follows `governor`.
        fn partner(governor: Index<1, 8>) -> Option<Index<1, 8>>;
    }

    impl Sealed for super::Independent {
        const PARADRV: Paradrv = Paradrv::Independent;

        fn governors() -> impl Iterator<Item = Index<1, 8>> {
            Index::all()
        }

        fn partner(_governor: Index<1, 8>) -> Option<Index<1, 8>> {
            None
        }
    }

    impl Sealed for super::Paired {
        const PARADRV: Paradrv = Paradrv::Paired;

        fn governors() -> impl Iterator<Item = Index<1, 8>> {
            Index::all().filter(|led| led.offset() % 2 == 0)
        }

        fn partner(governor: Index<1, 8>) -> Option<Index<1, 8>> {
            Index::new(governor.number() + 1)
        }
    }
}
