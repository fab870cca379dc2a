//! The model's types and numbers, as Rust tokens.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::expression::Expression;
use super::ident;
use crate::model::{Integer, Number, Type};
use crate::sorting;

impl Number {
    /// The function that turns the carrier into this number. A primitive needs only a cast.
    pub fn constructor(self) -> Option<TokenStream> {
        (!self.is_primitive())
            .then(|| if self.signed { quote!(#self::from_bits) } else { quote!(#self::new) })
    }

    /// `raw` as this number. The constructor checks its range, so `raw` must be masked in a way
    /// that lets the optimiser remove that check.
    pub fn wrap(self, raw: Expression) -> TokenStream {
        let raw = raw.cast(self.carrier());
        match self.constructor() {
            Some(constructor) => quote!(#constructor(#raw)),
            None => raw.cast(self).into_token_stream(),
        }
    }

    /// The bits of `value`, which is a path or a call.
    pub fn unwrap(self, value: TokenStream) -> Expression {
        match (self.is_primitive(), self.signed) {
            (true, _) => Expression::new(value, self).cast(self.carrier()),
            (false, true) => Expression::new(quote!(#value.to_bits()), self.carrier()),
            (false, false) => Expression::new(quote!(#value.value()), self.carrier()),
        }
    }

    /// The primitive's literal for `bits`.
    pub fn literal(self, bits: u128) -> TokenStream {
        let Integer { negative, magnitude } = self.value(bits);
        let (sign, magnitude) = (negative.then(|| quote!(-)), Literal::u128_unsuffixed(magnitude));
        quote!(#sign #magnitude)
    }

    /// A constant of this type.
    pub fn constant(self, literal: impl ToTokens) -> TokenStream {
        if self.is_primitive() { quote!(#literal) } else { quote!(#self::new(#literal)) }
    }

    /// The function through which bitfield-struct makes a type that holds this number, unless a cast
    /// does. `root` is the path up to the chip's module.
    #[allow(clippy::wrong_self_convention, reason = "it is named after what it emits")]
    pub fn from_field(self, root: TokenStream) -> Option<TokenStream> {
        let (constructor, carrier) = (self.constructor()?, self.carrier());
        Some(quote! {
            pub(in #root) const fn from_field(bits: #carrier) -> Self {
                Self::from_bits(#constructor(bits))
            }
        })
    }

    /// The `use` line for those of `numbers` that are not primitives.
    pub fn imports(numbers: impl IntoIterator<Item = Self>) -> TokenStream {
        let mut numbers = sorting::distinct(numbers);
        numbers.retain(|number| number.width <= 128 && !number.is_primitive());
        match numbers.len() {
            0 => quote!(),
            1 => quote!(use arbitrary_int::#(#numbers)*;),
            _ => quote!(use arbitrary_int::{#(#numbers),*};),
        }
    }
}

impl ToTokens for Number {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        ident(&self.to_string()).to_tokens(tokens);
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Bool => ident("bool").to_tokens(tokens),
            Self::Number(number) => number.to_tokens(tokens),
            Self::Bcd(number) => tokens.extend(quote!(bcd::Bcd::<#number>)),
            Self::Bytes(number) => {
                let bytes = decimal(number.width / 8);
                tokens.extend(quote!([u8; #bytes]));
            }
            Self::Named(path, _) => {
                let path = path.iter().map(|name| ident(name));
                tokens.extend(quote!(#(#path)::*));
            }
        }
    }
}

// Nothing wider than 128 bits is ever wrapped, unwrapped or made of a number.
impl Type {
    /// `bits` as a constant of this type.
    pub fn constant(&self, bits: u128) -> TokenStream {
        let number = self.number();
        let literal = if number.signed {
            number.literal(bits)
        } else {
            hex(bits, number.width).into_token_stream()
        };
        let number = number.constant(literal);
        if let Self::Number(_) = self { number } else { quote!(#self::from_bits(#number)) }
    }

    /// `bits` as a value of this type.
    pub fn wrap(&self, bits: Expression) -> TokenStream {
        match self {
            Self::Bool => bits.into_bool(),
            Self::Number(number) => number.wrap(bits),
            _ => {
                let number = self.number().wrap(bits);
                quote!(#self::from_bits(#number))
            }
        }
    }

    /// The bits of `value`, which is a path or a call, as a `carrier`.
    pub fn unwrap(&self, value: TokenStream, carrier: Number) -> Expression {
        match self {
            Self::Bool => Expression::from_bool(value, carrier),
            Self::Number(number) => number.unwrap(value).cast(carrier),
            _ => self.number().unwrap(quote!(#value.into_bits())).cast(carrier),
        }
    }
}

pub fn index_type((first, count): (u32, u32)) -> TokenStream {
    let (first, count) = (decimal(first), decimal(count));
    quote!(Index<#first, #count>)
}

pub fn decimal(number: impl Into<u128>) -> Literal {
    Literal::u128_unsuffixed(number.into())
}

pub fn signed(number: i64) -> TokenStream {
    Number { signed: true, width: 64 }.literal(number as u64 as u128)
}

/// An array of bytes.
pub fn bytes(bytes: &[u8]) -> TokenStream {
    let (count, literals) = (decimal(bytes.len() as u64), bytes.iter().map(|byte| hex(*byte, 8)));
    if bytes.len() > 4 && bytes.iter().all(|byte| *byte == 0) {
        quote!([0; #count])
    } else {
        quote!([#(#literals),*])
    }
}

/// A hexadecimal literal with as many digits as `width` bits can fill.
pub fn hex(number: impl Into<u128>, width: u32) -> Literal {
    let mut digits = format!("{:01$X}", number.into(), width.div_ceil(4).max(2) as usize);
    for at in (1..digits.len()).rev().skip(3).step_by(4) {
        digits.insert(at, '_');
    }
    format!("0x{digits}").parse().expect("hexadecimal digits are a literal")
}
