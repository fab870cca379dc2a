//! From the YAML tree to the schema. A faulty key is reported and reading goes on.

use super::number::{self, Refusal};
use super::section::{Section, scalar};
use super::{
    Array, Bits, Bus, Chip, Field, File, Head, I2c, Integer, Register, Setting, Spi, VERSION,
    Value, Variant, keys,
};
use crate::diagnostic::{Report, quoted};
use crate::input::yaml::{Entry, Kind, Node};
use crate::limits;

/// Returns `None` if the file is of a version whose keys we cannot judge.
pub fn read(root: &Node<'_>, report: &mut Report) -> Option<File> {
    let version = root.entries().iter().find(|entry| entry.key.eq_ignore_ascii_case("version"));
    if let Some(node) = version.map(|entry| &entry.value)
        && let Some(Ok(version)) = node.scalar().map(number::unsigned)
        && version != VERSION.into()
    {
        let message = format!("this release reads format version {VERSION}, not {version}");
        report.error(node.span, message).help("a later version needs a later chips-codegen");
        return None;
    }
    let mut keys = Section::new(root, &keys::FILE, report);
    keys.number("version");
    let chips = keys.named("chips", chip);
    if let Some((_, span)) = chips.spanned().filter(|(chips, _)| chips.is_empty()) {
        keys.report.error(span, "`chips` names no chip");
    }
    Some(File { description: keys.description(), chips: or_default(chips) })
}

fn or_default<T: Default>(setting: Setting<T>) -> T {
    match setting {
        Setting::Given(value, _) => value,
        _ => T::default(),
    }
}

fn chip(entry: &Entry<'_>, report: &mut Report) -> Chip {
    let mut keys = Section::new(&entry.value, &keys::CHIP, report);
    let registers = keys.named("registers", register);
    let values = or_default(keys.named("values", value));
    Chip {
        head: keys.head(entry),
        address_bits: keys.within("address_bits", 1..=32),
        register_bits: keys.bytes_in_bits("register_bits", 128),
        address_unit_bits: keys.bytes_in_bits("address_unit_bits", 128),
        byte_order: keys.keyword("byte_order"),
        bus: or_default(keys.with("bus", bus)),
        // Without the registers, every part would be reported as unknown.
        values: if registers.given().is_some() { values } else { Vec::new() },
        registers: or_default(registers),
    }
}

fn bus(node: &Node<'_>, report: &mut Report) -> Option<Bus> {
    let mut keys = Section::new(node, &keys::BUS, report);
    Some(Bus {
        description: keys.description(),
        spi: keys.with("spi", spi),
        i2c: keys.with("i2c", i2c),
    })
}

fn spi(node: &Node<'_>, report: &mut Report) -> Option<Spi> {
    let mut keys = Section::new(node, &keys::SPI, report);
    Some(Spi {
        description: keys.description(),
        header_bits: keys.bytes_in_bits("header_bits", 64),
        address_shift: keys.within("address_shift", 0..=63),
        read_flag: keys.number("read_flag"),
        write_flag: keys.number("write_flag"),
        read_dummy_bytes: keys.within("read_dummy_bytes", 0..=16),
        unverified: keys.parsed("unverified", |text| match text.trim() {
            word if ["true", "false", "yes", "no", ""]
                .contains(&word.to_ascii_lowercase().as_str()) =>
            {
                Err(Refusal::new("`unverified` takes the reason why the frame is an assumption")
                    .help("give the reason, or leave the key out if the frame is known"))
            }
            reason => Ok(reason.to_owned()),
        }),
    })
}

fn i2c(node: &Node<'_>, report: &mut Report) -> Option<I2c> {
    let mut keys = Section::new(node, &keys::I2C, report);
    Some(I2c { description: keys.description(), address: keys.number("address") })
}

