use workspace_tests::cases::{access, side_effects};
use workspace_tests::memory::Memory;

fn one_way(chip: &mut side_effects::Demo<Memory>) {
    let _ = chip.command().read();
    let _ = chip.command().modify(|r| r);
    let _ = chip.count().write_value(0.into());
}

fn lossy(chip: &mut access::Demo<Memory>) {
    let _ = chip.events().modify(|r| r.with_en(true));
    let _ = chip.no_reset().write(|w| w.with_en(true));
    let _ = chip.no_reset().reset();
}

fn main() {}
