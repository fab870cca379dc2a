//! Reads one device-driver register.

use super::Reader;
use super::fields::{self, Numbering};
use super::object::{Object, get, parse_integer};
use crate::import::Stop;
use crate::import::chip::{Found, LayoutKey};
use crate::import::path;
use crate::input::yaml::Kind;
use crate::schema::{Access, ByteOrder, Head, Register, number};

impl<'a> Reader<'_, 'a> {
    pub(super) fn register(&mut self, object: Object<'a>, head: Head) -> Result<(), Stop> {
        object.warn_of_other_keys(
            "type description access byte_order bit_order address size_bits reset_value repeat \
             allow_bit_overlap allow_address_overlap fields",
            self.log,
        );
        self.path.push(object.level(&head.name, "address", None));
        match path::fault(&self.path).map_or_else(|| self.essentials(object), Err) {
            Ok((access, numbering)) => self.add(object, head, access, numbering)?,
            Err(reason) => {
                self.log.skip(head.span, &path::name(&self.path), path::count(&self.path), &reason)
            }
        }
        self.path.pop();
        Ok(())
    }

    fn essentials(&self, object: Object<'a>) -> Result<(Access, Numbering), String> {
        let size = object.size("size_bits")?.ok_or("it has no `size_bits`")?;
        let byte_order = match object.byte_order("byte_order")?.or(self.defaults.byte_order) {
            Some(order) => order,
            None if size <= 8 => ByteOrder::Little,
            None => return Err("it has no byte order".into()),
        };
        let is_msb0 = object.is_msb0("bit_order")?.unwrap_or(self.defaults.is_msb0);
        let is_swapped =
            size > 8 && self.draft.chip.byte_order.get().is_some_and(|usual| usual != byte_order);
        let access =
            object.access("access")?.or(self.defaults.register_access).unwrap_or(Access::ReadWrite);
        Ok((access, Numbering { size, byte_order, is_msb0, is_swapped }))
    }

    fn add(
        &mut self,
        object: Object<'a>,
        head: Head,
        access: Access,
        numbering: Numbering,
    ) -> Result<(), Stop> {
        let (span, name) = (head.span, crate::diagnostic::quoted(&path::name(&self.path)));
        let mut reset = None;
        if numbering.size <= 128 {
            self.without_reset += usize::from(object.get("reset_value").is_none());
            let left_out = |reason| {
                self.log.lose(span, format!("the reset value of {name} is left out: {reason}"))
            };
            reset = reset_value(object, numbering).map_err(left_out).ok();
            if numbering.size > 8 && self.draft.chip.byte_order.is_absent() {
                self.draft.chip.byte_order = Some(numbering.byte_order).into();
            }
        }
        // A `ref` shares its target's fields, unless it overrides them or their numbering.
        let own_layout = object.overrides.filter(|overrides| {
            ["fields", "bit_order", "byte_order"].iter().any(|key| get(overrides, key).is_some())
        });
        let found = Found {
            register: Register {
                head,
                access: Some(access).into(),
                reset: reset.into(),
                ..Register::default()
            },
            key: LayoutKey {
                source: std::ptr::from_ref(own_layout.unwrap_or(&object.entry.value)).addr(),
                size: numbering.size,
                side_effects: (None, None),
                signed: false,
            },
            is_original: object.overrides.is_none(),
            may_overlap: object.is("allow_address_overlap", "true"),
        };
        let own_access = Object::new(object.entry)
            .access("access")
            .unwrap_or(None)
            .or(self.defaults.register_access);
        let context = fields::Context {
            numbering,
            register_access: own_access.unwrap_or(Access::ReadWrite),
            default_access: self.defaults.field_access,
            enums: &self.enums,
        };
        self.draft.add(&self.path, found, self.log, |log| context.read(object, log))
    }
}

/// A number, or the bytes in the order of the wire.
fn reset_value(object: Object<'_>, numbering: Numbering) -> Result<u128, String> {
    let count = numbering.size.div_ceil(8) as usize;
    let parse = |text: Option<&str>| {
        let number = parse_integer(text.unwrap_or_default()).map_err(|refusal| refusal.cause)?;
        if number.negative { Err(format!("{number} is negative")) } else { Ok(number.magnitude) }
    };
    let mut bytes = match object.get("reset_value").map(|node| (node, &node.kind)) {
        None => return Ok(0),
        Some((_, Kind::List(items))) if items.len() == count => {
            let bytes = items.iter().map(|item| {
                u8::try_from(parse(item.scalar())?)
                    .map_err(|_| "one of its bytes is over 255".to_owned())
            });
            let mut bytes = bytes.collect::<Result<Vec<_>, _>>()?;
            if numbering.byte_order == ByteOrder::Big {
                bytes.reverse();
            }
            bytes
        }
        Some((_, Kind::List(items))) => {
            return Err(format!("it has {} bytes instead of {count}", items.len()));
        }
        Some((node, _)) => {
            let value = parse(node.scalar())?;
            if value > number::ones(count as u32 * 8) {
                return Err(format!("{value:#X} does not fit {} bits", numbering.size));
            }
            value.to_le_bytes()[..count].to_vec()
        }
    };
    if !numbering.is_swapped {
        bytes.reverse();
    }
    Ok(bytes.iter().fold(0, |value, byte| (value << 8) | u128::from(*byte)))
}
