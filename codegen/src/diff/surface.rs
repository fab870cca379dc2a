//! The model as a tree of what callers can name, and what each name does on the wire.

use crate::emit::prose::hex;
use crate::emit::rust::number::Number;
use crate::emit::rust::registers::{field_number, is_bool};
use crate::model::{Array, Bits, Chip, Element, Field, File, Keyword, Register, Value};
use crate::names;

/// An aspect, and its state.
pub type Fact = (&'static str, String);

#[derive(Default)]
pub struct Item<'a> {
    pub name: String,
    pub rust_name: String,
    /// Any change to these breaks callers.
    pub types: Vec<Fact>,
    /// Losing one of these breaks callers.
    pub offers: Vec<&'static str>,
    /// The first one says where the item is.
    pub wire: Vec<Fact>,
    pub docs: String,
    pub adding_breaks: Option<&'static str>,
    holds: Holds<'a>,
}

/// Children are made when they are compared, so that a large map is never in memory twice.
#[derive(Default)]
enum Holds<'a> {
    #[default]
    Nothing,
    Members(&'a Chip),
    Fields(&'a [Field]),
    Variants(&'a Field),
}

impl Item<'_> {
    fn new(name: &str, rust_name: String, docs: &str) -> Self {
        Self { name: name.to_owned(), rust_name, docs: docs.to_owned(), ..Self::default() }
    }

    pub fn children(&self) -> Vec<Item<'_>> {
        match self.holds {
            Holds::Nothing => Vec::new(),
            Holds::Members(chip) => members(chip),
            Holds::Fields(fields) => fields.iter().flat_map(field).collect(),
            Holds::Variants(field) => variants(field),
        }
    }

    /// What a renamed item still has in common with its old self.
    pub fn place(&self) -> Option<&Fact> {
        self.wire.first()
    }

    fn typed(mut self, aspect: &'static str, state: impl ToString) -> Self {
        self.types.push((aspect, state.to_string()));
        self
    }

    fn offering(mut self, name: &'static str, is_offered: bool) -> Self {
        self.offers.extend(is_offered.then_some(name));
        self
    }

    fn wired(mut self, aspect: &'static str, state: impl ToString) -> Self {
        self.wire.push((aspect, state.to_string()));
        self
    }

    fn wired_if(self, aspect: &'static str, state: Option<impl ToString>) -> Self {
        state.into_iter().fold(self, |item, state| item.wired(aspect, state))
    }

    fn indexed(self, shape: Option<(u32, u32)>) -> Self {
        self.typed(
            "the index",
            shape.map_or("none".into(), |(first, count)| format!("Index<{first}, {count}>")),
        )
    }

    fn in_array(mut self, array: Option<&Array>) -> Self {
        self.docs.extend(array.map(|array| &array.description[..]));
        self.indexed(array.map(Array::shape))
            .wired_if("the stride", array.map(|array| array.stride))
    }
}

pub fn chips(file: &File) -> Vec<Item<'_>> {
    let place = if file.chips.len() == 1 { "the top level" } else { "a module of its own" };
    let item = |each| {
        let mut item = chip(each).typed("its place in the code", place);
        item.docs += &file.description;
        item
    };
    file.chips.iter().map(item).collect()
}

fn chip(chip: &Chip) -> Item<'_> {
    let has_wide_registers = chip.registers.iter().any(|register| register.layout.size > 8);
    let mut item = Item::new(
        &chip.name,
        names::module(&chip.name),
        &(chip.description.clone() + &chip.bus.description),
    )
    .typed("the address type", Number::unsigned(chip.address_bits).carrier())
    .wired_if("the byte order", chip.byte_order.filter(|_| has_wide_registers).map(Keyword::word));
    item.holds = Holds::Members(chip);
    item
}

fn members(chip: &Chip) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    if let Some(spi) = &chip.bus.spi {
        let docs = spi.description.clone() + spi.unverified.as_deref().unwrap_or_default();
        items.push(
            Item::new("spi", "Spi".into(), &docs)
                .typed("the frame", format!("Frame::{}", spi.frame_name()))
                .typed("the flags' type", Number::unsigned(spi.header_bits).carrier())
                .wired("header_bits", spi.header_bits)
                .wired("address_shift", spi.address_shift)
                .wired("read_flag", hex(spi.read_flag, 8))
                .wired("write_flag", hex(spi.write_flag, 8))
                .wired("read_dummy_bytes", spi.read_dummy_bytes),
        );
    }
    if let Some(i2c) = &chip.bus.i2c {
        items.push(
            Item::new("i2c", "I2c".into(), &i2c.description)
                .wired("the device address", hex(i2c.address, 7))
                .wired("the number of address bytes", chip.address_bits.div_ceil(8)),
        );
    }
    for register in &chip.registers {
        let mut whole =
            accessor(register, &register.name, register.address).in_array(register.array.as_ref());
        whole.docs += &register.description;
        if !register.is_like() {
            whole.holds = Holds::Fields(&register.layout.fields);
            whole =
                whole.offering("RESET", register.reset.is_some() && !register.layout.is_number());
        }
        items.push(whole);
        let elements = (0..).zip(register.array.iter().flat_map(Array::element_names));
        items.extend(elements.map(|(at, name)| {
            accessor(register, &name, register.element_address(at)).indexed(None)
        }));
    }
    items.extend(chip.values.iter().map(|each| value(chip, each)));
    items
}

