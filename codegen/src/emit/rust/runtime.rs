//! Embeds the hand-written runtime, and the constants that fit it to one chip.

use std::collections::BTreeSet;

use quote::{format_ident, quote};

use super::docs::Docs;
use super::ident;
use super::printer::Printer;
use super::types::{decimal, hex, index_type};
use crate::emit::prose;
use crate::model::{ByteOrder, Chip, Number, Spi};

/// How many elements of an array get a constant such as `Index::N3`.
const NAMED_ELEMENTS: u32 = 64;

/// The name and text of each of these files of the runtime.
macro_rules! sources {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../runtime/", $name, ".rs")))),*][..]
    };
}

pub fn exports(out: &mut Printer, chip: &Chip) {
    let spi = quote! { pub use self::{frame::Frame, frame_error::FrameError, spi::Spi}; };
    let spi = chip.bus.spi.is_some().then_some(spi);
    let i2c = chip.bus.i2c.is_some().then_some(quote! { pub use self::i2c::I2c; });
    out.item(quote! {
        pub use arbitrary_int;
        pub use self::index::Index;
        pub use self::interface::{Address, AsyncInterface, Interface};
        pub use self::reg::Reg;
        #spi
        #i2c
    });
}

pub fn embed(out: &mut Printer, chip: &Chip) {
    if let Some(spi) = &chip.bus.spi {
        frame_constant(out, spi);
    }
    out.nest(quote!(mod config), |out| config(out, chip));
    let (spi, i2c) = (chip.bus.spi.is_some(), chip.bus.i2c.is_some());
    for (is_needed, files) in [
        (true, sources!["access", "contents", "index", "interface", "reg"]),
        (spi || i2c, sources!["packet"]),
        (spi, sources!["frame", "frame_error", "spi"]),
        (i2c, sources!["i2c"]),
    ] {
        out.each(files.iter().filter(|_| is_needed), |out, (name, text)| module(out, name, text));
    }
}

/// Copies a file of the runtime as it is, comments and all.
fn module(out: &mut Printer, name: &str, source: &str) {
    // Only a module with docs of its own is public.
    let (name, visibility) = (ident(name), source.starts_with("//!").then(|| quote!(pub)));
    out.nest(quote!(#visibility mod #name), |out| out.paragraph(source.lines()));
}

fn frame_constant(out: &mut Printer, spi: &Spi) {
    let docs = match &spi.unverified {
        Some(reason) => Docs::new(prose::UNVERIFIED).text(reason),
        None => Docs::new("The frame that the description gives."),
    };
    let docs = docs.markdown(&prose::frame_facts(spi)).text(&spi.description);
    let (name, shift) = (ident(spi.frame_name()), decimal(spi.address_shift));
    let [read, write] = [spi.read_flag, spi.write_flag].map(|flag| hex(flag, spi.header_bits));
    out.item(quote! {
        impl Frame {
            #docs
            pub const #name: Self =
                Self { address_shift: #shift, read_flag: #read, write_flag: #write };
        }
    });
}

fn config(out: &mut Printer, chip: &Chip) {
    let sizes: BTreeSet<_> = chip.layouts.iter().map(|layout| layout.size).collect();
    let (raw_address, address_bits) = (chip.address_type(), decimal(chip.address_bits));
    let big_endian = chip.byte_order == Some(ByteOrder::Big);
    let widest = decimal(sizes.last().map_or(1, |size| size / 8));
    let spi = chip.bus.spi.as_ref().map(|spi| {
        let header = Number::unsigned(spi.header_bits).carrier();
        let (header_bytes, dummy_bytes) =
            (decimal(spi.header_bits / 8), decimal(spi.read_dummy_bytes));
        let needs_direction = chip.needs_direction();
        quote! {
            pub type Header = #header;
            pub const HEADER_BYTES: usize = #header_bytes;
            pub const DUMMY_BYTES: usize = #dummy_bytes;
            pub const NEEDS_DIRECTION: bool = #needs_direction;
        }
    });
    let i2c = chip.bus.i2c.as_ref().map(|i2c| {
        let address = hex(i2c.address, 7);
        quote!(pub const I2C_ADDRESS: arbitrary_int::u7 = arbitrary_int::u7::new(#address);)
    });
    let numbers = Number::imports(sizes.iter().copied().map(Number::unsigned));
    out.item(quote!(#numbers use super::{contents::Word, index::{Has, Index}};));
    out.item(quote! {
        pub type RawAddress = #raw_address;
        pub const ADDRESS_BITS: u32 = #address_bits;
        pub const BIG_ENDIAN: bool = #big_endian;
        pub const WIDEST_REGISTER: usize = #widest;
        #spi
        #i2c
    });
    for size in sizes {
        let (word, bytes) = (Number::unsigned(size), decimal(size / 8));
        out.item(quote!(impl Word for #word { type Bytes = [u8; #bytes]; }));
    }
    index_constants(out, chip);
}

/// One `Index::N3` serves every array, and exists only for those that have an element 3.
fn index_constants(out: &mut Printer, chip: &Chip) {
    let fields = chip.layouts.iter().flat_map(|layout| &layout.fields);
    let register_arrays = chip.registers.iter().map(|register| &register.array);
    let arrays = register_arrays.chain(fields.map(|field| &field.array));
    let shapes: BTreeSet<_> = arrays.flatten().map(|array| array.shape()).collect();
    let numbers = |(first, count): (u32, u32)| first..first + count.min(NAMED_ELEMENTS);
    for &shape in &shapes {
        let (index, numbers) = (index_type(shape), numbers(shape).map(decimal));
        out.item(quote!(#(impl Has<#numbers> for #index {})*));
    }
    for number in BTreeSet::from_iter(shapes.into_iter().flat_map(numbers)) {
        let (docs, name, number) =
            (format!(" Element {number}."), format_ident!("N{number}"), decimal(number));
        out.item(quote! {
            impl<const FIRST: u32, const COUNT: usize> Index<FIRST, COUNT>
            where Self: Has<#number> {
                #[doc = #docs]
                pub const #name: Self = Self::numbered(#number);
            }
        });
    }
}
