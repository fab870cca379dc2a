//! Reads the fields and conversions of a device-driver register or command.

use std::ops::Range;

use super::object::{Object, get, parse_integer};
use super::{Names, children};
use crate::diagnostic::quoted;
use crate::import::fields::{Layout, Split};
use crate::import::{Item, Log, Stop};
use crate::input::yaml::{Entry, Kind, Node};
use crate::schema::{Access, Bits, ByteOrder, Entries, Field, Head, Integer, Variant};

/// How a register numbers its bits.
#[derive(Clone, Copy)]
pub struct Numbering {
    pub size: u32,
    pub byte_order: ByteOrder,
    /// Bit 0 is the top bit of its byte.
    pub is_msb0: bool,
    /// The bits are renumbered to fit the chip's byte order, which is not the register's.
    pub is_swapped: bool,
}

impl Numbering {
    /// Where a field's bits are in our numbering, least significant run first.
    fn runs(self, range: Range<u32>) -> Vec<Bits> {
        let mut runs: Vec<Bits> = Vec::new();
        for byte in range.start / 8..range.end.div_ceil(8) {
            let (start, end) =
                (range.start.saturating_sub(byte * 8), (range.end - byte * 8).min(8));
            let byte = if self.is_swapped { self.size.div_ceil(8) - 1 - byte } else { byte };
            let run = Bits {
                lsb: byte * 8 + if self.is_msb0 { 8 - end } else { start },
                width: end - start,
            };
            match runs.last_mut() {
                Some(last) if last.msb() + 1 == run.lsb => last.width += run.width,
                _ => runs.push(run),
            }
        }
        runs
    }
}

pub fn conversion<'a>(field: Object<'a>) -> Option<&'a Node<'a>> {
    field.get("conversion").or(field.get("try_conversion"))
}

pub struct Context<'r, 'a> {
    /// The key that holds the fields.
    pub key: &'static str,
    pub numbering: Numbering,
    pub register_access: Access,
    pub default_access: Option<Access>,
    pub enums: &'r Names<'a, Node<'a>>,
    pub may_share_enums: bool,
}

