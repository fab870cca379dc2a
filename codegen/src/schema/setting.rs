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

/// A list that is absent or faulty reads as an empty one.
impl<T: 'static> Deref for Setting<Vec<T>> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        self.given().unwrap_or(const { &Vec::new() })
    }
}

impl<T: 'static> DerefMut for Setting<Vec<T>> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        if self.given().is_none() {
            *self = Some(Vec::new()).into();
        }
        let Self::Given(items, _) = self else { unreachable!() };
        items
    }
}
