//! The `config` module: the constants and impls that fit the runtime to one chip.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::expression::{Expression, Shift};
use super::printer::Printer;
use super::types::{decimal, hex, index_type};
use super::{Context, accesses};
use crate::model::{ByteOrder, Chip, Header, Layout, Meaning, Number, Pages, Type, ones};
use crate::sorting;

/// How many elements of an array get a constant such as `Index::N3`.
const NAMED_ELEMENTS: u32 = 64;

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    let (chip, needs) = (context.chip, &context.needs);
    out.nest(quote!(mod config), |out| {
        out.item(context.imports(&["access", "contents", "index", "interface", "reg"]));
        out.item(constants(context));
        out.item(
            chip.bus.header().map(|header| header_constants(chip, header)).unwrap_or_default(),
        );
        if needs.has("bus") && needs.has("framed") {
            out.item(link_constants(context));
        }
        out.each(&chip.pages, |out, pages| selector(out, context, pages));
        number_impls(out, chip);
        index_constants(out, chip);
    });
}

fn constants(Context { chip, needs, .. }: &Context<'_>) -> TokenStream {
    let (raw_address, address_bits) = (chip.address_type(), decimal(chip.address_bits));
    let big_endian = chip.byte_order == Some(ByteOrder::Big);
    let failure = if needs.has("checked") { quote!(super::error::Error<E>) } else { quote!(E) };
    let sizes = if chip.is_basic() {
        let widest = decimal(chip.layouts.iter().map(|layout| layout.size / 8).max().unwrap_or(1));
        quote!(pub const WIDEST_REGISTER: usize = #widest;)
    } else {
        let route_id = Number::unsigned(chip.wire.routes.len().max(1).ilog2() + 1).carrier();
        quote!(pub type RouteId = #route_id;)
    };
    let i2c = chip.bus.i2c.iter().map(|i2c| hex(i2c.address, 7));
    quote! {
        pub type RawAddress = #raw_address;
        pub type Failure<E> = #failure;
        pub const ADDRESS_BITS: u32 = #address_bits;
        pub const BIG_ENDIAN: bool = #big_endian;
        #sizes
        #(pub const I2C_ADDRESS: arbitrary_int::u7 = arbitrary_int::u7::new(#i2c);)*
    }
}

fn header_constants(chip: &Chip, header: &Header) -> TokenStream {
    let (carrier, needs_direction) =
        (Number::unsigned(header.bits).carrier(), chip.needs_direction());
    let (header_bytes, dummy_bytes) = (decimal(header.bits / 8), decimal(header.read_dummy_bytes));
    quote! {
        pub type Header = #carrier;
        pub const HEADER_BYTES: usize = #header_bytes;
        pub const DUMMY_BYTES: usize = #dummy_bytes;
        pub const NEEDS_DIRECTION: bool = #needs_direction;
    }
}

fn link_constants(Context { chip, .. }: &Context<'_>) -> TokenStream {
    let strap = chip.wire.strap.map_or(quote!(()), |strap| quote!(#strap));
    let filler = chip.bus.spi.iter().map(|spi| hex(spi.filler, 8));
    let status = chip.status.as_ref().and_then(|status| status.layout).map(|layout| {
        let (contents, is_big_endian) =
            (chip.layout_type(&chip[layout]), chip.is_big_endian(&chip[layout]));
        quote! {
            pub type Status = #contents;
            pub const STATUS_IS_BIG_ENDIAN: bool = #is_big_endian;
        }
    });
    quote! {
        #(pub type Strap = #strap; pub const FILLER: u8 = #filler;)*
        #status
    }
}

fn selector(out: &mut Printer, context: &Context<'_>, Pages { select, description: _ }: &Pages) {
    let (chip, mark) =
        (context.chip, context.needs.has("cache").then(|| quote!(.selecting_page())));
    let (word, part) = (&select.words[0], &select.words[0].parts[0]);
    let (register, layout) = (&chip[word.register], &chip[chip[word.register].layout]);
    let (contents, carrier) = (chip.layout_type(layout), layout.word().carrier());
    let address = accesses::register_address(chip, word.register, word.element);
    let (reset_type, reset) = accesses::reset(&contents, accesses::reset_value(chip, register));
    out.item(quote! {
        pub fn selector<I>(interface: &mut I) -> reg::Reg<'_, I, #contents, access::ReadWrite, #reset_type> {
            reg::Reg::new(interface, #address #mark, #reset)
        }
    });
    let rest = word.other_bits.map(|bits| contents.constant(bits));
    let rest = rest.map_or(quote!(None), |rest| quote!(Some(#rest)));
    let page = Expression::new(quote!(page), Number::unsigned(16))
        .cast(carrier)
        .masked(ones(part.bits.width));
    let old = if part.bits.width == carrier.width { quote!(_) } else { quote!(old) };
    let new = contents.unwrap(quote!(old), carrier).insert(
        &Shift::fixed(part.bits.lsb),
        part.bits.width,
        page,
    );
    let new = contents.wrap(new.masked(ones(layout.size)));
    out.item(quote! {
        #[doc = " The rest of the selector's register, or `None` if it has to be read."]
        pub const SELECTOR_REST: Option<#contents> = #rest;
        pub const fn with_page(#old: #contents, page: u16) -> #contents { #new }
    });
}

/// Lets a register hold each of the chip's number types, and a field each of its BCD types.
fn number_impls(out: &mut Printer, chip: &Chip) {
    let narrow = || chip.layouts.iter().filter(|layout| !layout.is_wide());
    for word in sorting::distinct(narrow().map(Layout::word)) {
        let bytes = decimal(word.width.div_ceil(8));
        out.item(quote! {
            impl contents::Word for #word {
                type Bytes = [u8; #bytes];
                const BLANK: Self::Bytes = [0; #bytes];
            }
        });
    }
    let with_meaning = narrow().filter(|layout| layout.meaning != Meaning::Plain);
    for contents in sorting::distinct(with_meaning.map(|layout| chip.layout_type(layout))) {
        let word = contents.number();
        out.item(quote! {
            impl contents::Contents for #contents { type Word = #word; }
            impl From<#word> for #contents { fn from(bits: #word) -> Self { Self::from_bits(bits) } }
            impl From<#contents> for #word { fn from(value: #contents) -> Self { value.into_bits() } }
        });
    }
    let bcd = chip
        .meanings()
        .filter(|(number, meaning)| *meaning == Meaning::Bcd && !number.is_primitive());
    for number in sorting::distinct(bcd.map(|(number, _)| number)) {
        let (bcd, from_field) = (Type::Bcd(number), number.from_field(quote!(super)));
        out.item(quote!(impl #bcd { #from_field }));
    }
}

/// One `Index::N3` serves every array, and exists only for those that have an element 3.
fn index_constants(out: &mut Printer, chip: &Chip) {
    let fields = chip.layouts.iter().flat_map(|layout| &layout.fields);
    let register_arrays = chip.registers.iter().map(|register| &register.array);
    let arrays = register_arrays.chain(fields.map(|field| &field.array));
    let shapes = sorting::distinct(arrays.flatten().map(|array| array.shape()));
    let numbers = |(first, count): (u32, u32)| first..first + count.min(NAMED_ELEMENTS);
    for &shape in &shapes {
        let (index, numbers) = (index_type(shape), numbers(shape).map(decimal));
        out.item(quote!(#(impl index::Has<#numbers> for index::#index {})*));
    }
    let constants =
        sorting::distinct(shapes.into_iter().flat_map(numbers)).into_iter().map(|number| {
            let (docs, name, number) =
                (format!(" Element {number}."), format_ident!("N{number}"), decimal(number));
            quote! {
                impl<const FIRST: u32, const COUNT: usize> index::Index<FIRST, COUNT>
                where Self: index::Has<#number> {
                    #[doc = #docs]
                    pub const #name: Self = Self::numbered(#number);
                }
            }
        });
    out.item(constants.collect());
}
