//! Walks a peripheral's clusters and registers.

use super::document::{Document, Element};
use super::properties::{self, Properties};
use super::references::scope;
use super::xml::listed;
use super::{fields, notes};
use crate::diagnostic::quoted;
use crate::import::chip::{Draft, Found, LayoutKey};
use crate::import::path::{self, Level};
use crate::import::{Log, Stop};
use crate::schema::Register;
use crate::schema::number::ones;
use crate::{input, limits};

pub struct Reader<'r, 'a> {
    pub document: &'r Document<'a>,
    pub draft: &'r mut Draft,
    pub path: Vec<Level>,
    pub log: &'r mut Log,
}

impl<'a> Reader<'_, 'a> {
    /// Reads what a peripheral or a cluster holds.
    pub fn members(&mut self, parent: &Element<'a>, inherited: Properties) -> Result<(), Stop> {
        for node in self.document.members(parent, "registers", self.log)? {
            let element = self.document.element(node, Some(parent), self.log)?;
            if self.path.len() >= limits::NESTING {
                return self.log.stop(element.span(), input::too_deep());
            }
            let level = element
                .required("addressOffset")
                .and_then(|offset| properties::level(&element, offset));
            self.path.push(level.unwrap_or_else(|fault| {
                Level::faulty(element.name(), properties::count(&element), fault)
            }));
            let properties = self.defaults_of_base(&element, inherited)?.under(&element, self.log);
            if node.has_tag_name("cluster") {
                self.draft.describe_block(&self.path, &element.head().description);
                self.members(&element, properties)?
            } else if let Some(fault) = path::fault(&self.path) {
                self.log.skip(
                    element.span(),
                    &path::name(&self.path),
                    path::count(&self.path),
                    &fault,
                );
            } else {
                self.register(&element, properties)?
            }
            self.path.pop();
        }
        Ok(())
    }

    /// An element that is derived from one in another scope gets the defaults of that scope.
    fn defaults_of_base(
        &mut self,
        element: &Element<'a>,
        inherited: Properties,
    ) -> Result<Properties, Stop> {
        let base = element.chain().last().filter(|base| scope(*base) != scope(element.node()));
        let scopes = base.into_iter().flat_map(|base| base.ancestors().skip(1));
        let scopes = scopes
            .filter(|node| matches!(node.tag_name().name(), "device" | "peripheral" | "cluster"));
        let mut properties = inherited;
        for outer in Vec::from_iter(scopes).into_iter().rev() {
            properties = properties.under(&self.document.element(outer, None, self.log)?, self.log);
        }
        Ok(properties)
    }

    fn register(&mut self, element: &Element<'a>, properties: Properties) -> Result<(), Stop> {
        let (span, name) = (element.span(), quoted(&path::name(&self.path)));
        let size = properties.size.map_or(32, |size| size.try_into().unwrap_or(u32::MAX));
        let noted = notes::keys::<Register>(element, self.log);
        // Our own export notes the sizes that are to be kept as they are.
        let size = noted.size.get().unwrap_or(size);
        if properties.size.is_none() {
            self.log.warn(span, format!("{name} has no size, so 32 bits are assumed"));
        } else if (1..128).contains(&size) && !size.is_multiple_of(8) && noted.size.is_absent() {
            self.log.warn(span, format!("{name} has {size} bits, and is widened to whole bytes"));
        }

        // The fields are those of the first in the chain that has any.
        let source = element
            .chain()
            .find(|node| listed(*node, "fields").next().is_some())
            .or(element.chain().last());
        let source = self.document.noted_like(element).or(source).unwrap_or(element.node());
        let key = LayoutKey {
            source: source.id().get_usize(),
            size,
            side_effects: fields::side_effects(element, (None, None), self.log),
            signed: element
                .text("dataType")
                .is_some_and(|name| name.starts_with("int") && !name.ends_with('*')),
        };
        let found = Found {
            register: Register {
                head: element.head(),
                access: properties.access.into(),
                reset: self.reset(element, properties, size)?.or(noted.reset.get()).into(),
                alias: notes::flag(element, "alias", &noted.alias).into(),
                ..noted
            },
            key,
            is_original: source == element.node(),
            may_overlap: ["alternateRegister", "alternateGroup"]
                .iter()
                .any(|tag| element.child(tag).is_some()),
        };
        self.draft
            .add(&self.path, found, self.log, |log| fields::read(self.document, element, key, log))
    }

    /// A description has no partly known reset value, so every field's must be known.
    fn reset(
        &mut self,
        element: &Element<'a>,
        properties: Properties,
        size: u32,
    ) -> Result<Option<u128>, Stop> {
        let all = ones(size);
        let known = properties.reset_mask.unwrap_or(all) & all;
        let Some(value) = properties.reset_value.filter(|_| known != 0 && size <= 128) else {
            return Ok(None);
        };
        if known != all {
            let declared =
                Some(fields::mask(self.document, element, self.log)?).filter(|mask| *mask != 0);
            if declared.unwrap_or(all) & all & !known != 0 {
                let name = quoted(&path::name(&self.path));
                let message = format!(
                    "the reset value of {name} is left out: only bits {known:#X} of {value:#X} are known"
                );
                self.log.lose(element.span(), message);
                return Ok(None);
            }
        }
        // A default may be meant for wider registers, so it is cut to size without a warning.
        Ok(Some(if element.child("resetValue").is_some() { value } else { value & all }))
    }
}
