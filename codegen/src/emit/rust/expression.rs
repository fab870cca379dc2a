//! Builds bit arithmetic without the casts and brackets that clippy objects to.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::types::{decimal, hex};
use crate::model::{Bits, Number, ones};

/// How far bits are from bit 0: a constant, or one that moves with `index`.
#[derive(Clone)]
pub struct Shift {
    pub fixed: u32,
    pub per_index: Option<(TokenStream, u32)>,
}

impl Shift {
    pub fn fixed(fixed: u32) -> Self {
        Self { fixed, per_index: None }
    }

    fn operand(&self) -> Option<TokenStream> {
        let fixed = (self.fixed != 0).then(|| decimal(self.fixed));
        let Some((index, stride)) = &self.per_index else {
            return fixed.map(|fixed| quote!(#fixed));
        };
        let stride = (*stride != 1).then(|| decimal(*stride));
        Some(match (fixed, stride) {
            (None, None) => quote!(#index.offset()),
            (None, Some(stride)) => quote!((#stride * #index.offset())),
            (Some(fixed), None) => quote!((#fixed + #index.offset())),
            (Some(fixed), Some(stride)) => quote!((#fixed + #stride * #index.offset())),
        })
    }
}

/// An expression of a primitive type.
#[derive(Clone)]
pub struct Expression {
    tokens: TokenStream,
    primitive: Number,
    needs_brackets: bool,
    is_all_ones: bool,
}

impl Expression {
    pub fn new(tokens: TokenStream, primitive: Number) -> Self {
        Self { tokens, primitive, needs_brackets: false, is_all_ones: false }
    }

    pub fn constant(bits: u128, primitive: Number) -> Self {
        let literal = hex(bits, primitive.width).into_token_stream();
        Self { is_all_ones: bits == ones(primitive.width), ..Self::new(literal, primitive) }
    }

    pub fn from_bool(value: TokenStream, primitive: Number) -> Self {
        Self::new(value, primitive).then(quote!(as #primitive))
    }

    pub fn into_bool(self) -> TokenStream {
        let operand = self.operand();
        quote!(#operand != 0)
    }

    fn operand(self) -> TokenStream {
        let tokens = self.tokens;
        if self.needs_brackets { quote!((#tokens)) } else { tokens }
    }

    fn then(self, rest: TokenStream) -> Self {
        let primitive = self.primitive;
        let mut tokens = self.operand();
        tokens.extend(rest);
        Self { tokens, primitive, needs_brackets: true, is_all_ones: false }
    }

    pub fn cast(self, primitive: Number) -> Self {
        if primitive == self.primitive {
            self
        } else {
            Self { primitive, ..self.then(quote!(as #primitive)) }
        }
    }

    pub fn masked(self, mask: u128) -> Self {
        let width = self.primitive.width;
        if mask == ones(width) {
            return self;
        }
        let mask = hex(mask, width);
        self.then(quote!(& #mask))
    }

    pub fn or(self, other: Self) -> Self {
        let other = other.operand();
        self.then(quote!(| #other))
    }

    pub fn shifted_left(self, shift: &Shift) -> Self {
        match shift.operand() {
            Some(shift) => self.then(quote!(<< #shift)),
            None => self,
        }
    }

    /// The `width` bits at `shift`, moved down to bit 0.
    pub fn extract(self, shift: &Shift, width: u32) -> Self {
        let shifted = match shift.operand() {
            Some(shift) => self.then(quote!(>> #shift)),
            None => self,
        };
        let is_top = shift.per_index.is_none() && shift.fixed + width == shifted.primitive.width;
        if is_top { shifted } else { shifted.masked(ones(width)) }
    }

    /// Clears the `width` bits at `shift`. `None` if that leaves nothing.
    pub fn without(self, shift: &Shift, width: u32) -> Option<Self> {
        let primitive = self.primitive;
        let mask = match shift.per_index {
            Some(_) => Self::new(hex(ones(width), width).into_token_stream(), primitive)
                .shifted_left(shift)
                .operand(),
            None if width == primitive.width => return None,
            None => {
                hex(Bits { lsb: shift.fixed, width }.mask(), primitive.width).into_token_stream()
            }
        };
        Some(match self.is_all_ones {
            true => Self::new(quote!(!#mask), primitive),
            false => self.then(quote!(& !#mask)),
        })
    }

    /// Replaces the `width` bits at `shift` by `value`, which has no others set.
    pub fn insert(self, shift: &Shift, width: u32, value: Self) -> Self {
        let placed = value.cast(self.primitive).shifted_left(shift);
        match self.without(shift, width) {
            Some(rest) => rest.or(placed),
            None => placed,
        }
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }

    fn into_token_stream(self) -> TokenStream {
        self.tokens
    }
}
