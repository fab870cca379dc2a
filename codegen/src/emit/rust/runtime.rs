//! Embeds the parts of the hand-written runtime that a chip needs.
//!
//! The runtime is ordinary Rust in which `#[cfg(chip = "pages")]` marks what only some chips get.
//! Those conditions are settled here, so that the output holds nothing that its chip does not use.

use quote::quote;
use syn::{Expr, ExprLit, Lit, Meta};

use super::printer::Printer;
use super::{Extras, ident};
use crate::model::wire::{Holds, Plan, Transfer};
use crate::model::{Chip, Layout, Meaning, names};

/// What a chip needs of the runtime, by the names that its conditions use.
pub struct Needs(Vec<&'static str>);

impl Needs {
    pub fn of(chip: &Chip, extras: Extras) -> Self {
        let (is_basic, spi, i2c) =
            (chip.is_basic(), chip.bus.spi.is_some(), chip.bus.i2c.is_some());
        let mut cells = chip.wire.plans.iter().flat_map(|plan| plan.cells());
        let mut fields = chip.layouts.iter().flat_map(|layout| &layout.fields);
        let has_runs =
            !chip.bursts.is_empty() || chip.values.iter().any(|value| value.joins_registers());
        let needs = [
            ("framed", !is_basic),
            ("bus", spi || i2c),
            ("spi", spi),
            ("i2c", i2c),
            ("header", chip.bus.header().is_some()),
            ("strap", chip.wire.strap.is_some()),
            ("status", chip.status.is_some() && (spi || i2c)),
            ("checksums", cells.any(|cell| matches!(cell.holds, Holds::Check(_)))),
            ("split", chip.wire.plans.iter().flat_map(Plan::transfers).any(Transfer::is_split)),
            ("checked", chip.checks_replies()),
            ("calls", chip.has_calls()),
            ("slices", chip.has_slices()),
            ("pages", chip.pages.is_some()),
            ("runs", has_runs),
            ("always", fields.any(|field| field.always.is_some())),
            ("wide", chip.structs().any(Layout::is_wide)),
            ("bcd", chip.meanings().any(|(_, meaning)| meaning == Meaning::Bcd)),
            ("scale", !chip.quantities.is_empty()),
            ("cache", extras.cache),
            ("fake", extras.fake),
        ];
        Self(needs.into_iter().filter_map(|(name, is_needed)| is_needed.then_some(name)).collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(&name)
    }

    /// Takes what follows `#[cfg(` or `#[cfg_attr(`. Returns whether the condition holds, and the
    /// attribute that depends on it, if any.
    fn settle<'a>(&self, text: &'a str) -> Option<(bool, &'a str)> {
        let arguments = text.strip_suffix(")]")?;
        let (condition, attribute) = arguments.split_once(", ").unwrap_or((arguments, ""));
        Some((self.holds(&syn::parse_str(condition).ok()?)?, attribute))
    }

    /// `None` for a condition that is rustc's to settle, such as a feature.
    fn holds(&self, condition: &Meta) -> Option<bool> {
        match condition {
            Meta::List(list) if list.path.is_ident("not") => {
                self.holds(&list.parse_args().ok()?).map(|holds| !holds)
            }
            Meta::NameValue(pair) if pair.path.is_ident("chip") => match &pair.value {
                Expr::Lit(ExprLit { lit: Lit::Str(name), .. }) => Some(self.has(&name.value())),
                _ => None,
            },
            _ => None,
        }
    }

    /// The lines of `source` that this chip gets. rustfmt's layout tells where an item ends: on the
    /// first line that closes something and is indented like the item's attribute.
    fn select(&self, source: &str) -> Vec<String> {
        let (mut kept, mut lines) = (Vec::<String>::new(), source.lines());
        while let Some(line) = lines.next() {
            let (indent, text) = line.split_at(line.len() - line.trim_start().len());
            if let Some((holds, attribute)) =
                text.strip_prefix("#[cfg_attr(").and_then(|text| self.settle(text))
            {
                kept.extend(holds.then(|| format!("{indent}#[{attribute}]")));
            } else if let Some((holds, _)) =
                text.strip_prefix("#[cfg(").and_then(|text| self.settle(text))
            {
                let ends_item = |line: &&str| {
                    let text = line.strip_prefix(indent).unwrap_or_default();
                    !text.starts_with([' ', '/']) && text.ends_with([';', ',', '}'])
                };
                if !holds {
                    lines.find(ends_item);
                }
            } else if !text.is_empty() || kept.last().is_some_and(|last| !last.is_empty()) {
                if text == "}" {
                    kept.pop_if(|last| last.is_empty());
                }
                kept.push(line.to_owned());
            }
        }
        kept.pop_if(|last| last.is_empty());
        kept
    }
}

/// The name and text of each of these files of the runtime.
macro_rules! sources {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../runtime/", $name, ".rs")))),*][..]
    };
}

