//! Generated code for odd widths, signs, arrays and both buses.

use core::hint::black_box;

use arbitrary_int::{i10, i11, i86, traits::Integer, u3};
use firmware::opaque::{Opaque, input};

use crate::{keep, poll};

include!(concat!(env!("OUT_DIR"), "/shapes.rs"));

pub fn use_everything() {
    let Some(index) = Index::new(input()) else { return };
    if let Ok(frame) = Frame::new(input() as u8, input(), input()) {
        use_chip(Shapes::new(Spi::new(Opaque, frame)), index);
    }
    use_chip(Shapes::new(I2c::new(Opaque)), index);
}

fn use_chip(mut chip: Shapes<impl Interface + AsyncInterface>, index: Index<0, 5>) {
    let mode = fields::odd::Mode::from_bits(black_box(u3::ZERO));
    let (offset, low, level) = black_box((i11::ZERO, i10::ZERO, i86::ZERO));
    keep(chip.odd(index).read().map(|r| (r.offset(), r.mode().into_bits(), r.done())));
    keep(chip.odd(index).write(|w| w.with_offset(offset).with_mode(mode)));
    keep(chip.wide().modify(|r| r.with_low(index, low).with_top(black_box(r.top()))));
    keep(chip.wide().read().map(|r| r.low(index)));
    keep(chip.key().modify(black_box));
    keep(chip.level(index).read());
    keep(chip.level(index).write(level));
    poll(chip.level(index).read_async());
    poll(chip.level(index).write_async(level));
}
