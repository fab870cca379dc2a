use bd9202_pac::{Bd9202, Index};
use workspace_tests::cases::arrays;

fn ninth(chip: &mut Bd9202<()>) {
    let _ = chip.duty_low(Index::N9);
    let _ = chip.duty_low(Index::<1, 9>::ALL[8]);
}

fn fourth_of_three(chip: &mut arrays::Demo<()>) {
    let _ = chip.gain(arrays::Index::N3);
}

fn main() {}
