//! The words that a key can take.

pub trait Keyword: Copy + PartialEq + 'static {
    const ALL: &[Self];
    /// The spelling of each of `ALL`.
    const WORDS: &[&str];

    /// Other spellings, as datasheets have them, and the keyword that each stands for.
    const SHORT_FORMS: &[&str];
    const SHORT_MEANINGS: &[Self];

    fn word(self) -> &'static str;

    fn from_word(typed: &str) -> Option<Self> {
        let words = Self::WORDS.iter().zip(Self::ALL);
        let mut spellings = words.chain(Self::SHORT_FORMS.iter().zip(Self::SHORT_MEANINGS));
        spellings.find(|(word, _)| same_word(word, typed)).map(|(_, keyword)| *keyword)
    }
}

/// Compares without regard to letter case or word separators.
pub fn same_word(a: &str, b: &str) -> bool {
    fn letters(word: &str) -> impl Iterator<Item = u8> {
        word.bytes().filter(|byte| !b"_- ".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    a == b || letters(a).eq(letters(b))
}

macro_rules! keywords {
    ($name:ident { $($variant:ident = $word:literal $(| $short:literal)*),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name { $($variant),* }

        impl Keyword for $name {
            const ALL: &[Self] = &[$(Self::$variant),*];
            const WORDS: &[&str] = &[$($word),*];
            const SHORT_FORMS: &[&str] = &[$($($short,)*)*];
            const SHORT_MEANINGS: &[Self] = &[$($(($short, Self::$variant).1,)*)*];

            fn word(self) -> &'static str {
                match self { $(Self::$variant => $word),* }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.word())
            }
        }
    };
}
pub(super) use keywords;

keywords!(ByteOrder { Little = "little", Big = "big" });
keywords!(Access {
    ReadWrite = "read-write" | "rw" | "r/w",
    ReadOnly = "read-only" | "r" | "ro",
    WriteOnly = "write-only" | "w" | "wo",
});
keywords!(Encoding { Bcd = "bcd" });
keywords!(Order { LowFirst = "low-first", HighFirst = "high-first" });
keywords!(StartsAt {
    Data = "data",
    Transfer = "transfer",
    I2cStart = "i2c-start",
    I2cRestart = "i2c-restart",
});
keywords!(OnRead { Clear = "clear" });
keywords!(OnWrite {
    OneToClear = "one-to-clear",
    OneToSet = "one-to-set",
    OneToToggle = "one-to-toggle",
    ZeroToClear = "zero-to-clear",
    ZeroToSet = "zero-to-set",
    ZeroToToggle = "zero-to-toggle",
    SelfClearing = "self-clearing",
});

impl Access {
    pub fn can_read(self) -> bool {
        self != Self::WriteOnly
    }

    pub fn can_write(self) -> bool {
        self != Self::ReadOnly
    }

    /// Whether this allows everything that `other` does.
    pub fn covers(self, other: Self) -> bool {
        self == other || self == Self::ReadWrite
    }

    pub fn union(self, other: Self) -> Self {
        if self == other { self } else { Self::ReadWrite }
    }
}

impl OnWrite {
    /// The value to write to a flag so that nothing happens.
    pub fn neutral_bit(self) -> bool {
        matches!(self, Self::ZeroToClear | Self::ZeroToSet | Self::ZeroToToggle)
    }
}
