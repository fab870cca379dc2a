use std::ops::{Deref, DerefMut};

use super::keys::Format;
use crate::diagnostic::{Report, Span};
use crate::input::yaml::Node;

/// The value of one key.
#[derive(Clone, Debug, Default)]
pub enum Setting<T> {
    #[default]
    Absent,
    /// Already reported. Checks that depend on it stay silent, so one slip gives one message.
    Faulty,
    Given(T, Span),
}

impl<T> Setting<T> {
    pub fn read<F: Format<Value = T>>(key: &str, node: &Node<'_>, report: &mut Report) -> Self {
        F::read(key, node, report).map_or(Self::Faulty, |value| Self::Given(value, node.span))
    }

    pub fn spanned(&self) -> Option<(&T, Span)> {
        match self {
            Self::Given(value, span) => Some((value, *span)),
            _ => None,
        }
    }

    pub fn given(&self) -> Option<&T> {
        self.spanned().map(|(value, _)| value)
    }

    pub fn given_mut(&mut self) -> Option<&mut T> {
        if let Self::Given(value, _) = self { Some(value) } else { None }
    }

    pub fn span(&self) -> Option<Span> {
        self.spanned().map(|(_, span)| span)
    }

    pub fn unless_faulty(&self) -> Option<Option<&T>> {
        (!matches!(self, Self::Faulty)).then(|| self.given())
    }

    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }
}

/// For importers, whose values have no position in a YAML file.
impl<T> From<Option<T>> for Setting<T> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, |value| Self::Given(value, Span::default()))
    }
}

impl<T: Copy> Setting<T> {
    pub fn get(&self) -> Option<T> {
        self.given().copied()
    }

    /// The value, or `default` if the key is absent. `None` if it is faulty.
    pub fn or(&self, default: T) -> Option<T> {
        if self.is_absent() { Some(default) } else { self.get() }
    }
}

/// A key's value that is, or has, a list of items.
pub trait List: Default {
    type Item: 'static;

    fn items(&self) -> &Vec<Self::Item>;
    fn items_mut(&mut self) -> &mut Vec<Self::Item>;
}

impl<T: 'static> List for Vec<T> {
    type Item = T;

    fn items(&self) -> &Self {
        self
    }

    fn items_mut(&mut self) -> &mut Self {
        self
    }
}

/// A list that is absent or faulty reads as an empty one.
impl<L: List> Deref for Setting<L> {
    type Target = Vec<L::Item>;

    fn deref(&self) -> &Self::Target {
        self.given().map_or(const { &Vec::new() }, L::items)
    }
}

impl<L: List> DerefMut for Setting<L> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        if self.given().is_none() {
            *self = Some(L::default()).into();
        }
        let Self::Given(list, _) = self else { unreachable!() };
        list.items_mut()
    }
}