impl<'a> Context<'_, 'a> {
    pub fn read(&self, register: Object<'a>, log: &mut Log) -> Result<Layout, Stop> {
        let mut layout = Layout {
            may_overlap: register.is("allow_bit_overlap", "true"),
            is_limited_by_register: true,
            ..Layout::default()
        };
        let entries = children(register, self.key);
        if self.numbering.is_swapped {
            let name = quoted(&register.entry.key);
            log.warn(
                register.span(),
                format!("the bits of {name} are renumbered: its byte order is not the chip's"),
            );
            if entries.is_empty() {
                let head = Head {
                    name: "VALUE".into(),
                    span: register.span(),
                    description: String::new(),
                };
                self.place(
                    Field { head, ..Field::default() },
                    0..self.numbering.size,
                    &mut layout,
                    log,
                );
            }
        }
        for object in entries.iter().map(Object::new) {
            object.warn_of_other_keys(
                "description access base conversion try_conversion start end",
                log,
            );
            match self.field(object, log) {
                Ok((mut field, range)) => {
                    field.variants = Some(self.entries(object, log)?).into();
                    let about_enum = conversion(object).and_then(|conversion| {
                        conversion
                            .entries()
                            .iter()
                            .find(|entry| entry.key == "description")?
                            .value
                            .scalar()
                    });
                    if let Some(text) =
                        about_enum.map(str::trim).filter(|text| *text != field.head.description)
                    {
                        field.head.description =
                            format!("{}\n\n{text}", field.head.description).trim().to_owned();
                    }
                    log.spend_on_copy(&field.head, &field.variants)?;
                    self.place(field, range, &mut layout, log);
                }
                Err(reason) => {
                    log.leave_out(Item::Field, object.span(), &object.entry.key, &reason)
                }
            }
        }
        Ok(layout)
    }

    fn field(&self, object: Object<'a>, log: &mut Log) -> Result<(Field, Range<u32>), String> {
        let start = object.size("start")?.ok_or("it has no `start`")?;
        let end = object.size("end")?.filter(|end| *end != start || !object.is("base", "bool"));
        let end = end.unwrap_or(start.saturating_add(1));
        if start >= end || end > self.numbering.size.next_multiple_of(8) {
            return Err(format!(
                "a {}-bit register has no bits {start}..{end}",
                self.numbering.size
            ));
        }
        if end - start > 128 {
            return Err(format!("it has {} bits, and a field has at most 128", end - start));
        }
        if !["bool", "uint", "int"].iter().any(|base| object.is("base", base)) {
            log.warn(
                object.span(),
                format!(
                    "field {} has no known `base`, so uint is assumed",
                    quoted(&object.entry.key)
                ),
            );
        }
        // Read-write is device-driver's default, so it means "as the register allows".
        let own = object.access("access")?;
        let mut access = own.or(self.default_access).filter(|access| *access != Access::ReadWrite);
        if access.take_if(|access| own.is_none() && !self.register_access.covers(*access)).is_some()
        {
            let name = quoted(&object.entry.key);
            let message =
                format!("field {name} loses the default access, which its register contradicts");
            log.lose(object.span(), message);
        }
        let signed = Some(object.is("base", "int")).into();
        Ok((
            Field { head: object.head(), access: access.into(), signed, ..Field::default() },
            start..end,
        ))
    }

    /// A field whose bits are not adjacent in our numbering becomes several fields, joined by a
    /// split value.
    fn place(&self, field: Field, range: Range<u32>, layout: &mut Layout, log: &mut Log) {
        let runs = self.numbering.runs(range);
        if let [bits] = runs[..] {
            return layout.fields.push(Field { bits: Some(bits).into(), ..field });
        }
        let message =
            format!("field {} is cut into {} parts", quoted(&field.head.name), runs.len());
        log.warn(field.head.span, message);
        for Variant { head, .. } in field.variants.iter() {
            log.leave_out(Item::EnumEntry, head.span, &head.name, "its field is cut into parts");
        }
        let first = layout.fields.len();
        for (position, bits) in runs.into_iter().enumerate() {
            let head =
                Head { name: format!("{}_{position}", field.head.name), ..field.head.clone() };
            layout.fields.push(Field {
                head,
                bits: Some(bits).into(),
                access: field.access.clone(),
                ..Field::default()
            });
        }
        if field.access.get().is_none_or(Access::can_read) {
            let (signed, parts) =
                (field.signed.get() == Some(true), (first..layout.fields.len()).rev().collect());
            layout.splits.push(Split { head: field.head, signed, parts });
        }
    }

    fn entries(&self, field: Object<'a>, log: &mut Log) -> Result<Entries, Stop> {
        let Some(mut conversion) = conversion(field) else { return Ok(Entries::default()) };
        if let Some(name) = conversion.scalar() {
            // A path such as `crate::led::Mode` matches nothing: it is the driver's own Rust type.
            let Some(declared) = self.enums.get(name.trim()) else {
                let (field_name, name) = (quoted(&field.entry.key), quoted(name));
                log.lose(
                    field.span(),
                    format!(
                        "field {field_name} stays a number: its type {name} is not in this file"
                    ),
                );
                return Ok(Entries::default());
            };
            conversion = declared;
        }
        let (mut variants, mut next) = (Vec::new(), Integer { negative: false, magnitude: 0 });
        for entry in conversion
            .entries()
            .iter()
            .filter(|entry| !["name", "description"].contains(&&*entry.key))
        {
            let (value, is_kept) = variant_value(entry, next, log);
            next = value.successor();
            let object = Object::new(entry);
            object.warn_of_other_keys("value description", log);
            if is_kept {
                variants.push(Variant { head: object.head(), value: Some(value).into() });
            } else {
                log.spend(entry.span, 0)?;
            }
        }
        let name = get(conversion, "name").and_then(Node::scalar).filter(|_| self.may_share_enums);
        Ok(Entries { own: variants, shared: name.map(|name| name.trim().into()) })
    }
}

/// An entry without a number takes `next`. Also says whether the entry can be kept.
fn variant_value(entry: &Entry<'_>, next: Integer, log: &mut Log) -> (Integer, bool) {
    let node = match entry.value.kind {
        Kind::Map(_) => get(&entry.value, "value"),
        Kind::Null(_) => None,
        _ => Some(&entry.value),
    };
    let text = node.map(|node| node.scalar().unwrap_or("[...]"));
    let reason = match text.map(|text| (text, parse_integer(text))) {
        None => return (next, true),
        Some((_, Ok(value))) => return (value, true),
        Some(("default", _)) => {
            let name = quoted(&entry.key);
            log.lose(
                entry.span,
                format!("enum entry {name} stands only for {next}: other values stay unnamed"),
            );
            return (next, true);
        }
        Some(("catch_all", _)) => "`Unnamed` catches the other values".into(),
        Some((_, Err(refusal))) => refusal.cause,
    };
    log.leave_out(Item::EnumEntry, entry.span, &entry.key, &reason);
    (next, false)
}
