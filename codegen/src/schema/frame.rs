//! Frames, written as a datasheet draws them: `1 0 address:6 data`.

use std::fmt;

use super::keyword::keywords;
use super::number::{self, Refusal};
use super::{Bits, Keyword, Wait};
use crate::diagnostic::{Origin, quoted};
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Frame {
    pub transfers: Vec<FrameTransfer>,
    pub origin: Origin,
}

/// What lies between two `;`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FrameTransfer {
    pub slots: Vec<Slot>,
    /// What follows a `/`: the bits that an SPI chip sends during the same clocks.
    pub reply: Vec<Slot>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Constant {
        bits: u128,
        width: u32,
    },
    /// Bits that carry nothing.
    Any(u32),
    Number(NumberSlot),
    /// Without a duration, the command's own `wait`.
    Wait(Option<Wait>),
    Word(Word),
    Checksum(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NumberSlot {
    pub source: Source,
    /// Which of the number's bits the slot holds.
    pub bits: Bits,
    /// Written as `address[6:0]`, so the other bits are left out on purpose.
    pub is_range: bool,
    /// The -1 in `count-1:8`.
    pub addend: i32,
}

keywords!(Source {
    Address = "address",
    Page = "page",
    Opcode = "opcode",
    Strap = "strap",
    Count = "count",
    ReplyCount = "reply_count",
});

// The slots that take no width.
keywords!(Word {
    Data = "data",
    In = "in",
    Out = "out",
    Status = "status",
    Parity = "parity",
    OddParity = "odd_parity",
});

impl Frame {
    pub fn count_slots(text: &str) -> usize {
        text.split([';', '/']).flat_map(str::split_whitespace).count()
    }

    pub fn parse(text: &str, origin: Origin) -> Result<Self, Refusal> {
        if Self::count_slots(text) > limits::FRAME_SLOTS {
            let limit = limits::FRAME_SLOTS;
            return Err(Refusal::new(format!("this frame passes the limit of {limit} slots")));
        }
        let line =
            |text: &str| text.split_whitespace().map(Slot::parse).collect::<Result<Vec<_>, _>>();
        let transfer = |text: &str| {
            let (slots, reply) = text.split_once('/').unwrap_or((text, ""));
            if reply.contains('/') {
                return Err(Refusal::new("a transfer has two lines at most, so one `/`")
                    .help("put `;` between two transfers"));
            }
            let transfer = FrameTransfer { slots: line(slots)?, reply: line(reply)? };
            match transfer.slots[..] {
                [] => Err(Refusal::new("this frame has a transfer with no slot in it")
                    .help("write it like `1 address:7 data`, with `;` between two transfers")),
                _ => Ok(transfer),
            }
        };
        Ok(Self { transfers: text.split(';').map(transfer).collect::<Result<_, _>>()?, origin })
    }

    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.transfers.iter().flat_map(|transfer| transfer.slots.iter().chain(&transfer.reply))
    }

    pub fn numbers(&self, source: Source) -> impl Iterator<Item = NumberSlot> {
        self.slots().filter_map(move |slot| match slot {
            Slot::Number(number) if number.source == source => Some(*number),
            _ => None,
        })
    }

    /// The bits of a number that the frame carries.
    pub fn mask(&self, source: Source) -> u128 {
        self.numbers(source).fold(0, |mask, slot| mask | slot.bits.mask())
    }
}

impl Slot {
    /// Whether a frame can name a checksum that is called `name`.
    pub fn can_be_checksum(name: &str) -> bool {
        !name.is_empty() && Self::parse(name).is_ok_and(|slot| slot == Self::Checksum(name.into()))
    }

    fn parse(typed: &str) -> Result<Self, Refusal> {
        if typed.starts_with(|first: char| first.is_ascii_digit()) {
            return constant(typed);
        }
        let is_name = |character: char| character.is_ascii_alphanumeric() || character == '_';
        let (name, rest) = typed.split_at(typed.find(|c| !is_name(c)).unwrap_or(typed.len()));
        if let Some(source) = Source::from_word(name) {
            return number_slot(source, rest, typed).map(Self::Number);
        }
        match (&name.to_ascii_lowercase()[..], rest.strip_prefix(':')) {
            ("any", Some(bits)) => width(bits, limits::REGISTER_BITS, typed).map(Self::Any),
            ("any", None) => Err(lacks_width(typed)),
            ("wait", Some(duration)) => Ok(Self::Wait(Some(Wait::parse(duration)?))),
            ("wait", None) if rest.is_empty() => Ok(Self::Wait(None)),
            _ if rest.is_empty() && name.len() <= limits::NAME_CHARS => {
                Ok(Word::from_word(name)
                    .map_or_else(|| Self::Checksum(name.to_owned()), Self::Word))
            }
            _ if Word::from_word(name).is_some() => {
                Err(Refusal::new(format!("`{name}` takes no width in a frame"))
                    .help("its width is the `size` of what it carries"))
            }
            _ => Err(unknown_slot(typed)),
        }
    }
}

