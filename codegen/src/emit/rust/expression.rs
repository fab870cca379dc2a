//! Builds bit arithmetic without the casts and brackets that clippy objects to.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::types::{decimal, hex};
use crate::model::{Number, ones};

/// How far bits are from bit 0: `fixed`, plus `stride` for each step of the caller's `index`.
pub struct Shift {
    pub fixed: u32,
    pub stride: Option<u32>,
}

impl Shift {
    pub fn fixed(fixed: u32) -> Self {
        Self { fixed, stride: None }
    }

    pub fn amount(&self) -> TokenStream {
        let (fixed, stride) = (decimal(self.fixed), self.stride.map(decimal));
        match (self.fixed, self.stride) {
            (_, None) => quote!(#fixed),
            (0, Some(1)) => quote!(index.offset()),
            (0, Some(_)) => quote!(#stride * index.offset()),
            (_, Some(1)) => quote!(#fixed + index.offset()),
            (_, Some(_)) => quote!(#fixed + #stride * index.offset()),
        }
    }

    fn operand(&self) -> Option<TokenStream> {
        match (self.fixed, self.stride) {
            (0, None) => None,
            (_, None) | (0, Some(1)) => Some(self.amount()),
            _ => Some(bracketed(self.amount())),
        }
    }
}

fn bracketed(tokens: TokenStream) -> TokenStream {
    TokenTree::Group(Group::new(Delimiter::Parenthesis, tokens)).into()
}

/// An expression of a primitive type.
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
        if self.needs_brackets { bracketed(self.tokens) } else { self.tokens }
    }

    /// Appends in place, where `quote!` would copy what is there.
    fn then(self, rest: TokenStream) -> Self {
        let (primitive, mut tokens) = (self.primitive, self.operand());
        tokens.extend(rest);
        Self { needs_brackets: true, ..Self::new(tokens, primitive) }
    }

    pub fn cast(self, to: Number) -> Self {
        if to == self.primitive {
            return self;
        }
        Self { primitive: to, ..self.then(quote!(as #to)) }
    }

    pub fn masked(self, mask: u128) -> Self {
        if mask == ones(self.primitive.width) {
            return self;
        }
        let literal = hex(mask, self.primitive.width);
        self.then(quote!(& #literal))
    }

    pub fn or(self, other: Self) -> Self {
        self.binary(quote!(|), other.operand())
    }

    fn binary(self, operator: TokenStream, operand: TokenStream) -> Self {
        let mut result = self.then(operator);
        result.tokens.extend(operand);
        result
    }

    fn shifted(self, operator: TokenStream, shift: &Shift) -> Self {
        let Some(shift) = shift.operand() else { return self };
        self.binary(operator, shift)
    }

    pub fn shifted_left(self, shift: &Shift) -> Self {
        self.shifted(quote!(<<), shift)
    }

    /// The `width` bits at `shift`, moved down to bit 0.
    pub fn extract(self, shift: &Shift, width: u32) -> Self {
        let shifted = self.shifted(quote!(>>), shift);
        let is_top = shift.stride.is_none() && shift.fixed + width == shifted.primitive.width;
        if is_top { shifted } else { shifted.masked(ones(width)) }
    }

    /// Clears the `width` bits at `shift`. `None` if that leaves nothing.
    pub fn without(self, shift: &Shift, width: u32) -> Option<Self> {
        let primitive = self.primitive;
        let mask = match shift.stride {
            Some(_) => Self::constant(ones(width), Number::unsigned(width)).shifted_left(shift),
            None if width == primitive.width => return None,
            None => Self::constant(ones(width) << shift.fixed, primitive),
        };
        let mask = mask.operand();
        Some(match self.is_all_ones {
            true => Self::new(quote!(!#mask), primitive),
            false => self.binary(quote!(&!), mask),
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
