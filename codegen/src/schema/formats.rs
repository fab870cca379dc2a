//! The formats that keys share: text, numbers, words and lists.

use std::marker::PhantomData;

use super::keys::{Format, Item, Range, Shape, size_range};
use super::number::{self, Refusal};
use super::{Bits, Integer, Keyword};
use crate::diagnostic::{Report, Span, quoted};
use crate::input::yaml::{Entry, Kind, Node};

/// Declares a format that is parsed from one piece of text.
macro_rules! scalar {
    ($name:ty $(where $(const $bound:ident),*)? => $value:ty, $shape:expr, $parse:expr) => {
        impl$(<$(const $bound: u32),*>)? Format for $name {
            type Value = $value;
            const SHAPE: Shape = $shape;

            fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<$value> {
                $crate::schema::formats::parsed(key, node, report, $parse)
            }
        }
    };
}
pub(super) use scalar;

/// Hands a node's text to `parse`, along with the key, and reports a refusal at the node.
pub fn parsed<T>(
    key: &str,
    node: &Node<'_>,
    report: &mut Report,
    parse: impl FnOnce(&str, &str) -> Result<T, Refusal>,
) -> Option<T> {
    let parsed = match &node.kind {
        Kind::Scalar(text) => parse(key, text),
        Kind::Null("") => Err(Refusal::new(format!("`{key}` has no value"))),
        Kind::Null(word) => parse(key, word),
        Kind::List(_) | Kind::Map(_) => {
            Err(Refusal::new(format!("`{key}` takes one value, not a list or a map"))
                .help("put quotes around text that starts with `[` or `{`"))
        }
    };
    parsed.map_err(|refusal| refusal.report(node.span, report)).ok()
}

scalar!(String => Self, Shape::Text, |_, text| Ok(text.trim().to_owned()));
scalar!(u128 => Self, Shape::Number(None), |_, text| number::unsigned(text));
scalar!(Integer => Self, Shape::Signed, |_, text| Self::parse(text));
scalar!(bool => Self, Shape::Flag, |key, text| match &text.trim().to_ascii_lowercase()[..] {
    "true" | "yes" => Ok(true),
    "false" | "no" => Ok(false),
    _ => Err(Refusal::new(format!("`{key}` must be `true` or `false`, not {}", quoted(text)))),
});

/// A number from `LEAST` to `MOST`.
pub struct Within<const LEAST: u32, const MOST: u32>;
scalar!(Within<LEAST, MOST> where const LEAST, const MOST => u32,
    Shape::Number(Some(Range { least: LEAST, most: MOST, whole_bytes: false })), in_range::<Self>);

/// A size of at most `MOST` bits, in whole bytes.
pub struct WholeBytes<const MOST: u32>;
scalar!(WholeBytes<MOST> where const MOST => u32,
    Shape::Number(Some(Range { least: 8, most: MOST, whole_bytes: true })), in_range::<Self>);

fn in_range<F: Format>(key: &str, text: &str) -> Result<u32, Refusal> {
    let Shape::Number(Some(range)) = F::SHAPE else { unreachable!("only ranges use this") };
    let allowed = |n: &u32| {
        (range.least..=range.most).contains(n) && (n.is_multiple_of(8) || !range.whole_bytes)
    };
    let number = u32::try_from(number::unsigned(text)?).ok().filter(allowed);
    number.ok_or_else(|| Refusal::new(format!("`{key}` must be {range}, not {text}")))
}

pub struct Size;
scalar!(Size => u32, Shape::Size, |key, text| match u32::try_from(number::unsigned(text)?) {
    Ok(bits @ 1..=128) => Ok(bits),
    Ok(bits @ 129..=crate::limits::REGISTER_BITS) if bits.is_multiple_of(8) => Ok(bits),
    _ => Err(Refusal::new(format!("`{key}` must be {}, not {text}", size_range()))),
});

/// A key that few items have is boxed, so that it costs the others little memory.
pub struct Boxed<F>(PhantomData<F>);

impl<F: Format> Format for Boxed<F> {
    type Value = Box<F::Value>;
    const SHAPE: Shape = F::SHAPE;

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self::Value> {
        F::read(key, node, report).map(Box::new)
    }
}

/// A list of bytes.
pub struct Bytes;

impl Format for Bytes {
    type Value = Vec<u8>;
    const SHAPE: Shape = Shape::Bytes;

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Vec<u8>> {
        let Kind::List(items) = &node.kind else {
            report
                .error(node.span, format!("`{key}` must list bytes"))
                .help("write it like `[0x01, 0x00]`");
            return None;
        };
        items.iter().map(|item| Some(Within::<0, 0xFF>::read(key, item, report)? as u8)).collect()
    }
}

impl Format for Bits {
    type Value = Self;
    const SHAPE: Shape = Shape::Bits;

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self> {
        let longer_list = Node { span: node.span, kind: Kind::Scalar("[...]".into()) };
        let node = match &node.kind {
            // Without quotes, YAML takes `[7:0]` for a list of one item.
            Kind::List(items) if items.len() == 1 => &items[0],
            Kind::List(_) => &longer_list,
            _ => node,
        };
        parsed(key, node, report, |_, text| Self::parse(text))
    }
}

impl<K: Keyword> Format for K {
    type Value = Self;
    const SHAPE: Shape = Shape::Word(K::WORDS, K::SHORT_FORMS);

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self> {
        let typed = parsed(key, node, report, |_, text| Ok(text.to_owned()))?;
        K::from_word(&typed).or_else(|| {
            let nearest = report.nearest(&typed, K::WORDS);
            let message = format!("`{key}` cannot be {}", quoted(&typed));
            let help = format!("write `{}`", K::WORDS.join("` or `"));
            report.error(node.span, message).help(help).suggest(nearest);
            None
        })
    }
}

/// A list of one or more names, each with its place.
pub struct Names;

impl Format for Names {
    type Value = Vec<(String, Span)>;
    const SHAPE: Shape = Shape::Texts;

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self::Value> {
        let items = if let Kind::List(items) = &node.kind { &items[..] } else { &[] };
        if items.is_empty() {
            let message = format!("`{key}` must list at least one name");
            report.error(node.span, message).help("write it like `[HIGH, LOW]`");
            return None;
        }
        let name = |item: &Node<'_>| Some((String::read(key, item, report)?, item.span));
        let names = Vec::from_iter(items.iter().filter_map(name));
        (names.len() == items.len()).then_some(names)
    }
}

/// A map from names to items.
pub struct Named<F>(PhantomData<F>);

impl<F: Format<Value: Item>> Format for Named<F> {
    type Value = Vec<F::Value>;
    const SHAPE: Shape = Shape::Named(&F::SHAPE);

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self::Value> {
        if !matches!(node.kind, Kind::Map(_) | Kind::Null(_)) {
            report.error(node.span, format!("`{key}` must be a map with a name for each entry"));
            return None;
        }
        let named = |entry: &Entry<'_>| {
            let mut item = F::read(&entry.key, &entry.value, report)?;
            (item.head().name, item.head().span) = (entry.key.to_string(), entry.span);
            Some(item)
        };
        Some(node.entries().iter().filter_map(named).collect())
    }
}
