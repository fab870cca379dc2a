use bd94xx_hal::board::Current;
use bd94xx_hal::{Bd9413, NoPin};

fn bare<S>(chip: &mut Bd9413<S, NoPin, ()>) {
    chip.fault_status();
    chip.set_current(Current::from_milliamps(100));
    chip.set_over_duty_protection(true);
}

fn main() {}
