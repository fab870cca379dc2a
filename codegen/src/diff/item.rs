//! One thing that callers can name, with the facts about it that an edit may change.

use super::surface::{field, members, variants};
use crate::model::{Array, Chip, Enum, Field};

/// What is being described, such as "the address", and its present value.
pub type Fact = (&'static str, String);

#[derive(Default)]
pub struct Item<'a> {
    pub name: String,
    pub rust_name: String,
    /// Any change to these breaks callers.
    pub types: Vec<Fact>,
    /// Losing one of these breaks callers.
    pub offers: Vec<&'static str>,
    /// The first one says where the item is.
    pub wire: Vec<Fact>,
    pub docs: String,
    pub adding_breaks: Option<&'static str>,
    pub holds: Holds<'a>,
}

/// Children are made when they are compared, so that a large map is never in memory twice.
#[derive(Default)]
pub enum Holds<'a> {
    #[default]
    Nothing,
    Members(&'a Chip),
    Fields(&'a Chip, &'a [Field]),
    Variants(&'a Enum),
}

impl Item<'_> {
    pub fn new(name: &str, rust_name: String, docs: &str) -> Self {
        Self { name: name.to_owned(), rust_name, docs: docs.to_owned(), ..Self::default() }
    }

    pub fn children(&self) -> Vec<Item<'_>> {
        match self.holds {
            Holds::Nothing => Vec::new(),
            Holds::Members(chip) => members(chip),
            Holds::Fields(chip, fields) => {
                fields.iter().flat_map(|each| field(chip, each)).collect()
            }
            Holds::Variants(named) => variants(named),
        }
    }

    /// What a renamed item still has in common with its old self.
    pub fn place(&self) -> Option<&Fact> {
        self.wire.first()
    }

    pub fn typed(mut self, aspect: &'static str, state: impl ToString) -> Self {
        self.types.push((aspect, state.to_string()));
        self
    }

    pub fn offering(mut self, name: &'static str, is_offered: bool) -> Self {
        self.offers.extend(is_offered.then_some(name));
        self
    }

    pub fn wired(mut self, aspect: &'static str, state: impl ToString) -> Self {
        self.wire.push((aspect, state.to_string()));
        self
    }

    pub fn wired_if(self, aspect: &'static str, state: Option<impl ToString>) -> Self {
        state.into_iter().fold(self, |item, state| item.wired(aspect, state))
    }

    pub fn indexed(self, shape: Option<(u32, u32)>) -> Self {
        self.typed(
            "the index",
            shape.map_or("none".into(), |(first, count)| format!("Index<{first}, {count}>")),
        )
    }

    pub fn in_array(mut self, array: Option<&Array>) -> Self {
        self.docs.extend(array.map(|array| &array.description[..]));
        self.indexed(array.map(Array::shape))
            .wired_if("the stride", array.map(|array| array.stride))
    }
}
