//! The drivers on `bd94xx-sim`, judged by the order of their pin writes and by the light.

mod backlight;
mod dimming;
mod faults;
mod health;
mod interruptions;
mod over_duty;
mod polled;
mod random;
mod rig;
mod sequences;
