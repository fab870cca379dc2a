use bd94xx_hal::board::{Capacitance, bd9413};

fn main() {
    let rt = Capacitance::from_nanofarads(100);
    let _ = bd9413::restart_time(rt);
}
