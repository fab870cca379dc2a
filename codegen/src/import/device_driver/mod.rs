//! Reads a device-driver 1.x manifest as one chip.

mod calls;
mod fields;
mod object;
mod register;
mod shared_enums;
mod syntax;

use std::collections::HashMap;

use super::chip::Draft;
use super::naming::Scope;
use super::path::{self, Level};
use super::{Item, Log, Stop};
use crate::check::names::CHIP;
use crate::diagnostic::{Span, counted, quoted};
use crate::input::yaml::{Entry, Node};
use crate::model::{CALL_TYPES, names};
use crate::schema::{Access, ByteOrder, Chip, File, Head};
use crate::{input, limits};
use object::{Object, get};

/// Keys are looked up by a linear search, and no real object has this many.
const MOST_KEYS: usize = 64;

/// What the `config` section sets for every object.
#[derive(Clone, Copy, Default)]
struct Defaults {
    register_access: Option<Access>,
    field_access: Option<Access>,
    buffer_access: Option<Access>,
    byte_order: Option<ByteOrder>,
    is_msb0: bool,
}

/// Objects or enums by name. device-driver normalises the letter case of names, so a name with
/// no exact match is tried without case and underscores.
struct Names<'a, T>(HashMap<(bool, String), &'a T>);

impl<'a, T> Names<'a, T> {
    fn keys(name: &str) -> [(bool, String); 2] {
        [(true, name.to_owned()), (false, name.to_lowercase().replace(['_', '-', ' '], ""))]
    }

    fn insert(&mut self, name: &str, item: &'a T) {
        for key in Self::keys(name) {
            self.0.entry(key).or_insert(item);
        }
    }

    fn get(&self, name: &str) -> Option<&'a T> {
        Self::keys(name).iter().find_map(|key| self.0.get(key).copied())
    }
}

struct Reader<'r, 'a> {
    defaults: Defaults,
    /// Every object, for `ref`s. Names are unique across blocks.
    objects: Names<'a, Entry<'a>>,
    /// Every inline enum, for the fields that use it by name.
    enums: Names<'a, Node<'a>>,
    draft: Draft,
    path: Vec<Level>,
    without_reset: usize,
    log: &'r mut Log,
}

pub fn read(source: &str, name: &str, log: &mut Log) -> Result<File, Stop> {
    let source = syntax::json_as_yaml(source);
    let root = syntax::parse(&source, log)?;
    let is_config = |entry: &&Entry<'_>| {
        entry.key.eq_ignore_ascii_case("config") && get(&entry.value, "type").is_none()
    };
    let config = root.entries().iter().find(is_config).map(Object::new);
    let objects = Vec::from_iter(root.entries().iter().filter(|entry| !is_config(entry)));
    let (defaults, address_bits) = match config.map(|config| read_config(config, log)).transpose() {
        Ok(settings) => settings.unwrap_or_default(),
        Err(reason) => {
            return log.stop(
                config.map_or(Span::default(), Object::span),
                format!("`config` is faulty: {reason}"),
            );
        }
    };

    let mut head = Head { name: name.to_owned(), ..Head::default() };
    Scope::default().claim(&mut head, CHIP, log);
    let draft = Draft::new(Chip { head, address_bits: address_bits.into(), ..Chip::default() });
    let mut reader = Reader {
        defaults,
        objects: Names(HashMap::new()),
        enums: Names(HashMap::new()),
        draft,
        path: Vec::new(),
        without_reset: 0,
        log,
    };
    let mut big_endian_lead = 0;
    objects.iter().try_for_each(|entry| reader.survey(entry, &mut big_endian_lead))?;
    let usual_order = if big_endian_lead > 0 { ByteOrder::Big } else { ByteOrder::Little };
    let byte_order = if big_endian_lead == 0 { defaults.byte_order } else { Some(usual_order) };
    reader.draft.chip.byte_order = byte_order.into();
    objects.iter().try_for_each(|entry| reader.object(entry))?;

    let Reader { draft, without_reset, .. } = reader;
    if without_reset > 0 {
        let registers = counted(without_reset, "register");
        log.warn(
            Span::default(),
            format!(
                "device-driver's default of 0 is taken for {registers} without a `reset_value`"
            ),
        );
    }
    let mut chip = draft.finish(log);
    shared_enums::settle(&mut chip, log);
    avoid_generated_types(&mut chip, log);
    (log.commands, log.buffers) = (chip.commands.len(), chip.buffers.len());
    Ok(File::new(String::new(), vec![chip]))
}

/// Commands and buffers bring types with them, whose names the chip cannot have too.
fn avoid_generated_types(chip: &mut Chip, log: &mut Log) {
    let name = names::chip_type(&chip.head.name);
    let has_calls = !chip.commands.is_empty() || !chip.buffers.is_empty();
    if (has_calls && CALL_TYPES.contains(&&*name)) || (!chip.buffers.is_empty() && name == "Error")
    {
        chip.head.name += "_chip";
        let fact = format!("the chip is named {}", quoted(&chip.head.name));
        log.warn(chip.head.span, format!("{fact}: the generated code has another type `{name}`"));
    }
}

