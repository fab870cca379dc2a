//! The register cache. The fake is generated too, to show that firmware leaves it out.

use core::hint::black_box;

use firmware::opaque::{Opaque, input};

use crate::{keep, poll};

include!(concat!(env!("OUT_DIR"), "/cached.rs"));

pub fn use_everything() {
    use_paged_chip();
    use_basic_chip();
}

fn use_paged_chip() {
    use lamp::{Cached, I2c, Index, Lamp};
    let Some(index) = Index::new(input()) else { return };
    let chip = &mut Lamp::new(Cached::new(I2c::new(Opaque)));
    keep(black_box(&mut *chip).channel(index).modify(black_box));
    keep(chip.level(index).read());
    keep(chip.irq().modify(black_box));
    keep(chip.port().modify(black_box));
    keep(chip.reset().run());
    keep(chip.interface().restore());
    poll(chip.channel(index).modify_async(black_box));
    poll(chip.port().modify_async(black_box));
    poll(chip.reset().run_async());
    poll(chip.interface().restore_async());
    chip.interface().forget();
}

fn use_basic_chip() {
    use basic::{Basic, Cached, Index, Spi};
    let Some(index) = Index::new(input()) else { return };
    let chip = &mut Basic::new(Cached::new(Spi::fixed(Opaque)));
    keep(black_box(&mut *chip).gain(index).modify(black_box));
    keep(chip.drive().modify(black_box));
    keep(chip.interface().restore());
    poll(chip.gain(index).modify_async(black_box));
    poll(chip.interface().restore_async());
}