fn accessor(register: &Register, name: &str, address: u32) -> Item<'static> {
    let (layout, access) = (&register.layout, register.access);
    let contents = if layout.is_number() {
        Number::unsigned(layout.size).to_string()
    } else {
        names::type_name(&layout.owner)
    };
    let rewritten =
        layout.neutral_mask(false) | layout.neutral_mask(true) | layout.write_only_mask();
    Item::new(name, names::accessor(name), "")
        .typed("the kind", "a register")
        .typed("the type", contents)
        .typed("the raw type", Number::unsigned(layout.size))
        .offering("read", access.can_read())
        .offering("write_value", access.can_write())
        .offering("write, reset", access.can_write() && register.reset.is_some())
        .offering("modify", register.can_modify())
        .wired("the address", hex(address, 8))
        .wired("the size", format!("{} bits", layout.size))
        .wired_if("the reset value", register.reset.map(|reset| hex(reset, 8)))
        .wired_if(
            "the mask of bits that modify does not keep",
            register.can_modify().then(|| hex(rewritten, 8)),
        )
        .wired_if(
            "the mask of bits that modify sets",
            register.can_modify().then(|| hex(layout.neutral_mask(true), 8)),
        )
        .wired_if(
            "the start of a write",
            register
                .reset
                .filter(|_| access.can_write())
                .map(|reset| hex(layout.neutral(reset), 8)),
        )
}

fn field(field: &Field) -> Vec<Item<'_>> {
    let number = field_number(field);
    let value_type = if is_bool(field) {
        "bool".into()
    } else if field.variants.is_empty() {
        number.to_string()
    } else {
        format!("enum {} of {number}", names::type_name(&field.name))
    };
    let accessor = |name: &str, bits: Bits| {
        Item::new(name, names::getter(name), "")
            .typed("the type", &value_type)
            .offering("its getter", field.access.can_read())
            .offering("its setter", field.access.can_write())
            .wired("the position", bits.in_words())
    };
    let mut whole = accessor(&field.name, field.bits)
        .in_array(field.array.as_ref())
        .wired("on_write", field.on_write.map_or("none", Keyword::word))
        .wired("on_read", if field.clears_on_read { "clear" } else { "none" });
    whole.docs += &field.description;
    whole.holds = Holds::Variants(field);
    let elements = field.named_runs().into_iter().filter(|_| field.array.is_some());
    [whole]
        .into_iter()
        .chain(elements.map(|(name, bits)| accessor(&name, bits).indexed(None)))
        .collect()
}

fn variants(field: &Field) -> Vec<Item<'_>> {
    const INCOMPLETE: Option<&str> = Some("so an exhaustive `match` lacks an arm");
    let mut values = std::collections::HashSet::new();
    let items = field.variants.iter().map(|variant| Item {
        // A second name for a value is a constant, not a variant.
        adding_breaks: INCOMPLETE.filter(|_| values.insert(variant.bits)),
        ..Item::new(&variant.name, names::variant(&variant.name), &variant.description)
            .wired("the value", field.value_of(variant))
    });
    let unnamed = (!field.variants.is_empty() && field.has_unnamed_values())
        .then(|| Item { adding_breaks: INCOMPLETE, ..Item::new("Unnamed", "Unnamed".into(), "") });
    items.chain(unnamed).collect()
}

fn value(chip: &Chip, value: &Value) -> Item<'static> {
    let (mut places, mut writes) = (Vec::new(), Vec::new());
    for transfer in &value.transfers {
        let register = &chip.registers[transfer.register];
        let step =
            |stride: Option<u32>| stride.map(|stride| format!("+{stride}n")).unwrap_or_default();
        let array = register.array.as_ref().filter(|_| transfer.element == Element::Indexed);
        let address = hex(register.element_address(transfer.element.offset()), 8)
            + &step(array.map(|array| array.stride));
        places.extend(
            transfer
                .parts
                .iter()
                .map(|part| (part.shift, format!("{address}[{}{}]", part.bits, step(part.stride)))),
        );
        writes.push(match transfer.other_bits {
            Some(rest) => format!("write {address} over {}", hex(rest, 8)),
            None => format!("modify {address}"),
        });
    }
    places.sort_by_key(|(shift, _)| std::cmp::Reverse(*shift));
    Item::new(&value.name, names::accessor(&value.name), &value.description)
        .typed("the kind", "a value")
        .typed("the type", Number { signed: value.signed, width: value.width })
        .indexed(value.index)
        .offering("read", value.can_read)
        .offering("write", value.can_write)
        .wired("the source", Vec::from_iter(places.into_iter().map(|(_, place)| place)).join(" "))
        .wired_if("a write", value.can_write.then(|| format!("({})", writes.join(", "))))
}
