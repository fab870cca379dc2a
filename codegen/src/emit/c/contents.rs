//! What a register or a payload holds: its size, its fields and their enums.

use super::names::Path;
use super::wide::{self, Functions};
use super::writer::{Writer, constant, count, titled, typed};
use crate::emit::prose;
use crate::model::*;

/// Emits the items of one chip.
pub struct Emitter<'a> {
    pub chip: &'a Chip,
    pub path: Path,
    functions: Option<Functions>,
}

impl<'a> Emitter<'a> {
    pub fn new(out: &mut Writer, chip: &'a Chip, path: Path) -> Self {
        let is_needed = chip.layouts.iter().any(wide::is_bytes);
        Self { chip, functions: is_needed.then(|| Functions::emit(out, &path)), path }
    }

    pub fn shared_enums(&self, out: &mut Writer) {
        // An entry's type must be wide enough to be shifted into any register that uses the enum.
        let mut widths = Vec::from_iter(self.chip.enums.iter().map(|each| each.number.width));
        for layout in self.chip.structs() {
            for field in &layout.fields {
                if let Meaning::Enum(id) = field.meaning {
                    widths[id.0] = widths[id.0].max(layout.size);
                }
            }
        }
        for (named, width) in self.chip.enums.iter().zip(widths) {
            if named.home == Home::Shared {
                out.section(&named.name, &named.description, &[]);
                entries(out, &self.path.join(&named.name), named, width);
            }
        }
    }

    /// Sentences on whose fields a layout has, or on what its one number means.
    pub fn layout_notes(&self, layout: &Layout, is_like: bool) -> String {
        let has_macros = !layout.fields.is_empty() || self.chip.enum_of(layout.meaning).is_some();
        match is_like && has_macros {
            true => format!("It holds the same as {}.", layout.name),
            false => self.number_notes(layout.signed, layout.meaning),
        }
    }

    pub fn number_notes(&self, signed: bool, meaning: Meaning) -> String {
        let notes = [signed.then_some("Signed."), (meaning == Meaning::Bcd).then_some("BCD.")];
        let notes = notes.into_iter().flatten().map(String::from);
        Vec::from_iter(notes.chain(self.meaning_note(meaning))).join(" ")
    }

    fn meaning_note(&self, meaning: Meaning) -> Option<String> {
        if let Some(shared) = self.chip.enum_of(meaning).filter(|each| each.home == Home::Shared) {
            return Some(format!("It takes the values of {}.", shared.name));
        }
        let Quantity { scale, offset, unit, name: _, description: _, home: _, number: _ } =
            self.chip.quantity_of(meaning)?;
        let amount = |ratio| format!("{ratio} {unit}").trim_end().to_owned();
        Some(format!("One step is {}, and 0 stands for {}.", amount(scale), amount(offset)))
    }

    /// The size and the byte order.
    pub fn size(&self, out: &mut Writer, path: &Path, layout: &Layout) {
        let is_big_endian = self.chip.is_big_endian(layout);
        out.define(path, "WIDTH", count(layout.size));
        out.define(path, "BYTES", count(layout.size.div_ceil(8)));
        out.define_if(path, "BIG_ENDIAN", (layout.size > 8).then_some(u8::from(is_big_endian)));
        if let Some(functions) = self.functions.as_ref().filter(|_| wide::is_bytes(layout)) {
            functions.bind(out, path, layout, is_big_endian);
        }
    }

    /// What only the item that declares the layout has: its fields, or its own enum.
    pub fn declared(&self, out: &mut Writer, path: &Path, layout: &Layout) {
        let Layout {
            size,
            fields,
            meaning,
            // `size` and `layout_notes` emit these, and `field` reads the access.
            byte_order: _,
            signed: _,
            access: _,
            // The item has these too.
            name: _,
            description: _,
            reset: _,
            reset_bytes: _,
            holder: _,
        } = layout;
        self.own_enum(out, path, *meaning, *size);
        fields.iter().for_each(|field| self.field(out, path, layout, field));
    }

    pub fn own_enum(&self, out: &mut Writer, path: &Path, meaning: Meaning, width: u32) {
        if let Some(named) = self.chip.enum_of(meaning).filter(|each| each.home != Home::Shared) {
            entries(out, path, named, width);
        }
    }

    fn field(&self, out: &mut Writer, holder: &Path, layout: &Layout, field: &Field) {
        let Field {
            name,
            description,
            bits,
            meaning,
            always,
            array,
            // `field_notes` words these.
            access: _,
            signed: _,
            on_write: _,
            on_read: _,
            alias: _,
        } = field;
        let (path, size, has_mask) = (holder.join(name), layout.size, !wide::is_bytes(layout));
        let mut notes = prose::field_notes(field, layout.access);
        notes.extend(self.meaning_note(*meaning));
        let about_array = array.as_ref().map_or("", |array| &array.description);
        if !description.is_empty() || !notes.is_empty() || !about_array.is_empty() {
            out.comment(&[
                &titled(name, &format!("{description} {}", notes.join(" "))),
                about_array,
            ]);
        }
        let position = |out: &mut Writer, path: &Path, bits: Bits| {
            out.define(path, "SHIFT", count(bits.lsb));
            out.define_if(path, "MASK", has_mask.then(|| constant(bits.mask(), size)));
            out.define(path, "WIDTH", count(bits.width));
        };
        if let Some(array) = array {
            let shift =
                out.stepped(&path, "SHIFT", [bits.lsb, array.stride].map(count), array.first);
            if has_mask {
                let mask = format!("({} << {shift}(n))", constant(ones(bits.width), size));
                out.function(&path, "MASK", "(n)", mask);
            }
            out.define(&path, "WIDTH", count(bits.width));
            out.range(&path, array);
        } else {
            position(out, &path, *bits);
        }
        always.iter().for_each(|bits| field_value(out, &path, "ALWAYS", *bits, size));
        self.own_enum(out, &path, *meaning, size);
        for (name, bits) in field.named_runs().into_iter().filter(|_| array.is_some()) {
            position(out, &holder.join(&name), bits);
        }
    }
}

/// `width` is that of the register which the entries go into.
fn entries(out: &mut Writer, path: &Path, named: &Enum, width: u32) {
    let Enum { number, variants, name: _, description: _, home: _ } = named;
    for Variant { name, description, bits, is_alias: _ } in variants {
        let value = number.value(*bits);
        let sign = value.negative.then(|| format!(" These bits stand for {value}."));
        if !description.is_empty() || sign.is_some() {
            out.comment(&[&titled(name, &(description.clone() + &sign.unwrap_or_default()))]);
        }
        field_value(out, &path.join(name), "", *bits, width);
    }
}

/// A field's bits, not shifted. Those that no C99 integer holds come in two halves.
fn field_value(out: &mut Writer, path: &Path, fact: &str, bits: u128, width: u32) {
    if u64::try_from(bits).is_ok() {
        return out.define(path, fact, typed(hex(bits, 1), width));
    }
    for (half, bits) in [("LOW", bits as u64), ("HIGH", (bits >> 64) as u64)] {
        out.define(path, format!("{fact}_{half}").trim_start_matches('_'), constant(bits, 64));
    }
}