fn register(entry: &Entry<'_>, report: &mut Report) -> Register {
    let mut keys = Section::new(&entry.value, &keys::REGISTER, report);
    Register {
        head: keys.head(entry),
        address: keys.number("address"),
        size: keys.bytes_in_bits("size", 128),
        access: keys.keyword("access"),
        reset: keys.number("reset"),
        like: keys.text("like"),
        alias: keys.flag("alias"),
        array: keys.with("array", array),
        fields: keys.named("fields", field),
    }
}

fn field(entry: &Entry<'_>, report: &mut Report) -> Field {
    let mut keys = Section::new(&entry.value, &keys::FIELD, report);
    Field {
        head: keys.head(entry),
        bits: keys.with("bits", |node, report| match &node.kind {
            // Without quotes, YAML takes `[7:0]` for a list.
            Kind::List(items) if items.len() == 1 => scalar("bits", &items[0], report, Bits::parse),
            Kind::List(_) => scalar(
                "bits",
                &Node { span: node.span, kind: Kind::Scalar("[...]".into()) },
                report,
                Bits::parse,
            ),
            _ => scalar("bits", node, report, Bits::parse),
        }),
        access: keys.keyword("access"),
        signed: keys.flag("signed"),
        alias: keys.flag("alias"),
        on_write: keys.keyword("on_write"),
        on_read: keys.keyword("on_read"),
        array: keys.with("array", array),
        variants: or_default(keys.named("enum", variant)),
    }
}

fn variant(entry: &Entry<'_>, report: &mut Report) -> Variant {
    if let Kind::Map(_) = entry.value.kind {
        let mut keys = Section::new(&entry.value, &keys::VARIANT, report);
        return Variant { head: keys.head(entry), value: keys.parsed("value", Integer::parse) };
    }
    let value = scalar(&entry.key, &entry.value, report, Integer::parse);
    Variant {
        head: Head { name: entry.key.to_string(), span: entry.span, description: String::new() },
        value: value.map_or(Setting::Faulty, |value| Setting::Given(value, entry.value.span)),
    }
}

fn array(node: &Node<'_>, report: &mut Report) -> Option<Array> {
    let mut keys = Section::new(node, &keys::ARRAY, report);
    let description = keys.description();
    let count = keys.parsed("count", |text| match number::unsigned(text)? {
        0 => Err(Refusal::new("an array needs at least one element")),
        count if count > limits::REGISTERS.into() => Err(Refusal::new(format!(
            "{count} elements pass the limit of {}",
            limits::grouped(limits::REGISTERS)
        ))),
        count => Ok(count as u32),
    });
    let stride = keys.within("stride", 1..=u32::MAX);
    let first = keys.within("first", 0..=1_000_000_000);
    let names = keys.parsed("names", |pattern| match pattern.trim().replace("{N}", "{n}") {
        pattern if pattern.chars().count() > limits::NAME_CHARS => Err(Refusal::new(format!(
            "`names` passes the limit of {} characters",
            limits::NAME_CHARS
        ))),
        pattern if pattern.contains("{n}") => Ok(pattern),
        _ => Err(Refusal::new(format!("{} gives every element the same name", quoted(pattern)))
            .help("put `{n}` where the element's number goes")),
    });
    if matches!(stride, Setting::Faulty) || matches!(names, Setting::Faulty) {
        return None;
    }
    Some(Array {
        description,
        count: count.get()?,
        stride: stride.get(),
        first: first.or(0)?,
        names: names.given().cloned(),
    })
}

fn value(entry: &Entry<'_>, report: &mut Report) -> Value {
    let mut keys = Section::new(&entry.value, &keys::VALUE, report);
    let parts = keys.with("parts", |node, report| match &node.kind {
        Kind::List(items) if !items.is_empty() => {
            let part = |item: &Node<'_>| {
                scalar("parts", item, report, |text| Ok((text.trim().to_owned(), item.span)))
            };
            let parts: Vec<_> = items.iter().map(part).collect();
            parts.into_iter().collect()
        }
        _ => {
            report
                .error(node.span, "`parts` must list at least one field")
                .help("write it like `[HIGH.VALUE, LOW.VALUE]`");
            None
        }
    });
    Value { head: keys.head(entry), signed: keys.flag("signed"), parts }
}
