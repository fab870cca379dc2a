//! SVD names, and the notes that keep the real ones.

use std::collections::HashSet;

use super::xml::Xml;
use crate::emit::yaml::Map;
use crate::model::{Array, names};

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub fn identifier(name: &str) -> String {
    if is_identifier(name) { name.to_owned() } else { names::snake(name).to_uppercase() }
}

/// A register, a field or an enum entry.
pub struct Subject<'a> {
    pub name: String,
    pub path: String,
    pub note: Xml,
    array: Option<&'a Array>,
}

impl<'a> Subject<'a> {
    pub fn new(name: String, real_name: &str, array: Option<&'a Array>, parent: &str) -> Self {
        let mut note =
            Xml::new("note").leaf("name", if name == real_name { "" } else { real_name });
        if let Some(array) = array {
            note = note
                .leaf("names", array.names.as_deref().unwrap_or_default())
                .leaf("arrayDescription", &array.description);
        }
        Self { path: format!("{parent}/{name}"), name, array, note }
    }

    /// Names the members of one scope. SVD has a single name, such as `CH%s`, for an array and its
    /// elements. The array's `names` is used for it unless another member is called `CH`.
    pub fn all(
        members: impl Iterator<Item = (&'a String, &'a Option<Array>)> + Clone,
        parent: &str,
    ) -> Vec<Self> {
        let mut taken =
            HashSet::<_>::from_iter(members.clone().map(|(name, _)| names::snake(name)));
        let subjects = members.map(|(real_name, array)| {
            let pattern =
                array.as_ref().and_then(|array| array.names.as_deref()).filter(|pattern| {
                    let stem = names::snake(&pattern.replace("{n}", ""));
                    is_identifier(&pattern.replacen("{n}", "0", 1))
                        && (stem == names::snake(real_name) || taken.insert(stem))
                });
            let name = match (pattern, array) {
                (Some(pattern), _) => pattern.replace("{n}", "%s"),
                (None, Some(_)) => identifier(real_name) + "_%s",
                (None, None) => identifier(real_name),
            };
            Self::new(name, real_name, array.as_ref(), parent)
        });
        subjects.collect()
    }

    /// The SVD name of one element, or the plain name if this is no array.
    pub fn element_name(&self, offset: u32) -> String {
        self.name.replace("%s", &(self.array.map_or(0, |array| array.first) + offset).to_string())
    }

    /// Starts the XML element with its `dim` tags, name and description.
    pub fn start(&self, tag: &str, description: &str) -> Xml {
        let mut xml = Xml::new(tag);
        if let Some(array) = self.array {
            let numbers = format!("{}-{}", array.first, array.last());
            xml = xml
                .leaf("dim", array.count)
                .leaf("dimIncrement", array.stride)
                .leaf("dimIndex", numbers);
        }
        xml.leaf("name", &self.name).leaf("description", description)
    }

    /// Notes the keys that SVD has no tag for. The first one, `address` or `bits`, is there only
    /// because the YAML is not valid without it.
    pub fn noting(mut self, keys: &Map) -> Self {
        if keys.len() > 1 {
            self.note = self.note.leaf("keys", keys.to_text());
        }
        self
    }

    /// The note, if it has anything to say.
    pub fn finish(self) -> Option<Xml> {
        (!self.note.is_empty()).then(|| self.note.attribute("path", &self.path))
    }
}
