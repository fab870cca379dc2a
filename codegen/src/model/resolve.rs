//! From the schema to the model.
//!
//! `None` means that a key is faulty or out of range, which the checks report.

use std::sync::Arc;

use super::{
    Access, Array, Bus, Chip, Element, Field, File, I2c, Layout, Part, Register, Spi, Value,
    Variant,
};
use crate::schema::{self, Setting, lookup::Lookup};

impl File {
    pub(crate) fn resolve(file: &schema::File, chips: &[Lookup<'_>]) -> Option<Self> {
        Some(Self {
            description: file.description.clone(),
            chips: chips.iter().map(chip).collect::<Option<_>>()?,
        })
    }
}

/// Those of a chip's values that can be resolved, whatever else is wrong with it.
pub fn resolve_values(lookup: &Lookup<'_>) -> Vec<Option<Value>> {
    if lookup.chip.values.is_empty() { Vec::new() } else { values(lookup, &registers(lookup)) }
}

fn values(lookup: &Lookup<'_>, registers: &[Option<Register>]) -> Vec<Option<Value>> {
    lookup.chip.values.iter().map(|declared| value(lookup, declared, registers)).collect()
}

fn registers(lookup: &Lookup<'_>) -> Vec<Option<Register>> {
    let layouts =
        Vec::from_iter(lookup.registers().map(|(at, _)| layout(lookup, at).map(Arc::new)));
    let registers = lookup.registers().map(|(at, register)| {
        u32::try_from(lookup.last_address(at)?).ok()?;
        Some(Register {
            name: register.head.name.clone(),
            description: register.head.description.clone(),
            address: register.address.get()?.try_into().ok()?,
            access: lookup.access(at)?,
            reset: register.reset.unless_faulty()?.copied(),
            alias: register.alias.or(false)?,
            array: array(&register.array, lookup.extent(at)?),
            layout: layouts[lookup.owner(at)?].clone()?,
        })
    });
    registers.collect()
}

fn chip(lookup: &Lookup<'_>) -> Option<Chip> {
    let (chip, registers) = (lookup.chip, registers(lookup));
    Some(Chip {
        name: chip.head.name.clone(),
        description: chip.head.description.clone(),
        address_bits: chip.address_bits.get()?,
        address_unit_bits: chip.address_unit_bits.get(),
        byte_order: chip.byte_order.get(),
        bus: Bus {
            description: chip.bus.description.clone(),
            spi: chip.bus.spi.given().and_then(spi),
            i2c: chip.bus.i2c.given().and_then(i2c),
        },
        values: values(lookup, &registers).into_iter().collect::<Option<_>>()?,
        registers: registers.into_iter().collect::<Option<_>>()?,
    })
}

fn spi(spi: &schema::Spi) -> Option<Spi> {
    Some(Spi {
        description: spi.description.clone(),
        header_bits: spi.header_bits.get()?,
        address_shift: spi.address_shift.or(0)?,
        read_flag: spi.read_flag.or(0)?,
        write_flag: spi.write_flag.or(0)?,
        read_dummy_bytes: spi.read_dummy_bytes.or(0)?,
        unverified: spi.unverified.given().cloned(),
    })
}

fn i2c(i2c: &schema::I2c) -> Option<I2c> {
    Some(I2c { description: i2c.description.clone(), address: i2c.address.get()? })
}

fn layout(lookup: &Lookup<'_>, at: usize) -> Option<Layout> {
    let register = &lookup.chip.registers[at];
    register.fields.unless_faulty()?;
    let fields = register
        .fields()
        .iter()
        .map(|declared| field(declared, lookup.field_access(at, declared)?));
    Some(Layout {
        owner: register.head.name.clone(),
        size: lookup.size(at)?,
        access: lookup.shared_access(at)?,
        fields: fields.collect::<Option<_>>()?,
    })
}

fn field(field: &schema::Field, access: Access) -> Option<Field> {
    field.end().filter(|end| *end <= 128)?;
    let (bits, signed) = (field.bits.get()?, field.signed.or(false)?);
    let variants = field.variants.iter().map(|variant| {
        Some(Variant {
            name: variant.head.name.clone(),
            description: variant.head.description.clone(),
            bits: variant.value.get()?.to_field(bits.width, signed)?,
        })
    });
    Some(Field {
        name: field.head.name.clone(),
        description: field.head.description.clone(),
        bits,
        access,
        signed,
        alias: field.alias.or(false)?,
        on_write: field.on_write.unless_faulty()?.copied(),
        clears_on_read: field.on_read.given().is_some(),
        array: array(&field.array, bits.width),
        variants: variants.collect::<Option<_>>()?,
    })
}

fn array(array: &Setting<schema::Array>, extent: u32) -> Option<Array> {
    array.given().map(|array| Array {
        description: array.description.clone(),
        count: array.count,
        // One element takes no step, and nothing has checked that the step would fit.
        stride: array.stride.filter(|_| array.count > 1).unwrap_or(extent),
        first: array.first,
        names: array.names.clone(),
    })
}

fn value(
    lookup: &Lookup<'_>,
    value: &schema::Value,
    registers: &[Option<Register>],
) -> Option<Value> {
    let part_names: Vec<_> = value.parts.given()?.iter().map(|(name, _)| name.clone()).collect();
    let (mut parts, mut width, mut index) = (Vec::new(), 0, None);
    for name in part_names.iter().rev() {
        let target = lookup.target(name).ok()?;
        let bits = lookup.target_bits(target)?;
        let (mut access, mut stride) = (Access::ReadWrite, None);
        if let Some((field, element)) = target.field {
            access = lookup.field_access(lookup.owner(target.register)?, field)?;
            let (count, step) = field.array.spacing(bits.width)?;
            stride = (element == Element::Indexed && count > 1).then_some(step);
        }
        for array in lookup.indexed_arrays(target) {
            index = array.given().map(|array| (array.first, array.count));
        }
        let part = Part { bits, stride, shift: width, access };
        parts.push((target.register, registers[target.register].as_ref()?, target.element, part));
        width = Some(width + bits.width).filter(|width| *width <= 128)?;
    }
    let value = Value {
        name: value.head.name.clone(),
        description: value.head.description.clone(),
        signed: value.signed.or(false)?,
        width,
        index,
        part_names,
        transfers: Vec::new(),
        can_read: true,
        can_write: true,
    };
    Some(value.with_parts(parts))
}
