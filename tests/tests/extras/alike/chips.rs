//! The actions on two chips of `cases/extras.yaml`.

use arbitrary_int::{u2, u24};

use super::bench::{Bench, Kind, Side};
use crate::extras::cached::{self, Cached};
use crate::extras::rich::{self, Index, Rich, bursts::Channel, fields::ctrl::Rate};

bench!(Paged for rich::Rich, |chip, fake, n| {
    actions: [
        Set: chip.enable() => write_value(n),
        Set: chip.clock() => write_value(n),
        Set: chip.mode() => write_value(n),
        Set: chip.trim() => write_value(n),
        Set: chip.ctrl() => modify(|r| r.with_rate(Rate::from_bits(u2::new(n)))),
        Set: chip.port() => modify_unread(|old| (old & 0xFC) | n),
        Set: chip.port() => modify_unread(|old| (old & 0x3F) | (n << 6)),
        Set: chip.drive() => modify_unread(|r| r.with_low(u2::new(n))),
        Set: chip.drive() => modify_unread(|r| r.with_high(u2::new(n))),
        Set: chip.events() => modify_unread(|r| r.with_arm(u2::new(n))),
        Set: chip.level(Index::N1) => modify(|old| (old & 0xFF) | (u16::from(n) << 8)),
        Set: chip.phase(Index::N2) => write_value(n),
        Set: chip.channel(Index::N2) => write_value(Channel { level: n.into(), phase: n }),
        Set: chip.channels() => modify(|mut all| { all.phase = [n; 3]; all }),
        Set: chip.pulse(Index::N1) => write(u24::new(u32::from(n) * 0x01_0101)),
        Set: chip.timer() => write(u16::from(n) * 0x0101),
        Patch: chip.irq() => modify(|r| r.with_mask(u2::new(n))),
        Patch: chip.mixed() => modify(|r| r.with_gain(u2::new(n))),
        Patch: chip.bank() => modify(|r| r.with_bias(u2::new(n))),
        Patch: chip.setup() => modify(|mut all| { all.enable = n; all }),
        Passing: chip.irq() => modify(|r| r.with_power_on(true).with_wake(false)),
        Passing: chip.events() => read(),
        Passing: chip.counter() => write_value(n),
        Passing: chip.trigger() => write_value(n),
        Passing: chip.word() => write_value(n.into()),
        Passing: chip.word_low() => write_value(n),
        Passing: chip.first_cell() => write_value(n),
        Passing: chip.ram() => write(0, &[n, n]),
        Passing: chip.ping() => run(),
        Look: chip.setup() => read(),
        Look: chip.ctrl() => read(),
        Look: chip.mixed() => read(),
        Look: chip.port() => read(),
        Look: chip.sense() => read(),
        Look: chip.counter() => read(),
        Look: chip.channels() => read(),
        Look: chip.pulse(Index::N2) => read(),
        Look: chip.word() => read(),
        Look: chip.first_cell() => read(),
    ],
    disturb: {
        fake.set_field(Rich::irq, "WAKE", true);
        fake.set_field(Rich::events, "SEEN", true);
        fake.set_field(Rich::mixed, "BUSY", n & 1);
        fake.set(Rich::port, n);
        fake.set(Rich::sense, n);
        fake.set(Rich::counter, n);
    },
    misbehave: fake.set(Rich::enable, n),
    // No driver can reach the right register while it is wrong about the page.
    after_power_cut: chip.forget_page(),
    contents: (
        (fake.get(Rich::setup), fake.get(Rich::port), fake.get(Rich::drive), fake.get(Rich::counter)),
        (fake.get(Rich::mode), fake.get(Rich::events), fake.get(Rich::trigger), fake.get(Rich::trim)),
        (fake.get(Rich::channels), fake.get(Rich::timer_high), fake.get(Rich::timer_low)),
        (fake.get(Rich::word), fake.get_memory(Rich::ram, 0, 4), fake.get(Rich::clock)),
        fake.get(Rich::bank).bias(),
    ),
});

bench!(Basic for cached::Cached, |chip, fake, n| {
    actions: [
        Set: chip.restore() => modify(|old| (old & u24::new(0xFF_FF00)) | n.into()),
        Set: chip.restore() => modify(|old| (old & u24::new(0x00_FFFF)) | (u24::from(n) << 16)),
        Set: chip.forget(cached::Index::N0) => write_value(n),
        Set: chip.forget(cached::Index::N2) => write_value(n),
        Set: chip.fake() => modify_unread(|old| (old & 0xFC) | n),
        Set: chip.fake() => modify_unread(|old| (old & 0x3F) | (n << 6)),
        Set: chip.register_cache() => modify_unread(|old| (old & 0xFC) | n),
        Patch: chip.cache() => modify(|r| r.with_store(u2::new(n))),
        Passing: chip.cache() => modify(|r| r.with_done(true)),
        Look: chip.restore() => read(),
        Look: chip.forget(cached::Index::N2) => read(),
        Look: chip.cache() => read(),
        Look: chip.register_cache() => read(),
    ],
    disturb: {
        fake.set_field(Cached::cache, "DONE", true);
        fake.set(Cached::register_cache, n);
    },
    misbehave: fake.set(Cached::restore, n.into()),
    after_power_cut: _ = chip,
    contents: (
        (fake.get(Cached::restore), fake.get(Cached::fake), fake.get(Cached::cache)),
        cached::Index::ALL.map(|index| fake.get(|chip| chip.forget(index))),
        fake.get(Cached::register_cache),
    ),
});