fn read_config(config: Object<'_>, log: &mut Log) -> Result<(Defaults, Option<u32>), String> {
    config.warn_of_other_keys(
        "default_register_access default_field_access default_byte_order default_bit_order \
         register_address_type default_buffer_access command_address_type buffer_address_type \
         defmt_feature",
        log,
    );
    let defaults = Defaults {
        register_access: config.access("default_register_access")?,
        field_access: config.access("default_field_access")?,
        buffer_access: config.access("default_buffer_access").unwrap_or_else(|reason| {
            log.lose(config.span(), format!("`config` loses a default: {reason}"));
            None
        }),
        byte_order: config.byte_order("default_byte_order")?,
        is_msb0: config.is_msb0("default_bit_order")?.unwrap_or(false),
    };
    let accesses = [defaults.register_access, defaults.field_access, defaults.buffer_access];
    if defaults.is_msb0 || accesses.into_iter().flatten().any(|each| each != Access::ReadWrite) {
        let message = "the default access and bit order are applied as written; \
                       device-driver 1.0.9 ignores them in YAML, so compare with the working driver";
        log.warn(config.span(), message);
    }
    Ok((defaults, config.address_bits("register_address_type")?))
}

fn children<'a>(object: Object<'a>, key: &str) -> &'a [Entry<'a>] {
    object.get(key).map_or(&[], Node::entries)
}

impl<'a> Reader<'_, 'a> {
    /// Collects what can be referred to, and counts wide registers by byte order.
    fn survey(&mut self, entry: &'a Entry<'a>, big_endian_lead: &mut i64) -> Result<(), Stop> {
        let object = Object::new(entry);
        let fields =
            ["fields", "fields_in", "fields_out"].into_iter().flat_map(|key| children(object, key));
        let maps = fields
            .clone()
            .map(|field| &field.value)
            .chain([&entry.value])
            .chain(object.get("override"));
        if let Some(crowded) = maps.into_iter().find(|map| map.entries().len() > MOST_KEYS) {
            return self
                .log
                .stop(crowded.span, format!("this object passes the limit of {MOST_KEYS} keys"));
        }
        self.objects.insert(&entry.key, entry);
        for conversion in fields.filter_map(|field| fields::conversion(Object::new(field))) {
            if let Some(name) = get(conversion, "name").and_then(Node::scalar) {
                self.enums.insert(name, conversion);
            }
        }
        if object.size("size_bits").is_ok_and(|size| size > Some(8)) {
            let order =
                object.byte_order("byte_order").unwrap_or(None).or(self.defaults.byte_order);
            *big_endian_lead +=
                order.map_or(0, |order| if order == ByteOrder::Big { 1 } else { -1 });
        }
        children(object, "objects").iter().try_for_each(|child| self.survey(child, big_endian_lead))
    }

    fn object(&mut self, entry: &'a Entry<'a>) -> Result<(), Stop> {
        let mut object = Object::new(entry);
        let mut head = object.head();
        self.log.spend(head.span, head.name.len() + head.description.len())?;
        let mut fault = None;
        if object.is("type", "ref") {
            object.warn_of_other_keys("type description target override", self.log);
            let target = object.text("target").unwrap_or_default();
            object.overrides = object.get("override");
            match self.objects.get(target) {
                Some(target) => object.entry = target,
                None => fault = Some(format!("its target {} does not exist", quoted(target))),
            }
            if head.description.is_empty() {
                head.description = object.head().description;
            }
        }
        let kind = object.text("type").unwrap_or_default().to_ascii_lowercase();
        match (kind.as_str(), fault) {
            ("command", None) => self.command(object, &head)?,
            ("buffer", None) => self.buffer(object, &head)?,
            ("command", Some(fault)) => {
                self.log.leave_out(Item::Command, head.span, &head.name, &fault)
            }
            ("buffer", Some(fault)) => {
                self.log.leave_out(Item::Buffer, head.span, &head.name, &fault)
            }
            ("register", None) => self.register(object, head)?,
            ("block", None) => self.block(object, &head)?,
            ("register" | "ref", Some(fault)) => {
                self.path.push(object.level(&head.name, "address", None));
                self.log.skip(head.span, &path::name(&self.path), path::count(&self.path), &fault);
                self.path.pop();
            }
            (_, fault) => {
                let reason = fault.unwrap_or(
                    "its `type` is none of register, block, ref, command and buffer".into(),
                );
                self.log.lose(
                    head.span,
                    format!("object {} is left out: {reason}", quoted(&head.name)),
                );
            }
        }
        Ok(())
    }

    fn block(&mut self, block: Object<'a>, head: &Head) -> Result<(), Stop> {
        block.warn_of_other_keys("type description address_offset repeat objects", self.log);
        if self.path.len() >= limits::NESTING {
            return self
                .log
                .stop(head.span, format!("with references expanded, {}", input::too_deep()));
        }
        self.path.push(block.level(&head.name, "address_offset", Some(0)));
        self.draft.describe_block(&self.path, &head.description);
        children(block, "objects").iter().try_for_each(|entry| self.object(entry))?;
        self.path.pop();
        Ok(())
    }
}
