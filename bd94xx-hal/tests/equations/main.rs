//! The board equations against the datasheets' worked figures, ranges and formulas.

mod formulas;
mod inverses;
mod ranges;
mod worked_figures;

use bd94xx_hal::board::{Capacitance, Divider, Resistance};

fn kilohms(count: u32) -> Resistance {
    Resistance::from_kilohms(count)
}

fn nanofarads(count: u32) -> Capacitance {
    Capacitance::from_nanofarads(count)
}

fn divider(top_kilohms: u32, bottom_kilohms: u32) -> Divider {
    Divider { top: kilohms(top_kilohms), bottom: kilohms(bottom_kilohms) }
}
