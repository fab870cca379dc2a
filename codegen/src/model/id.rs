use std::marker::PhantomData;
use std::ops;

use super::{Chip, Enum, Layout, Quantity, Register};

/// A position in the chip's list of `T`. `chip[id]` is the item.
#[derive(Debug, PartialEq)]
pub struct Id<T>(pub usize, PhantomData<fn() -> T>);

impl<T> Id<T> {
    pub fn all(list: &[T]) -> impl Iterator<Item = Self> + use<T> {
        (0..list.len()).map(|at| Self(at, PhantomData))
    }

    /// Adds `item` to its list.
    pub(super) fn push(list: &mut Vec<T>, item: T) -> Self {
        list.push(item);
        Self(list.len() - 1, PhantomData)
    }
}

// Deriving these would demand the same traits of `T`.
impl<T> Copy for Id<T> {}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

macro_rules! lists {
    ($($item:ty => $list:ident),*) => {$(
        impl ops::Index<Id<$item>> for Chip {
            type Output = $item;

            fn index(&self, id: Id<$item>) -> &$item {
                &self.$list[id.0]
            }
        }
    )*};
}

lists!(Layout => layouts, Enum => enums, Quantity => quantities, Register => registers);
