//! Runs the code that is generated from `cases/accept`.

mod arrays;
mod buses;
mod names;
mod numbers;
mod side_effects;
