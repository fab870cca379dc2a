//! From the schema to the model.
//!
//! An item with a faulty key is left out, and so is whatever refers to it. The checks have reported
//! the key, and the rest of the chip can still be examined.

use std::collections::HashSet;

use super::*;
use crate::schema::{self, Setting, lookup::Lookup};

pub fn resolve(declared: &Lookup<'_>) -> Option<Chip> {
    let schema::Chip {
        head,
        address_bits,
        register_bits: _, // `Lookup::size` applies it.
        byte_order,
        address_unit_bits,
        bus,
        registers,
        values,
    } = &**declared;
    let chip = Chip {
        name: head.name.clone(),
        description: head.description.clone(),
        address_bits: address_bits.get()?,
        address_unit_bits: address_unit_bits.get(),
        byte_order: byte_order.get(),
        bus: bus.given().map(self::bus).unwrap_or_default(),
        ..Chip::default()
    };
    let mut resolver = Resolver { declared, chip, layouts: Vec::new(), registers: Vec::new() };
    resolver.layouts = (0..registers.len()).map(|at| resolver.layout(at)).collect();
    resolver.registers = (0..registers.len()).map(|at| resolver.register(at)).collect();
    resolver.chip.values = values.iter().filter_map(|value| resolver.value(value)).collect();
    Some(resolver.chip)
}

struct Resolver<'a> {
    declared: &'a Lookup<'a>,
    chip: Chip,
    /// By a declared register's position: its layout's id and its own, or `None` if left out.
    layouts: Vec<Option<Id<Layout>>>,
    registers: Vec<Option<Id<Register>>>,
}

impl Resolver<'_> {
    fn layout(&mut self, at: usize) -> Option<Id<Layout>> {
        let declared = self.declared;
        let schema::Register { head, reset, fields, like, .. } = &declared.registers[at];
        fields.unless_faulty().filter(|_| like.is_absent())?;
        let layout = Layout {
            name: head.name.clone(),
            description: head.description.clone(),
            reset: reset.get(),
            size: declared.size(at)?,
            access: declared.shared_access(at)?,
            fields: fields.iter().map(|field| self.field(at, field)).collect::<Option<_>>()?,
        };
        Some(Id::push(&mut self.chip.layouts, layout))
    }

    fn field(&mut self, at: usize, field: &schema::Field) -> Option<Field> {
        let schema::Field { head, bits, access, signed, alias, on_write, on_read, array, variants } =
            field;
        field.spread().filter(|spread| spread.end() <= 128)?;
        let (bits, signed) = (bits.get()?, signed.or(false)?);
        let mut seen = HashSet::new();
        let variant = |schema::Variant { head, value }: &schema::Variant| {
            let (name, description) = (head.name.clone(), head.description.clone());
            let bits = value.get()?.to_field(bits.width, signed)?;
            Some(Variant { name, description, bits, is_alias: !seen.insert(bits) })
        };
        let mut meaning = Meaning::Plain;
        if !variants.is_empty() {
            let named = Enum {
                name: head.name.clone(),
                description: head.description.clone(),
                home: self.declared.registers[at].head.name.clone(),
                number: Number { signed, width: bits.width },
                variants: variants.iter().map(variant).collect::<Option<_>>()?,
            };
            meaning = Meaning::Enum(Id::push(&mut self.chip.enums, named));
        }
        Some(Field {
            name: head.name.clone(),
            description: head.description.clone(),
            bits,
            access: access.unless_faulty()?.copied().or(self.declared.shared_access(at))?,
            signed,
            meaning,
            alias: alias.or(false)?,
            on_write: on_write.unless_faulty()?.copied(),
            on_read: on_read.get(),
            array: self::array(array, bits.width),
        })
    }

    fn register(&mut self, at: usize) -> Option<Id<Register>> {
        let declared = self.declared;
        let schema::Register {
            head,
            address,
            size: _,
            access: _,
            reset,
            like,
            alias,
            array,
            fields: _,
        } = &declared.registers[at];
        u32::try_from(declared.last_address(at)?).ok()?;
        let register = Register {
            name: head.name.clone(),
            description: head.description.clone(),
            address: address.get()?.try_into().ok()?,
            access: declared.access(at)?,
            reset: reset.unless_faulty()?.copied(),
            alias: alias.or(false)?,
            array: self::array(array, declared.extent(at)?),
            layout: self.layouts[declared.owner(at)?]?,
            is_like: !like.is_absent(),
        };
        Some(Id::push(&mut self.chip.registers, register))
    }

    fn value(&self, value: &schema::SplitValue) -> Option<SplitValue> {
        let (declared, schema::SplitValue { head, parts, signed }) = (self.declared, value);
        let part_names = Vec::from_iter(parts.given()?.iter().map(|(name, _)| name.clone()));
        let (mut parts, mut width, mut index) = (Vec::new(), 0, None);
        for name in part_names.iter().rev() {
            let target = declared.target(name).ok()?;
            let bits = declared.target_bits(target)?;
            let (mut access, mut stride) = (Access::ReadWrite, None);
            if let Some((field, element)) = target.field {
                access = declared.field_access(declared.owner(target.register)?, field)?;
                let spread = field.spread()?;
                stride = (element == Element::Indexed && spread.count > 1).then_some(spread.stride);
            }
            for array in declared.indexed_arrays(target) {
                index = array.given().map(|array| (array.first, array.count));
            }
            let part = Part { bits, stride, shift: width, access };
            parts.push((self.registers[target.register]?, target.element, part));
            width = Some(width + bits.width).filter(|width| *width <= 128)?;
        }
        let value = SplitValue {
            name: head.name.clone(),
            description: head.description.clone(),
            number: Number { signed: signed.or(false)?, width },
            index,
            part_names,
            transfers: Vec::new(),
            can_read: true,
            can_write: true,
        };
        Some(value.with_parts(&self.chip, parts))
    }
}

fn bus(schema::Bus { head, spi, i2c }: &schema::Bus) -> Bus {
    let i2c = i2c.given().and_then(|schema::I2c { head, address }| {
        Some(I2c { description: head.description.clone(), address: address.get()? })
    });
    Bus { description: head.description.clone(), spi: spi.given().and_then(self::spi), i2c }
}

fn spi(spi: &schema::Spi) -> Option<Spi> {
    Some(Spi {
        description: spi.head.description.clone(),
        header_bits: spi.header_bits.get()?,
        address_shift: spi.address_shift.or(0)?,
        read_flag: spi.read_flag.or(0)?,
        write_flag: spi.write_flag.or(0)?,
        read_dummy_bytes: spi.read_dummy_bytes.or(0)?,
        unverified: spi.unverified.given().cloned(),
    })
}

fn array(array: &Setting<schema::Array>, extent: u32) -> Option<Array> {
    let schema::Array { description, count, stride, first, names } = array.given()?.clone();
    // An array of one element never steps, so nothing has checked that its stride would fit.
    let stride = stride.filter(|_| count > 1).unwrap_or(extent);
    Some(Array { description, count, stride, first, names })
}