pub fn unknown_slot(typed: &str) -> Refusal {
    let (numbers, words) = (Source::WORDS.join(":N`, `"), Word::WORDS.join("`, `"));
    Refusal::new(format!("a frame has no slot {}", quoted(typed))).help(format!(
        "the slots are bits such as `0100` or `0x1D`, `any:N`, `{numbers}:N`, `{words}`, `wait` \
         and the names under `checksums`"
    ))
}

/// A constant is as wide as its digits, so that `0100` is four bits and `0x1D` is eight.
fn constant(typed: &str) -> Result<Slot, Refusal> {
    let text = typed.to_ascii_lowercase().replace('_', "");
    let (digits, radix) = match text.strip_prefix("0x").or(text.strip_suffix('h')) {
        Some(digits) => (digits, 16_u32),
        None => (text.strip_prefix("0b").unwrap_or(&text), 2),
    };
    let width = digits.len() as u32 * radix.ilog2();
    match u128::from_str_radix(digits, radix) {
        Ok(bits) if width <= 128 && !digits.starts_with('+') => Ok(Slot::Constant { bits, width }),
        _ => {
            Err(Refusal::new(format!("{} is not a constant that a frame can hold", quoted(typed)))
                .help(
                    "write up to 128 bits in binary, like `0100`, or in hexadecimal, like `0x1D`",
                ))
        }
    }
}

/// `rest` is what follows the name: `:6`, `[6:0]` or `-1:8`.
fn number_slot(source: Source, rest: &str, typed: &str) -> Result<NumberSlot, Refusal> {
    let (addend, size) = rest.split_at(rest.find([':', '[']).ok_or_else(|| lacks_width(typed))?);
    let addend = match (addend, addend.parse::<i8>()) {
        ("", _) => 0,
        (_, Ok(addend)) if matches!(source, Source::Count | Source::ReplyCount) => addend.into(),
        _ if addend.starts_with(['+', '-']) => {
            return Err(Refusal::new(format!("{} cannot be worked out", quoted(typed)))
                .help("only a count takes `+` or `-`, from -128 to +127, like `count-1:8`"));
        }
        _ => return Err(unknown_slot(typed)),
    };
    let most = if source == Source::Strap { 8 } else { 32 };
    let bits = match size.strip_prefix(':') {
        Some(bits) => Bits { lsb: 0, width: width(bits, most, typed)? },
        None => Bits::parse(size)?,
    };
    if bits.msb() >= most {
        return Err(Refusal::new(format!("`{}` has at most {most} bits", source.word())));
    }
    Ok(NumberSlot { source, bits, is_range: size.starts_with('['), addend })
}

fn width(text: &str, most: u32, typed: &str) -> Result<u32, Refusal> {
    match number::unsigned(text) {
        Ok(width) if (1..=most.into()).contains(&width) => Ok(width as u32),
        _ => Err(Refusal::new(format!("the width in {} must be 1 to {most}", quoted(typed)))
            .help("write it like `address:7`, with no space after the colon")),
    }
}

fn lacks_width(typed: &str) -> Refusal {
    Refusal::new(format!("{} needs a width", quoted(typed)))
        .help("give it in bits after a colon, like `address:7` or `any:8`")
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |slots: &[Slot]| Vec::from_iter(slots.iter().map(Slot::to_string)).join(" ");
        let transfers =
            self.transfers.iter().map(|FrameTransfer { slots, reply }| match reply[..] {
                [] => line(slots),
                _ => format!("{} / {}", line(slots), line(reply)),
            });
        f.write_str(&Vec::from_iter(transfers).join(" ; "))
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant { bits, width } if width.is_multiple_of(8) => {
                f.write_str(&number::hex(*bits, *width))
            }
            Self::Constant { bits, width } => write!(f, "{bits:00$b}", *width as usize),
            Self::Any(width) => write!(f, "any:{width}"),
            Self::Number(number) => number.fmt(f),
            Self::Wait(None) => f.write_str("wait"),
            Self::Wait(Some(wait)) => write!(f, "wait:{}", wait.to_string().replace(' ', "")),
            Self::Word(word) => f.write_str(word.word()),
            Self::Checksum(name) => f.write_str(name),
        }
    }
}

impl fmt::Display for NumberSlot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { source, bits, is_range, addend } = self;
        f.write_str(source.word())?;
        if *addend != 0 {
            write!(f, "{addend:+}")?;
        }
        if *is_range { write!(f, "[{bits}]") } else { write!(f, ":{}", bits.width) }
    }
}