pub fn embed(out: &mut Printer, needs: &Needs) {
    let has = |name| needs.has(name);
    let (is_basic, is_planned) = (!has("framed"), has("framed") && has("bus"));
    for (is_needed, files) in [
        (true, sources!["access", "contents", "index", "interface", "reg"]),
        (has("bus") || has("runs") || has("cache"), sources!["packet"]),
        (has("header"), sources!["frame", "frame_error"]),
        (is_basic && has("spi"), sources!["spi"]),
        (is_basic && has("i2c"), sources!["i2c"]),
        (!is_basic, sources!["address"]),
        (is_planned, sources!["bits", "plan"]),
        (has("split"), sources!["split"]),
        (is_planned && has("spi"), sources!["spi_link"]),
        (is_planned && has("i2c"), sources!["i2c_link"]),
        (has("checksums"), sources!["checksum", "crc"]),
        (has("checked") || has("slices"), sources!["error"]),
        (has("calls"), sources!["call"]),
        (has("pages"), sources!["pages"]),
        (has("runs"), sources!["burst"]),
        (has("wide"), sources!["wide"]),
        (has("bcd"), sources!["bcd"]),
        (has("scale"), sources!["scale"]),
        (has("cache"), sources!["cache", "store"]),
        (has("fake"), sources!["fake", "fake_bus", "fake_placed", "fake_registers", "fake_table"]),
        (has("fake") && has("calls"), sources!["fake_calls"]),
    ] {
        for (name, source) in files.iter().filter(|_| is_needed) {
            // Only a module with docs of its own is public.
            let (name, visibility) = (ident(name), source.starts_with("//!").then(|| quote!(pub)));
            let lines = needs.select(source);
            out.nest(quote!(#visibility mod #name), |out| {
                out.paragraph(lines.iter().map(String::as_str))
            });
        }
    }
}

pub fn exports(out: &mut Printer, chip: &Chip, needs: &Needs) {
    // A chip may be called `FixedFrame`, and then keeps that name.
    let fixed = (names::chip_type(&chip.name) != "FixedFrame").then(|| quote!(frame::FixedFrame,));
    let optional = [
        (needs.has("header"), quote!({#fixed frame::Frame, frame_error::FrameError})),
        (needs.has("spi"), quote!(spi::Spi)),
        (needs.has("i2c"), quote!(i2c::I2c)),
        (
            needs.has("calls"),
            quote!(call::{Action, AsyncCallInterface, Call, CallInterface, Route}),
        ),
        (needs.has("checked") || needs.has("slices"), quote!(error::Error)),
        (needs.has("pages"), quote!(pages::Paged)),
        (needs.has("bcd"), quote!(bcd::Bcd)),
        // A chip that is called `Cached` leaves the cache as `cache::Cached`.
        (needs.has("cache") && names::chip_type(&chip.name) != "Cached", quote!(cache::Cached)),
    ];
    let optional = optional.into_iter().filter_map(|(is_there, path)| is_there.then_some(path));
    out.item(quote! {
        pub use arbitrary_int;
        pub use self::index::Index;
        pub use self::interface::{Address, AsyncInterface, Interface};
        pub use self::reg::Reg;
        #(pub use self::#optional;)*
    });
}
