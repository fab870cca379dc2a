//! Number types, and bit arithmetic without the casts and brackets that clippy objects to.

use std::fmt;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::model::{Bits, Integer};
use crate::schema::number::ones;

/// A primitive integer if there is one of this width, or else one of `arbitrary-int`'s.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number {
    pub signed: bool,
    pub width: u32,
}

impl Number {
    pub fn unsigned(width: u32) -> Self {
        Self { signed: false, width }
    }

    /// The smallest unsigned primitive that holds the bits.
    pub fn carrier(self) -> Self {
        Self::unsigned(self.width.next_power_of_two().max(8))
    }

    pub fn is_primitive(self) -> bool {
        self.carrier().width == self.width
    }

    /// The function that makes this number of bits that fit, unless a cast does.
    pub fn constructor(self) -> Option<TokenStream> {
        (!self.is_primitive())
            .then(|| if self.signed { quote!(#self::from_bits) } else { quote!(#self::new) })
    }

    /// `raw` must be masked where the optimiser can see it, or the constructor's check stays.
    pub fn wrap(self, raw: Raw) -> TokenStream {
        let raw = raw.cast(self.carrier());
        match self.constructor() {
            Some(constructor) => quote!(#constructor(#raw)),
            None => raw.cast(self).tokens,
        }
    }

    /// The bits of `value`, which is a path or a call.
    pub fn unwrap(self, value: TokenStream) -> Raw {
        match (self.is_primitive(), self.signed) {
            (true, _) => Raw::new(value, self).cast(self.carrier()),
            (false, true) => Raw::new(quote!(#value.to_bits()), self.carrier()),
            (false, false) => Raw::new(quote!(#value.value()), self.carrier()),
        }
    }

    /// The primitive's literal for `bits`.
    pub fn literal(self, bits: u128) -> TokenStream {
        let Integer { negative, magnitude } = Integer::from_field(bits, self.width, self.signed);
        let (sign, magnitude) = (negative.then(|| quote!(-)), Literal::u128_unsuffixed(magnitude));
        quote!(#sign #magnitude)
    }

    /// A constant of this type.
    pub fn constant(self, literal: impl ToTokens) -> TokenStream {
        if self.is_primitive() { quote!(#literal) } else { quote!(#self::new(#literal)) }
    }

    /// The `use` line for those of `numbers` that are not primitives.
    pub fn imports(numbers: impl IntoIterator<Item = Self>) -> TokenStream {
        let numbers: std::collections::BTreeSet<_> =
            numbers.into_iter().filter(|number| !number.is_primitive()).collect();
        let numbers = Vec::from_iter(numbers);
        if numbers.is_empty() { quote!() } else { quote!(use arbitrary_int::{#(#numbers),*};) }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.signed { 'i' } else { 'u' }, self.width)
    }
}

impl ToTokens for Number {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        super::ident(&self.to_string()).to_tokens(tokens);
    }
}

pub fn decimal(number: impl Into<u128>) -> Literal {
    Literal::u128_unsuffixed(number.into())
}

/// A hexadecimal literal with as many digits as `width` bits can fill.
pub fn hex(number: impl Into<u128>, width: u32) -> Literal {
    let mut digits = format!("{:01$X}", number.into(), width.div_ceil(4).max(2) as usize);
    for at in (1..digits.len()).rev().skip(3).step_by(4) {
        digits.insert(at, '_');
    }
    format!("0x{digits}").parse().expect("hexadecimal digits are a literal")
}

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
pub struct Raw {
    tokens: TokenStream,
    primitive: Number,
    needs_brackets: bool,
}

impl Raw {
    pub fn new(tokens: TokenStream, primitive: Number) -> Self {
        Self { tokens, primitive, needs_brackets: false }
    }

    pub fn from_bool(value: TokenStream, primitive: Number) -> Self {
        Self { tokens: quote!(#value as #primitive), primitive, needs_brackets: true }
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
        Self { tokens, primitive, needs_brackets: true }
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
        Some(self.then(quote!(& !#mask)))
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

impl ToTokens for Raw {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }

    fn into_token_stream(self) -> TokenStream {
        self.tokens
    }
}
