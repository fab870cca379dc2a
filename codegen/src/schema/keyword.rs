//! The words that a key can take.

pub trait Keyword: Copy + PartialEq + 'static {
    const ALL: &[Self];
    /// The spelling of each of `ALL`.
    const WORDS: &[&str];

    fn word(self) -> &'static str;

    fn from_word(typed: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|keyword| same_word(keyword.word(), typed))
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
    ($name:ident { $($variant:ident = $word:literal),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name { $($variant),* }

        impl Keyword for $name {
            const ALL: &[Self] = &[$(Self::$variant),*];
            const WORDS: &[&str] = &[$($word),*];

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

keywords!(ByteOrder { Little = "little", Big = "big" });
keywords!(Access { ReadWrite = "read-write", ReadOnly = "read-only", WriteOnly = "write-only" });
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
