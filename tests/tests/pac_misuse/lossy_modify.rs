use workspace_tests::cases::{bursts, padding, pages};

fn clears_a_flag(chip: &mut padding::Demo<impl padding::Interface>) {
    let _ = chip.alarm().modify(|alarm| alarm);
}

fn has_a_read_only_register(chip: &mut bursts::Demo<impl bursts::Interface>) {
    let _ = chip.sample().modify(|sample| sample);
}

fn does_not_read_back(chip: &mut pages::selected::Selected<impl pages::selected::Interface>) {
    let _ = chip.port().modify(|pins| pins | 1);
}

fn main() {}
