//! The tables of fields and of enums.

use super::Page;
use crate::emit::{prose, text};
use crate::model::*;

impl Page {
    /// `is_like` if another item declares the layout, and so has its tables.
    pub(super) fn layout(&mut self, chip: &Chip, layout: &Layout, is_like: bool) {
        let Layout {
            name,
            holder,
            fields,
            meaning,
            // `bit_rows` tells these.
            reset: _,
            reset_bytes: _,
            access: _,
            // The item that holds the layout tells these.
            description: _,
            size: _,
            byte_order: _,
            signed: _,
        } = layout;
        if is_like {
            let shared = if fields.is_empty() { "type" } else { "fields" };
            return self.paragraph(&format!("It has the {shared} of {}.", text::name(name)));
        }
        if !fields.is_empty() {
            let reset = if *holder == Holder::Register { "reset" } else { "" };
            self.table(["bits", "field", reset, "description"], bit_rows(chip, layout));
        }
        for meaning in fields.iter().map(|field| field.meaning).chain([*meaning]) {
            self.own_enum(chip, meaning);
        }
    }

    /// The table of a number's enum, unless that is shared and has a section of its own.
    pub(super) fn own_enum(&mut self, chip: &Chip, meaning: Meaning) {
        if let Some(named) = chip.enum_of(meaning).filter(|named| named.home != Home::Shared) {
            self.variants(named);
        }
    }

    pub(super) fn shared_enum(&mut self, named: &Enum) {
        if named.home == Home::Shared {
            self.section("Enum ", &named.name, &named.description);
            self.variants(named);
        }
    }

    fn variants(&mut self, Enum { name, number, variants, description: _, home: _ }: &Enum) {
        let rows = variants.iter().map(|Variant { name, description, bits, is_alias: _ }| {
            [number.value(*bits).to_string(), text::name(name), text::inline(description)]
        });
        self.table([&text::name(name), "name", "description"], rows);
    }
}

/// One row for each run of bits, from the top down, the undeclared ones too.
fn bit_rows(chip: &Chip, layout: &Layout) -> impl Iterator<Item = [String; 4]> {
    let (mut runs, mut is_declared) = (Vec::new(), vec![false; layout.size as usize]);
    for field in &layout.fields {
        let (first, last) = field.array.as_ref().map_or((0, 0), |each| (each.first, each.last()));
        let mut names = field.named_runs().into_iter().map(|(name, _)| name);
        for (number, bits) in (first..).zip(field.spread().elements()) {
            let name = names.next().unwrap_or_else(|| format!("{}[{number}]", field.name));
            let description = field_description(chip, layout, field, number == last);
            runs.push((bits, text::name(&name), description));
            is_declared[bits.lsb as usize..=bits.msb() as usize].fill(true);
        }
    }
    let mut lsb = 0;
    // The reset value of a row has to fit 128 bits.
    for run in is_declared.chunk_by(bool::eq).flat_map(|run| run.chunks(128)) {
        let bits = Bits { lsb, width: run.len() as u32 };
        runs.extend((!run[0]).then(|| (bits, "-".into(), String::new())));
        lsb += bits.width;
    }
    runs.sort_by_key(|(bits, ..)| std::cmp::Reverse(bits.msb()));
    let reset = layout.reset.map(|reset| low_byte_first(chip, layout, reset, &layout.reset_bytes));
    runs.into_iter().map(move |(bits, name, description)| {
        let reset = match reset.as_deref().map(|bytes| extract(bytes, bits)) {
            Some(reset) if bits.width < 4 => reset.to_string(),
            Some(reset) => hex(reset, bits.width),
            None => "?".into(),
        };
        [bits.to_string(), name, reset, description]
    })
}

/// The bytes of a reset value, from whichever of its two forms holds all of it.
pub fn low_byte_first(chip: &Chip, layout: &Layout, reset: u128, reset_bytes: &[u8]) -> Vec<u8> {
    match layout.is_wide() {
        true => chip.wire_order(layout, reset_bytes.to_vec()),
        false => reset.to_le_bytes()[..layout.size.div_ceil(8) as usize].to_vec(),
    }
}

fn extract(low_byte_first: &[u8], bits: Bits) -> u128 {
    let bit = |at: u32| u128::from(low_byte_first[at as usize / 8] >> (at % 8) & 1);
    (bits.lsb..=bits.msb()).rev().fold(0, |value, at| value << 1 | bit(at))
}

/// Of an array's rows, only the top one gets the whole description.
fn field_description(chip: &Chip, layout: &Layout, field: &Field, is_top: bool) -> String {
    let mut sentences = Vec::new();
    if field.array.is_some() {
        sentences.push(format!("An element of {}.", text::name(&field.name)));
    }
    if is_top {
        sentences.push(text::inline(&field.description));
        sentences.extend(field.array.as_ref().map(|array| text::inline(&array.description)));
        sentences.extend(prose::field_notes(field, layout.access));
        sentences.extend(prose::type_note(chip, field.meaning));
    }
    sentences.retain(|sentence| !sentence.is_empty());
    sentences.join(" ")
}
