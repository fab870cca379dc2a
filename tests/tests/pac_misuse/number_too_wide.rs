use bd9202_pac::{Bd9202, Index, Interface, registers::DutyHigh};
use workspace_tests::cases::widths::registers::Odd;

fn dim(chip: &mut Bd9202<impl Interface>, duty: u16) {
    let _ = chip.duty(Index::N1).write(duty);
    let _ = DutyHigh::RESET.with_value((duty >> 8) as u8);
    let _ = Odd::from_bits(u32::MAX);
}

fn main() {}
