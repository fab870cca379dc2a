//! Support code for the tests in `tests/`, and the docs' snippets as doctests.

pub mod cases;
pub mod memory;
pub mod recorder;

#[cfg(doctest)]
#[doc = include_str!("../../docs/backlight.md")]
mod backlight {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/board-equations.md")]
mod board_equations {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/family.md")]
mod family {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/family-simulator.md")]
mod family_simulator {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/bd9202.md")]
mod bd9202 {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/bring-up.md")]
mod bring_up {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/simulator.md")]
mod simulator {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
