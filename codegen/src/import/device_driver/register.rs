//! Reads one device-driver register.

use super::Reader;
use super::fields::{self, Numbering};
use super::object::{Object, get, parse_integer};
use crate::import::Stop;
use crate::import::chip::{Found, LayoutKey};
use crate::import::path;
use crate::input::yaml::Kind;
use crate::limits::REGISTER_BITS;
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
        let mut numbering = self.numbering(object, size)?;
        // The first release had one byte order for a chip, and renumbered the bits of any other.
        let is_unusual =
            self.draft.chip.byte_order.get().is_some_and(|usual| usual != numbering.byte_order);
        numbering.is_swapped = is_unusual && (9..=128).contains(&size);
        let access =
            object.access("access")?.or(self.defaults.register_access).unwrap_or(Access::ReadWrite);
        Ok((access, numbering))
    }

    pub(super) fn numbering(&self, object: Object<'a>, size: u32) -> Result<Numbering, String> {
        let byte_order = match object.byte_order("byte_order")?.or(self.defaults.byte_order) {
            Some(order) => order,
            None if size <= 8 => ByteOrder::Little,
            None => return Err("it has no byte order".into()),
        };
        let is_msb0 = object.is_msb0("bit_order")?.unwrap_or(self.defaults.is_msb0);
        Ok(Numbering { size, byte_order, is_msb0, is_swapped: false })
    }

    /// The byte order, if it matters and is not the chip's.
    pub(super) fn own_byte_order(&self, numbering: Numbering) -> Option<ByteOrder> {
        let Numbering { size, byte_order, .. } = numbering;
        (size > 8 && self.draft.chip.byte_order.get() != Some(byte_order)).then_some(byte_order)
    }

    fn add(
        &mut self,
        object: Object<'a>,
        head: Head,
        access: Access,
        numbering: Numbering,
    ) -> Result<(), Stop> {
        let (span, name) = (head.span, crate::diagnostic::quoted(&path::name(&self.path)));
        let (is_wide, mut reset) = (numbering.size > 128, None);
        if numbering.size <= REGISTER_BITS {
            self.without_reset += usize::from(object.get("reset_value").is_none());
            let left_out = |reason| {
                self.log.lose(span, format!("the reset value of {name} is left out: {reason}"))
            };
            reset = reset_bytes(object, numbering).map_err(left_out).ok();
        }
        if (9..=128).contains(&numbering.size) && self.draft.chip.byte_order.is_absent() {
            self.draft.chip.byte_order = Some(numbering.byte_order).into();
        }
        let reset_number =
            reset.as_ref().filter(|_| !is_wide).map(|bytes| as_number(bytes, numbering));
        // A `ref` shares its target's fields, unless it overrides them or their numbering.
        let own_layout = object.overrides.filter(|overrides| {
            ["fields", "bit_order", "byte_order"].iter().any(|key| get(overrides, key).is_some())
        });
        let found = Found {
            register: Register {
                head,
                access: Some(access).into(),
                size: Some(numbering.size.min(REGISTER_BITS).next_multiple_of(8)).into(),
                byte_order: self.own_byte_order(numbering).filter(|_| is_wide).into(),
                reset: reset_number.into(),
                reset_bytes: reset.filter(|_| is_wide).map(Box::new).into(),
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
            key: "fields",
            numbering,
            register_access: own_access.unwrap_or(Access::ReadWrite),
            default_access: self.defaults.field_access,
            enums: &self.enums,
            // In a narrower register, each field has had a type of its own since the first release.
            may_share_enums: is_wide,
        };
        self.draft.add(&self.path, found, self.log, |log| context.read(object, log))
    }
}

/// The reset value in the order of the wire. The source gives those bytes, or a number.
fn reset_bytes(object: Object<'_>, numbering: Numbering) -> Result<Vec<u8>, String> {
    let count = numbering.size.div_ceil(8) as usize;
    let parse = |text: Option<&str>| {
        let number = parse_integer(text.unwrap_or_default()).map_err(|refusal| refusal.cause)?;
        if number.negative { Err(format!("{number} is negative")) } else { Ok(number.magnitude) }
    };
    match object.get("reset_value").map(|node| (node, &node.kind)) {
        None => Ok(vec![0; count]),
        Some((_, Kind::List(items))) if items.len() == count => {
            let bytes = items.iter().map(|item| {
                u8::try_from(parse(item.scalar())?)
                    .map_err(|_| "one of its bytes is over 255".to_owned())
            });
            bytes.collect()
        }
        Some((_, Kind::List(items))) => {
            Err(format!("it has {} bytes instead of {count}", items.len()))
        }
        Some((node, _)) => {
            let value = parse(node.scalar())?;
            if value > number::ones(count as u32 * 8) {
                return Err(format!("{value:#X} does not fit {} bits", numbering.size));
            }
            let mut bytes = value.to_le_bytes().to_vec();
            bytes.resize(count, 0);
            if numbering.byte_order == ByteOrder::Big {
                bytes.reverse();
            }
            Ok(bytes)
        }
    }
}

/// What up to 16 bytes on the wire mean in the description's byte order.
fn as_number(bytes: &[u8], numbering: Numbering) -> u128 {
    let append = |number: u128, byte: &u8| (number << 8) | u128::from(*byte);
    let is_high_first = (numbering.byte_order == ByteOrder::Big) != numbering.is_swapped;
    if is_high_first { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}
