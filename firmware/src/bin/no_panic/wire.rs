//! Generated code for frames, checksums, pages, bursts, buffers, commands and encodings.

use core::hint::black_box;

use arbitrary_int::{i4, traits::Integer, u2, u7, u11, u20, u108};
use firmware::opaque::{Opaque, input};

use crate::{keep, poll, report};

include!(concat!(env!("OUT_DIR"), "/wire.rs"));

pub fn use_everything() {
    let mut on_spi = checked::Spi::new(Opaque, black_box(u2::ZERO), Opaque);
    use_checked(&mut on_spi);
    keep(on_spi.status().map(|status| status.busy()));
    use_checked(checked::I2c::with_address(Opaque, black_box(u7::ZERO), Opaque));

    if let Ok(frame) = banked::Frame::new(input() as u8, input() as u8, input() as u8) {
        use_banked(banked::Spi::new(Opaque, frame));
    }
    use_banked(banked::I2c::new(Opaque));

    let mut chip = unaligned::Unaligned::new(unaligned::Spi::new(Opaque));
    keep(chip.short().modify(black_box));
    keep(chip.long().modify(black_box));
    poll(chip.short().modify_async(black_box));
    poll(chip.long().modify_async(black_box));

    use_numbers();
}

/// A slice of any length.
fn slice() -> &'static mut [u8] {
    black_box(&mut [])
}

fn use_checked<I>(interface: I)
where
    I: checked::CallInterface<Error: core::fmt::Debug> + checked::AsyncCallInterface,
{
    let mut chip = checked::Checked::new(interface);
    report(chip.mode().modify(black_box));
    report(chip.levels().modify(black_box));
    report(chip.fifo().read(slice()));
    report(chip.fifo().write(slice()));
    report(chip.ram().read(input(), slice()));
    report(chip.ram().write(input(), slice()));
    report(chip.reset().run());
    report(chip.measure().run(input() as u16));

    poll(chip.mode().modify_async(black_box));
    poll(chip.levels().modify_async(black_box));
    poll(chip.fifo().read_async(slice()));
    poll(chip.fifo().write_async(slice()));
    poll(chip.ram().read_async(input(), slice()));
    poll(chip.ram().write_async(input(), slice()));
    poll(chip.reset().run_async());
    poll(chip.measure().run_async(input() as u16));
}

fn use_banked(interface: impl banked::CallInterface + banked::AsyncCallInterface) {
    let Some(index) = banked::Index::from_number(black_box(0_i64)) else { return };
    let (clock, id, tap, across) = black_box((u20::ZERO, u11::ZERO, i4::ZERO, u108::ZERO));
    let mut chip = banked::Banked::new(interface);
    keep(chip.second().read().map(|r| r.count().get()));
    keep(chip.off(index).modify(|r| r.with_pull(black_box(r.pull()))));
    keep(chip.bank().modify(black_box));
    keep(chip.trim().read().map(|r| (r.tap(index), r.across(), r.done())));
    keep(chip.trim().write(|w| w.with_tap(index, tap).with_across(across)));
    keep(chip.clock(index).read());
    keep(chip.clock(index).write(clock));
    keep(chip.latched(index).read());
    keep(chip.latched(index).write(clock));
    keep(chip.all().modify(black_box));
    keep(chip.channel(index).write(black_box));
    keep(chip.frame().read(input(), slice()));
    keep(chip.frame().write(input(), slice()));
    keep(chip.load().run(|load| load.with_id(id), slice()));
    keep(chip.drain().run(slice()));

    poll(chip.second().read_async());
    poll(chip.trim().modify_async(black_box));
    poll(chip.clock(index).write_async(clock));
    poll(chip.latched(index).read_async());
    poll(chip.all().modify_async(black_box));
    poll(chip.frame().write_async(input(), slice()));
    poll(chip.load().run_async(|load| load.with_id(id), slice()));
    poll(chip.drain().run_async(slice()));
}

/// Everything but `to_f32`, which is there for those who have floating point.
fn use_numbers() {
    use banked::Bcd;
    use banked::types::{Gain, Humidity};

    keep((Bcd::<u7>::new(input() as u8), Bcd::<u32>::new(input()), Bcd::from_bits(input()).get()));
    let (humidity, gain) = (Humidity::from_bits(input() as u16), Gain::from_bits(input() as i32));
    keep([humidity.whole(), humidity.milli(), humidity.micro()]);
    keep([gain.whole(), gain.milli(), gain.micro()]);
    let any = || black_box(0);
    keep([Humidity::from_whole(any()), Humidity::from_milli(any()), Humidity::from_micro(any())]);
    keep([Gain::from_whole(any()), Gain::from_milli(any()), Gain::from_micro(any())]);
}
