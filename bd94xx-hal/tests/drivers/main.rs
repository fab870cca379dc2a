//! The drivers on a shared timeline of pin events, so that order across pins is asserted.

mod dimming;
mod faults;
mod interruptions;
mod random;
mod rig;
mod sequences;
#[path = "../../examples/family/timeline.rs"]
mod timeline;
