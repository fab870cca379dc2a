//! One view of whatever declares a size and fields: registers, commands' payloads and the status.

use std::borrow::Cow;

use super::lookup::Lookup;
use super::{Access, ByteOrder, Field, MeaningKeys, Payload, Setting};
use crate::diagnostic::Span;

pub struct Contents<'a> {
    /// A payload is named after its command: `MEASURE_OUT`.
    pub name: Cow<'a, str>,
    pub span: Span,
    pub description: &'a str,
    pub holder: Holder,
    pub like: &'a Setting<String>,
    pub own_size: &'a Setting<u32>,
    pub own_access: &'a Setting<Access>,
    pub byte_order: &'a Setting<ByteOrder>,
    pub fields: &'a Setting<Vec<Field>>,
    pub meaning: MeaningKeys<'a>,
    /// With `like` and the defaults applied.
    pub size: Option<u32>,
    /// The default for the fields.
    pub access: Option<Access>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Holder {
    Register,
    Command,
    Status,
}

/// A field, a value, or contents without fields.
pub struct DeclaredNumber<'a> {
    pub name: &'a str,
    pub span: Span,
    pub noun: &'static str,
    pub width: Option<u32>,
    /// Where the width is set.
    pub width_span: Span,
    pub meaning: MeaningKeys<'a>,
}

impl Contents<'_> {
    pub fn field_access(&self, field: &Field) -> Option<Access> {
        if field.access.is_absent() { self.access } else { field.access.get() }
    }
}

impl<'a> Lookup<'a> {
    /// The registers' contents by position, followed by those of `payloads`.
    pub(super) fn gather_contents(&self) -> Vec<Contents<'a>> {
        let registers = self.registers().map(|(at, register)| Contents {
            name: register.head.name.as_str().into(),
            span: register.head.span,
            description: &register.head.description,
            holder: Holder::Register,
            like: &register.like,
            own_size: &register.size,
            own_access: &register.access,
            byte_order: &register.byte_order,
            fields: &register.fields,
            meaning: register.meaning(),
            size: self.size(at),
            access: self.shared_access(at),
        });
        let payloads = self.payloads().map(|(name, holder, access, payload, span)| Contents {
            name: name.into(),
            span,
            description: &payload.head.description,
            holder,
            like: &payload.like,
            own_size: &payload.size,
            own_access: &Setting::Absent,
            byte_order: &payload.byte_order,
            fields: &payload.fields,
            meaning: payload.meaning(),
            size: match payload.like.given() {
                Some(like) => self.position(like).and_then(|at| self.size(at)),
                None => payload.size.get(),
            },
            access: Some(access),
        });
        registers.chain(payloads).collect()
    }

    /// The status, and then each command's `in` and `out`.
    pub fn payloads(
        &self,
    ) -> impl Iterator<Item = (String, Holder, Access, &'a Payload, Span)> + use<'a> {
        let chip = self.declared();
        let status = ("REPLY_STATUS".to_owned(), Holder::Status, Access::ReadOnly, &chip.status);
        // Both have getters and setters, so that a test can look at an `in` and make up an `out`.
        let commands = chip.commands.iter().flat_map(|command| {
            [("IN", &command.input), ("OUT", &command.output)].map(|(end, payload)| {
                (
                    format!("{}_{end}", command.head.name),
                    Holder::Command,
                    Access::ReadWrite,
                    payload,
                )
            })
        });
        [status].into_iter().chain(commands).filter_map(|(name, holder, access, payload)| {
            payload.spanned().map(|(payload, span)| (name, holder, access, &**payload, span))
        })
    }

    /// Every declared field, with the contents that it is part of.
    pub fn fields(&self) -> impl Iterator<Item = (&Contents<'a>, &'a Field)> {
        self.contents.iter().flat_map(|each| each.fields.iter().map(move |field| (each, field)))
    }

    pub fn numbers(&self) -> impl Iterator<Item = DeclaredNumber<'_>> {
        let fields = self.fields().map(|(_, field)| DeclaredNumber {
            name: &field.head.name,
            span: field.head.span,
            noun: "field",
            width: field.bits.get().map(|bits| bits.width),
            width_span: field.bits.span().unwrap_or(field.head.span),
            meaning: field.meaning(),
        });
        fields.chain(self.whole_numbers())
    }

    /// The numbers that are not fields.
    pub fn whole_numbers(&self) -> impl Iterator<Item = DeclaredNumber<'_>> {
        let plain =
            self.contents.iter().filter(|each| each.fields.is_empty() && each.like.is_absent());
        let plain = plain.map(|each| DeclaredNumber {
            name: &each.name,
            span: each.span,
            noun: "number",
            width: each.size.filter(|size| *size <= 128),
            width_span: each.own_size.span().unwrap_or(each.span),
            meaning: each.meaning,
        });
        let values = self.values.iter().map(|value| {
            let width = |(part, _): &(String, Span)| {
                Some(u64::from(self.target_bits(self.target(part).ok()?)?.width))
            };
            let width: Option<u64> = value.parts.iter().map(width).sum();
            DeclaredNumber {
                name: &value.head.name,
                span: value.head.span,
                noun: "value",
                width: width.filter(|width| (1..=128).contains(width)).map(|width| width as u32),
                width_span: value.parts.span().unwrap_or(value.head.span),
                meaning: value.meaning(),
            }
        });
        plain.chain(values)
    }
}
