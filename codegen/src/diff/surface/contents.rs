//! What a register or a payload holds: fields, enums and quantities.

use crate::diff::fact::Fact;
use crate::diff::item::Item;
use crate::model::*;

/// Whether another byte order would move the layout's bits on the wire.
pub fn has_byte_order(layout: &Layout) -> bool {
    layout.size > 8 && layout.size.is_multiple_of(8)
}

pub fn byte_order(chip: &Chip, layout: &Layout) -> Option<ByteOrder> {
    let order = if chip.is_big_endian(layout) { ByteOrder::Big } else { ByteOrder::Little };
    has_byte_order(layout).then_some(order)
}

impl<'a> Item<'a> {
    /// Adds the layout's type, size and byte order, and its fields if this item declares them.
    pub fn laid_out(self, chip: &'a Chip, layout: &'a Layout, declares_fields: bool) -> Self {
        let Layout {
            size,
            byte_order: own_order,
            fields,
            // These show in the type.
            name: _,
            holder: _,
            signed: _,
            meaning: _,
            // The item that declares the layout has these too, and each field has its own access.
            description: _,
            reset: _,
            reset_bytes: _,
            access: _,
        } = layout;
        let mut item = self
            .typed("the type", chip.layout_type(layout))
            .wired("the size", format!("{size} bits"));
        item.wire.extend(byte_order(chip, layout).map(|order| Fact {
            is_default: own_order.is_none(),
            ..Fact::text("the byte order", order)
        }));
        if declares_fields {
            item = item.holding(|| fields.iter().flat_map(|each| field(chip, each)).collect());
        }
        item
    }

    /// Adds the entries of an enum, or the scale of a quantity.
    fn meaning(self, chip: &'a Chip, meaning: Meaning) -> Self {
        match meaning {
            Meaning::Plain | Meaning::Bcd => self,
            Meaning::Enum(id) => {
                self.typed("the kind of type", "an enum").holding(move || variants(&chip[id]))
            }
            Meaning::Quantity(id) => {
                // The rest shows in the type of the number that has the quantity.
                let Quantity { scale, offset, unit, name: _, description: _, home: _, number: _ } =
                    &chip[id];
                self.typed("the kind of type", "a quantity")
                    .typed("the unit", format!("{unit:?}"))
                    .wired("the scale", scale)
                    .wired("the offset", offset)
            }
        }
    }
}

/// A type in the module `types`. It is compared here once, however many numbers share it.
pub fn free_type(chip: &Chip, meaning: Meaning) -> Item<'_> {
    let name = chip.enum_of(meaning).map(|each| &each.name);
    let name = name.or(chip.quantity_of(meaning).map(|each| &each.name)).map_or("", |name| name);
    Item::new(&format!("types.{name}"), format!("types::{}", names::type_name(name)), "")
        .meaning(chip, meaning)
}

/// The field, and each of its elements that has a name.
fn field<'a>(chip: &'a Chip, field: &Field) -> Vec<Item<'a>> {
    let Field {
        name,
        description,
        bits,
        access,
        meaning,
        on_write,
        on_read,
        array,
        // These show in the type, the setter, and the masks of whatever holds the field.
        signed: _,
        always: _,
        alias: _,
    } = field;
    let accessor = |name: &str, bits: Bits| {
        Item::new(name, names::getter(name), "")
            .typed("the type", chip.field_type(field))
            .offering("its getter", access.can_read())
            .offering("its setter", field.has_setter())
            .wired("the position", bits.in_words())
    };
    let mut whole = accessor(name, *bits)
        .in_array(array.as_ref())
        .wired_or_none("on_write", *on_write)
        .wired_or_none("on_read", *on_read);
    whole.docs += description;
    if let Some(Home::Layout(_)) = chip.home_of(*meaning) {
        whole = whole.meaning(chip, *meaning);
    }
    let elements = field.named_runs().into_iter().filter(|_| array.is_some());
    let elements = elements.map(|(name, bits)| accessor(&name, bits).indexed(None));
    [whole].into_iter().chain(elements).collect()
}

fn variants(named: &Enum) -> Vec<Item<'_>> {
    const INCOMPLETE: Option<&str> = Some("so an exhaustive `match` lacks an arm");
    let Enum { number, variants, name: _, description: _, home: _ } = named;
    let items = variants.iter().map(|Variant { name, description, bits, is_alias }| Item {
        adding_breaks: INCOMPLETE.filter(|_| !is_alias),
        ..Item::new(name, names::variant(name), description)
            .typed("the kind", if *is_alias { "a constant" } else { "a variant" })
            .wired("the value", number.value(*bits))
    });
    let unnamed = Item { adding_breaks: INCOMPLETE, ..Item::new("Unnamed", "Unnamed".into(), "") };
    items.chain(named.has_unnamed_values().then_some(unnamed)).collect()
}
