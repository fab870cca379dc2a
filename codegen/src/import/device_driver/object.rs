//! Reads the keys of one device-driver object.

use crate::diagnostic::{Span, quoted};
use crate::import::Log;
use crate::import::path::{Level, Repeat};
use crate::input::yaml::{Entry, Kind, Node};
use crate::schema::number::Refusal;
use crate::schema::{Access, ByteOrder, Head, Integer, Keyword};

/// An object's keys, with those of a `ref`'s override laid over them. `Err` says what is wrong.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    pub entry: &'a Entry<'a>,
    pub overrides: Option<&'a Node<'a>>,
}

pub fn get<'a>(node: &'a Node<'a>, key: &str) -> Option<&'a Node<'a>> {
    let entry = node.entries().iter().find(|entry| entry.key.eq_ignore_ascii_case(key))?;
    Some(&entry.value).filter(|value| !matches!(value.kind, Kind::Null(_)))
}

/// device-driver reads `010` as ten, while a description refuses a leading zero.
pub fn parse_integer(text: &str) -> Result<Integer, Refusal> {
    text.parse()
        .map(|magnitude| Integer { negative: false, magnitude })
        .or_else(|_| Integer::parse(text))
}

fn integer(node: &Node<'_>, key: &str) -> Result<Option<Integer>, String> {
    let Some(value) = get(node, key) else { return Ok(None) };
    let text = value.scalar().ok_or_else(|| format!("its `{key}` is not a number"))?;
    parse_integer(text).map(Some).map_err(|refusal| format!("in its `{key}`, {}", refusal.cause))
}

fn signed(node: &Node<'_>, key: &str) -> Result<Option<i128>, String> {
    let convert = |number: Integer| {
        let magnitude =
            i64::try_from(number.magnitude).map_err(|_| format!("its `{key}` is too large"))?;
        Ok(i128::from(if number.negative { -magnitude } else { magnitude }))
    };
    integer(node, key)?.map(convert).transpose()
}

impl<'a> Object<'a> {
    pub fn new(entry: &'a Entry<'a>) -> Self {
        Self { entry, overrides: None }
    }

    pub fn span(self) -> Span {
        self.entry.span
    }

    /// The override if it sets `key`, and otherwise the object itself.
    fn holder(self, key: &str) -> &'a Node<'a> {
        self.overrides
            .filter(|overrides| get(overrides, key).is_some())
            .unwrap_or(&self.entry.value)
    }

    pub fn get(self, key: &str) -> Option<&'a Node<'a>> {
        get(self.holder(key), key)
    }

    pub fn text(self, key: &str) -> Option<&'a str> {
        self.get(key)?.scalar().map(str::trim)
    }

    pub fn is(self, key: &str, word: &str) -> bool {
        self.text(key).is_some_and(|text| text.eq_ignore_ascii_case(word))
    }

    pub fn head(self) -> Head {
        let description = self.text("description").unwrap_or_default().to_owned();
        Head { name: self.entry.key.to_string(), span: self.span(), description }
    }

    pub fn size(self, key: &str) -> Result<Option<u32>, String> {
        let convert =
            |number| u32::try_from(number).map_err(|_| format!("its `{key}` is out of range"));
        signed(self.holder(key), key)?.map(convert).transpose()
    }

    fn choice<T: Copy>(self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, String> {
        let Some(typed) = self.get(key).map(|node| node.scalar().unwrap_or_default()) else {
            return Ok(None);
        };
        let chosen = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(typed.trim()));
        chosen
            .map(|(_, choice)| Some(*choice))
            .ok_or_else(|| format!("its `{key}` cannot be {}", quoted(typed)))
    }

    pub fn access(self, key: &str) -> Result<Option<Access>, String> {
        let short =
            [("RW", Access::ReadWrite), ("RO", Access::ReadOnly), ("WO", Access::WriteOnly)];
        self.text(key)
            .and_then(Access::from_word)
            .map_or_else(|| self.choice(key, &short), |access| Ok(Some(access)))
    }

    pub fn byte_order(self, key: &str) -> Result<Option<ByteOrder>, String> {
        self.choice(key, &[("LE", ByteOrder::Little), ("BE", ByteOrder::Big)])
    }

    pub fn is_msb0(self, key: &str) -> Result<Option<bool>, String> {
        self.choice(key, &[("LSB0", false), ("MSB0", true)])
    }

    pub fn address_bits(self, key: &str) -> Result<Option<u32>, String> {
        self.choice(
            key,
            &[
                ("u8", 8),
                ("u16", 16),
                ("u32", 32),
                ("i8", 8),
                ("i16", 16),
                ("i32", 32),
                ("i64", 32),
            ],
        )
    }

    /// Where a block or a register is, under the given name.
    pub fn level(self, name: &str, offset_key: &str, default: Option<i128>) -> Level {
        let number = |repeat, key| {
            signed(repeat, key)?.ok_or_else(|| format!("its `repeat` has no `{key}`"))
        };
        let count = |repeat| {
            u32::try_from(number(repeat, "count")?.min(u32::MAX.into()))
                .map_err(|_| "its `count` is negative".to_owned())
        };
        let repeat = self.get("repeat");
        let placed = || {
            let offset = signed(self.holder(offset_key), offset_key)?.or(default);
            let offset = offset.ok_or_else(|| format!("it has no `{offset_key}`"))?;
            let repeat = match repeat {
                Some(repeat) => Some(Repeat::indexed(count(repeat)?, number(repeat, "stride")?)),
                None => None,
            };
            Ok(Level { name: name.to_owned(), offset, repeat, fault: None })
        };
        placed().unwrap_or_else(|fault| {
            Level::faulty(name, repeat.map_or(Ok(1), count).unwrap_or(1), fault)
        })
    }

    /// Warns of every key that is not read. `known` lists those that can be, separated by spaces.
    pub fn warn_of_other_keys(self, known: &str, log: &mut Log) {
        for map in [&self.entry.value].into_iter().chain(self.overrides) {
            warn_of_unread_keys(map, &self.entry.key, known, log);
        }
    }
}

fn warn_of_unread_keys(map: &Node<'_>, owner: &str, known: &str, log: &mut Log) {
    let mut seen = Vec::new();
    for entry in map.entries() {
        let key = known.split(' ').find(|key| key.eq_ignore_ascii_case(&entry.key));
        let reason = match (key, &entry.value.kind) {
            (None, _) => "a description has nothing like it",
            (Some(key), _) if seen.contains(&key) => "it is given twice",
            (Some("try_conversion"), _) if get(map, "conversion").is_some() => {
                "`conversion` counts"
            }
            (
                Some("fields" | "fields_in" | "fields_out" | "objects" | "override"),
                Kind::Scalar(_) | Kind::List(_),
            )
            | (Some("conversion" | "try_conversion"), Kind::List(_)) => "it must be a map",
            (Some("description"), Kind::List(_) | Kind::Map(_)) => "it must be text",
            (Some(key), _) => {
                if key == "repeat" {
                    warn_of_unread_keys(&entry.value, owner, "count stride", log);
                }
                seen.push(key);
                continue;
            }
        };
        let (key, owner) = (quoted(&entry.key), quoted(owner));
        log.lose(entry.span, format!("the key {key} of {owner} is left out: {reason}"));
    }
}
