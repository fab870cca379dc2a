//! Support code for the tests in `tests/`.

#[cfg(doctest)]
#[doc = include_str!("../../docs/board-equations.md")]
mod board_equations {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/family.md")]
mod family {}
