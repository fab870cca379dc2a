use bd94xx_hal::board::{Capacitance, Frequency, Resistance, bd9470, checked};

const BOARD: bd9470::Board = checked!(bd9470::Board::new(bd9470::Parts {
    pwm: Frequency::from_hertz(200),
    rt: Resistance::from_kilohms(20),
    ss: Capacitance::from_nanofarads(100),
    reg58: Capacitance::from_microfarads(1),
}));

fn main() {
    let _ = BOARD;
}
