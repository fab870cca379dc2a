use bd94xx_hal::board::{Capacitance, Frequency, Resistance, bd9489, checked};

const PARTS: bd9489::Parts = bd9489::Parts {
    pwm: Frequency::from_kilohertz(25),
    ss: Capacitance::from_nanofarads(100),
    reg58: Capacitance::from_microfarads(1),
    cp: Capacitance::from_nanofarads(470),
    isense: Resistance::from_ohms(2),
};
const BOARD: bd9489::Board = checked!(bd9489::Board::new(PARTS));

fn main() {
    let _ = BOARD;
}
