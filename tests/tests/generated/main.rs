//! Runs the code that is generated from `cases/accept`.

mod arrays;
mod bursts;
mod buses;
mod calls;
mod frames;
mod meanings;
mod names;
mod numbers;
mod padding;
mod pages;
mod side_effects;
