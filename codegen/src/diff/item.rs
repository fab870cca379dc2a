//! One thing that callers can name, with the facts about it that an edit may change.

use super::fact::{Fact, State};
use crate::model::Array;

#[derive(Default)]
pub struct Item<'a> {
    pub name: String,
    pub rust_name: String,
    /// Any change to these breaks callers.
    pub types: Vec<Fact<'a>>,
    /// Losing one of these breaks callers.
    pub offers: Vec<&'static str>,
    /// The first one says where the item is.
    pub wire: Vec<Fact<'a>>,
    /// Like `wire`, for what many items take from one frame of their bus. Items with the same change
    /// share a line.
    pub frames: Vec<Fact<'a>>,
    pub docs: String,
    pub adding_breaks: Option<&'static str>,
    /// Children are made on demand, so that a large map's items are never all in memory.
    pub children: Option<Box<dyn Fn() -> Vec<Item<'a>> + 'a>>,
}

impl<'a> Item<'a> {
    pub fn new(name: &str, rust_name: String, docs: &str) -> Self {
        Self { name: name.to_owned(), rust_name, docs: docs.to_owned(), ..Self::default() }
    }

    pub fn holding(self, children: impl Fn() -> Vec<Self> + 'a) -> Self {
        Self { children: Some(Box::new(children)), ..self }
    }

    pub fn children(&self) -> Vec<Self> {
        self.children.as_ref().map_or(Vec::new(), |make| make())
    }

    /// The address, bits or value by which a renamed item is recognised.
    pub fn place(&self) -> Option<(&'static str, &str)> {
        match self.wire.first()? {
            Fact { aspect, state: State::Text(text), is_default: _ } if text != "none" => {
                Some((aspect, text))
            }
            _ => None,
        }
    }

    pub fn typed(mut self, aspect: &'static str, state: impl ToString) -> Self {
        self.types.push(Fact::text(aspect, state));
        self
    }

    pub fn offering(mut self, name: &'static str, is_offered: bool) -> Self {
        self.offers.extend(is_offered.then_some(name));
        self
    }

    pub fn wired(mut self, aspect: &'static str, state: impl ToString) -> Self {
        self.wire.push(Fact::text(aspect, state));
        self
    }

    pub fn wired_if(self, aspect: &'static str, state: Option<impl ToString>) -> Self {
        state.into_iter().fold(self, |item, state| item.wired(aspect, state))
    }

    pub fn wired_or_none(self, aspect: &'static str, state: Option<impl ToString>) -> Self {
        self.wired(aspect, state.map_or("none".into(), |state| state.to_string()))
    }

    pub fn indexed(self, shape: Option<(u32, u32)>) -> Self {
        let index = shape.map(|(first, count)| format!("Index<{first}, {count}>"));
        self.typed("the index", index.as_deref().unwrap_or("none"))
    }

    pub fn in_array(mut self, array: Option<&Array>) -> Self {
        self.docs.extend(array.map(|array| &array.description[..]));
        self.indexed(array.map(Array::shape))
            .wired_if("the stride", array.map(|array| array.stride))
    }
}
