//! The `registers` module: a struct for each layout that has fields.
//!
//! bitfield-struct lays out the fields and supplies their getters. Its setters can panic, and it
//! cannot express aliases, indexed fields or fields without a getter, so those are emitted here.

use quote::{format_ident, quote};

use super::docs::Docs;
use super::fields::Accessor;
use super::printer::Printer;
use super::types::{decimal, hex};
use super::{Context, ident, wide};
use crate::model::{Bits, Chip, Field, Holder, Layout, Number, Type, names, ones};
use crate::sorting;

/// bitfield-struct's own `Debug` prints the same, but rustc makes machine code of it and of every
/// getter, used or not. `#[inline]`, here and on the accessors, leaves that to whoever calls them.
const DEBUG_FIELDS: &str = "\
macro_rules! debug_fields {
    ($name:ident: $($field:ident),*) => {
        impl core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name))$(.field(stringify!($field), &self.$field()))*.finish()
            }
        }
    };
}";

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    if context.chip.structs().any(|layout| !layout.is_wide() && prints_fields(layout)) {
        out.paragraph(DEBUG_FIELDS.lines());
    }
    out.nest(quote!(#[doc = " What the registers hold."] pub mod registers), |out| {
        let imports = context.imports(&["contents", "index"]);
        out.item(quote!(#imports use bitfield_struct::bitfield;));
        structs(out, context.chip, |holder| holder != Holder::Command);
    });
}

pub fn structs(out: &mut Printer, chip: &Chip, belongs_here: fn(Holder) -> bool) {
    for layout in chip.structs().filter(|layout| belongs_here(layout.holder)) {
        if layout.is_wide() {
            wide::emit(out, chip, layout)
        } else {
            layout_struct(out, chip, layout)
        }
    }
}

/// Whether bitfield-struct supplies the getters for the field's names.
fn is_in_struct(field: &Field) -> bool {
    field.access.can_read()
        && !field.alias
        && field.array.as_ref().is_none_or(|array| array.names.is_some())
}

/// Otherwise the struct prints its number, since some fields have no plain getter to print.
fn prints_fields(layout: &Layout) -> bool {
    layout.fields.iter().all(is_in_struct)
}

fn layout_struct(out: &mut Printer, chip: &Chip, layout: &Layout) {
    let Layout {
        name,
        description,
        reset,
        size,
        // `Accessor::all` reads these.
        fields: _,
        access: _,
        holder,
        // The address tells the byte order, so that registers without a struct can have one too.
        byte_order: _,
        // These are for wide layouts, and for those without fields.
        reset_bytes: _,
        signed: _,
        meaning: _,
    } = layout;
    let docs = Docs::titled(name, description);
    let (name, word, accessors) =
        (ident(&names::type_name(name)), layout.word(), Accessor::all(chip, layout));

    let (carrier, placed) = (word.carrier(), placed(&accessors));
    let repr = (!word.is_primitive())
        .then(|| quote!(repr = #word, from = #word::new, into = #word::value,));
    let (defmt, debug) = match prints_fields(layout) {
        true => (Some(quote!(, defmt = cfg(feature = "defmt"))), None),
        false => (None, Some(quote!(Debug,))),
    };
    out.set_apart().docs(&docs).open(quote! {
        #[bitfield(#carrier, #repr new = false, default = false, debug = false #defmt)]
        #[derive(#debug PartialEq, Eq)]
        pub struct #name
    });
    members(out, &placed, word);
    out.close();
    if prints_fields(layout) {
        let getters = placed.iter().map(|(_, accessor)| ident(&names::getter(&accessor.name)));
        out.code(quote!(debug_fields!(#name: #(#getters),*);));
    } else {
        let (format, raw) = (format!("{name}({{:#x}})"), word.unwrap(quote!(self.0)));
        out.item(super::defmt_format(&name, quote!(defmt::write!(f, #format, #raw);)));
    }

    let masks = [
        ("NEUTRAL_0", layout.neutral_mask(false)),
        ("NEUTRAL_1", layout.neutral_mask(true)),
        ("WRITE_ONLY", layout.write_only_mask()),
    ];
    let masks = masks.into_iter().filter(|(_, mask)| *mask != 0).map(|(name, mask)| {
        let (name, mask) = (ident(name), hex(mask, *size));
        quote!(const #name: u128 = #mask;)
    });
    let always = Some(layout.always()).filter(|(mask, _)| *mask != 0).map(|(mask, bits)| {
        let (mask, bits) = (hex(mask, *size), hex(bits, *size));
        quote!(const ALWAYS: (u128, u128) = (#mask, #bits);)
    });
    out.set_apart();
    let is_payload = *holder == Holder::Command;
    if reset.is_some()
        || is_payload
        || accessors.iter().any(|each| has_own_getter(each) || each.field.has_setter())
    {
        out.open(quote!(impl #name));
        if let Some(reset) = reset {
            let reset = word.constant(hex(*reset, *size));
            out.docs(&Docs::new("The value after a reset."));
            out.code(quote!(pub const RESET: Self = Self(#reset);));
        }
        if is_payload {
            let zero = word.constant(hex(0_u8, 8));
            out.docs(&Docs::new("Every bit is 0."));
            out.code(quote!(pub const ZERO: Self = Self(#zero);));
        }
        out.each(&accessors, |out, accessor| getter(out, accessor, word));
        out.each(&accessors, |out, accessor| setter(out, accessor, word));
        out.close();
    }
    out.code(quote!(impl contents::Contents for #name { type Word = #word; #(#masks)* #always }));
}

/// The accessors that are the struct's fields, from bit 0 up.
fn placed<'a>(accessors: &'a [Accessor<'a>]) -> Vec<(Bits, &'a Accessor<'a>)> {
    let in_struct = accessors.iter().filter(|accessor| is_in_struct(accessor.field));
    let mut placed = Vec::from_iter(in_struct.filter_map(|each| Some((each.bits?, each))));
    sorting::by_key(&mut placed, |(bits, _)| bits.lsb);
    placed
}

/// The struct's fields, with padding for the bits that have no getter there.
fn members(out: &mut Printer, placed: &[(Bits, &Accessor<'_>)], word: Number) {
    let mut next = 0;
    for (bits, accessor) in placed {
        padding(out, next, bits.lsb);
        member(out, accessor);
        next = bits.msb() + 1;
    }
    padding(out, next, word.carrier().width);
}

fn padding(out: &mut Printer, from: u32, to: u32) {
    if from < to {
        let name = format_ident!("_padding_from_{from}");
        let (carrier, width) = (Number::unsigned(to - from).carrier(), decimal(to - from));
        out.code(quote!(#[bits(#width)] #name: #carrier,));
    }
}

fn member(out: &mut Printer, accessor: &Accessor<'_>) {
    let (name, value_type) = (ident(&names::getter(&accessor.name)), &accessor.value_type);
    let from = match value_type {
        Type::Bool => None,
        Type::Number(number) => number.constructor(),
        other => other.number().constructor().map(|_| quote!(#value_type::from_field)),
    };
    let (width, from) = (decimal(accessor.field.bits.width), from.iter());
    out.docs(&accessor.docs());
    out.code(
        quote!(#[bits(#width, access = RO #(, from = #from)*)] #[inline] pub #name: #value_type,),
    );
}

fn has_own_getter(accessor: &Accessor<'_>) -> bool {
    accessor.field.access.can_read() && !(is_in_struct(accessor.field) && accessor.bits.is_some())
}

fn getter(out: &mut Printer, accessor: &Accessor<'_>, word: Number) {
    if has_own_getter(accessor) {
        let bits =
            word.unwrap(quote!(self.0)).extract(&accessor.shift(), accessor.field.bits.width);
        accessor.getter(out, accessor.value_type.wrap(bits));
    }
}

fn setter(out: &mut Printer, accessor: &Accessor<'_>, word: Number) {
    let value = accessor.value_type.unwrap(quote!(value), word.carrier());
    let raw =
        word.unwrap(quote!(self.0)).insert(&accessor.shift(), accessor.field.bits.width, value);
    accessor.setter(out, word.wrap(raw.masked(ones(word.width))));
}
