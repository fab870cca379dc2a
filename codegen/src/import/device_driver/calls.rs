//! Reads device-driver's commands and buffers.

use super::object::Object;
use super::{Reader, children, fields};
use crate::diagnostic::quoted;
use crate::import::fields::Owner;
use crate::import::{Item, Stop, path};
use crate::limits::{REGISTER_BITS, WIRE_ITEMS, grouped};
use crate::schema::{Access, Buffer, Command, Head, Payload};

/// One direction of a command.
struct Side {
    size_key: &'static str,
    fields_key: &'static str,
    /// What our name for the payload ends in.
    suffix: &'static str,
    access: Access,
}

const SIDES: [Side; 2] = [
    Side {
        size_key: "size_bits_in",
        fields_key: "fields_in",
        suffix: "IN",
        access: Access::ReadWrite,
    },
    Side {
        size_key: "size_bits_out",
        fields_key: "fields_out",
        suffix: "OUT",
        access: Access::ReadOnly,
    },
];

impl<'a> Reader<'_, 'a> {
    pub(super) fn buffer(&mut self, object: Object<'a>, head: &Head) -> Result<(), Stop> {
        object.warn_of_other_keys("type description access address", self.log);
        let access = object.access("access").map(|own| own.or(self.defaults.buffer_access));
        let Some((copies, access)) = self.copies(Item::Buffer, object, head, access) else {
            return Ok(());
        };
        for (head, address) in copies {
            self.log.spend(head.span, head.name.len() + head.description.len())?;
            let (address, access) = (Some(address.into()).into(), access.into());
            self.draft.chip.buffers.push(Buffer { head, address, access, ..Buffer::default() });
        }
        Ok(())
    }

    pub(super) fn command(&mut self, object: Object<'a>, head: &Head) -> Result<(), Stop> {
        object.warn_of_other_keys(
            "type description byte_order bit_order address size_bits_in size_bits_out repeat \
             allow_bit_overlap allow_address_overlap fields_in fields_out",
            self.log,
        );
        let numbering = |side: &Side| match object.size(side.size_key)?.unwrap_or(0) {
            size @ ..=REGISTER_BITS => self.numbering(object, size),
            _ => Err(format!("its `{}` is over {REGISTER_BITS}", side.size_key)),
        };
        let numberings = numbering(&SIDES[0]).and_then(|input| Ok([input, numbering(&SIDES[1])?]));
        let Some((copies, numberings)) = self.copies(Item::Command, object, head, numberings)
        else {
            return Ok(());
        };
        let input = self.payload(object, head, &SIDES[0], numberings[0])?;
        let output = self.payload(object, head, &SIDES[1], numberings[1])?;
        for (head, opcode) in copies {
            self.log.spend(head.span, head.name.len() + head.description.len())?;
            for field in [&input, &output].into_iter().flatten().flat_map(|each| each.fields.iter())
            {
                self.log.spend_on_copy(&field.head, &field.variants)?;
            }
            self.draft.chip.commands.push(Command {
                head,
                opcode: Some(opcode).into(),
                input: input.clone().into(),
                output: output.clone().into(),
                ..Command::default()
            });
        }
        Ok(())
    }

    /// The name and address of each repetition, since only registers can be arrays. Leaves the item
    /// out if it has no place, or if its other `keys` are faulty.
    fn copies<T>(
        &mut self,
        item: Item,
        object: Object<'a>,
        head: &Head,
        keys: Result<T, String>,
    ) -> Option<(Vec<(Head, u32)>, T)> {
        self.path.push(object.level(&head.name, "address", None));
        let found = self.places(head).and_then(|places| Ok((places, keys?)));
        let name = path::name(&self.path);
        self.path.pop();
        found.map_err(|reason| self.log.leave_out(item, head.span, &name, &reason)).ok()
    }

    fn places(&self, head: &Head) -> Result<Vec<(Head, u32)>, String> {
        let so_far = self.draft.chip.commands.len() + self.draft.chip.buffers.len();
        path::fault(&self.path).map_or(Ok(()), Err)?;
        match path::count(&self.path) {
            0 => Err("it is repeated 0 times".into()),
            count if count > WIRE_ITEMS - so_far as u64 => {
                Err(format!("it passes the limit of {} buffers and commands", grouped(WIRE_ITEMS)))
            }
            _ => path::write_out(&self.path)
                .map(|place| match place.offset.try_into() {
                    Ok(address) => Ok((Head { name: place.name, ..head.clone() }, address)),
                    Err(_) => Err("its address is not a 32-bit unsigned number".into()),
                })
                .collect(),
        }
    }

    fn payload(
        &mut self,
        command: Object<'a>,
        head: &Head,
        side: &Side,
        numbering: fields::Numbering,
    ) -> Result<Option<Box<Payload>>, Stop> {
        let context = fields::Context {
            key: side.fields_key,
            numbering,
            register_access: side.access,
            default_access: self.defaults.field_access,
            enums: &self.enums,
            may_share_enums: true,
        };
        let mut layout = context.read(command, self.log)?;
        let size = numbering.size.next_multiple_of(8);
        if size == 0 {
            return Ok(None);
        }
        if children(command, side.fields_key).is_empty() {
            let fact = format!("the `{}` of {} is left out", side.size_key, quoted(&head.name));
            let reason = format!("without `{}`, device-driver moves no data", side.fields_key);
            self.log.lose(head.span, format!("{fact}: {reason}"));
            return Ok(None);
        }
        let name = format!("{}_{}", head.name, side.suffix);
        layout.mend(&Owner { name: &name, size, access: side.access }, side.access, self.log);
        Ok(Some(Box::new(Payload {
            size: Some(size).into(),
            byte_order: self.own_byte_order(numbering).into(),
            fields: Some(layout.fields).into(),
            ..Payload::default()
        })))
    }
}
