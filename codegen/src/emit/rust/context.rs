//! What the emitters of one chip share.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

#[cfg(feature = "cache")]
use super::cache::{self, Policy};
use super::runtime::Needs;
use super::{Extras, ident};
use crate::model::{Chip, Id, Number, Register};
use crate::sorting;

pub struct Context<'a> {
    pub chip: &'a Chip,
    pub needs: Needs,
    /// What the cache may do with each register, if there is a cache.
    #[cfg(feature = "cache")]
    pub policies: Option<Vec<Policy>>,
    /// The `use` line for the chip's odd-sized integers.
    pub number_imports: TokenStream,
    /// The modules that the chip's types are in.
    type_modules: Vec<&'static str>,
}

impl<'a> Context<'a> {
    pub fn new(chip: &'a Chip, extras: Extras) -> Self {
        let needs = Needs::of(chip, extras);
        let modules = [
            ("fields", true),
            ("registers", true),
            ("types", chip.free_standing_types().next().is_some()),
            ("commands", !chip.commands.is_empty()),
            ("bcd", needs.has("bcd")),
            ("wide", needs.has("wide")),
        ];
        Self {
            chip,
            #[cfg(feature = "cache")]
            policies: extras.cache.then(|| cache::policies(chip)),
            number_imports: Number::imports(
                chip.meanings().map(|(number, _)| number).chain(chip.wire.strap),
            ),
            type_modules: modules
                .into_iter()
                .filter_map(|(name, is_there)| is_there.then_some(name))
                .collect(),
            needs,
        }
    }

    /// What a module of the chip imports in order to name any of its types, and these `others`.
    ///
    /// Modules are imported and never their items, whose names a description could take too.
    pub fn imports(&self, others: &[&'static str]) -> TokenStream {
        let mut modules = [others, &self.type_modules].concat();
        sorting::ascending(&mut modules);
        let (numbers, modules) = (&self.number_imports, modules.into_iter().map(ident));
        quote!(#numbers use super::{#(#modules),*};)
    }

    /// The type through which the chip's proxies reach the user's interface `I`.
    pub fn port(&self) -> TokenStream {
        if self.chip.pages.is_some() { quote!(Paged<I>) } else { quote!(I) }
    }

    /// Whether there is a cache, but it cannot stand in for a read of all of these registers.
    #[cfg(feature = "cache")]
    pub fn is_uncached(&self, mut registers: impl Iterator<Item = Id<Register>>) -> bool {
        self.policies.as_ref().is_some_and(|policies| {
            registers
                .any(|id| policies[id.0] == Policy::Ignore || self.chip[id].can_modify(self.chip))
        })
    }

    #[cfg(not(feature = "cache"))]
    pub fn is_uncached(&self, _: impl Iterator<Item = Id<Register>>) -> bool {
        false
    }

    /// With frames, an address must stay constant all the way to the bus, or every plan is linked.
    pub fn inline(&self) -> Option<TokenStream> {
        (self.needs.has("framed")).then(|| quote!(#[inline(always)]))
    }
}

/// Each method that uses the bus is emitted once in each mode.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Blocking,
    Async,
}

impl Mode {
    pub const BOTH: [Self; 2] = [Self::Blocking, Self::Async];

    pub fn name(self, blocking: &str) -> Ident {
        if self == Self::Async { format_ident!("{blocking}_async") } else { ident(blocking) }
    }

    pub fn type_name(self, blocking: &str) -> Ident {
        if self == Self::Async { format_ident!("Async{blocking}") } else { ident(blocking) }
    }

    /// `async` and `.await`, or nothing.
    pub fn keywords(self) -> (TokenStream, TokenStream) {
        if self == Self::Async { (quote!(async), quote!(.await)) } else { (quote!(), quote!()) }
    }
}
