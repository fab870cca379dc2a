//! What `backlight-core` builds on top of a backlight, over one that may do anything.

use core::hint::black_box;

use backlight_core::{
    Backlight, Brightness, Fade, Health, Master, Policy, Supervisor, Zones, asynch, board::Time,
};
use embedded_hal_async::delay::DelayNs;
use firmware::opaque::{Opaque, input};

use crate::{brightness, keep, poll};

/// Calls every method of a backlight. `$finish` is `keep` for a result and `poll` for a future.
macro_rules! use_backlight {
    ($backlight:ident, $finish:ident) => {
        $finish($backlight.set_level(brightness()));
        $finish($backlight.switch_on());
        $finish($backlight.switch_off());
        $finish($backlight.check_health(time()));
        $finish($backlight.recover());
        keep(($backlight.level(), $backlight.min_level()));
        keep($backlight.backlight());
        keep($backlight.backlight_mut());
    };
}

macro_rules! use_stack {
    ($supervisor:ty, $inner:expr, $finish:ident) => {{
        let mut inner = $inner;
        let mut master = black_box(Master::new(&mut inner, [brightness(); 6]));
        use_backlight!(master, $finish);
        $finish(master.set_zones(black_box(&[])));
        keep((master.zone_count(), master.picture()));

        let mut supervisor = black_box(<$supervisor>::new(master).with_policy(policy()));
        use_backlight!(supervisor, $finish);
        $finish(supervisor.supervise(time()));
        supervisor.reset();
        keep(supervisor.limit());
        keep(supervisor.release().release());
    }};
}

pub fn use_everything() {
    use asynch::{Backlight as _, Zones as _};

    use_stack!(Supervisor<_>, Blocking, keep);
    use_stack!(asynch::Supervisor<_>, Async, poll);

    let mut fade = black_box(Fade::new(brightness()).with_min_level(brightness()));
    fade.retarget(brightness(), time());
    keep(black_box(&mut fade).advance(time()));
    keep((fade.level(), fade.target(), fade.is_done()));

    keep((brightness().to_percent(), brightness().to_lightness()));
    keep(black_box(Health::Good).worst(black_box(Health::Good)).needs_recovery());
}

fn time() -> Time {
    Time::from_micros(input())
}

fn policy() -> Policy {
    Policy::default()
        .with_attempts(input() as u8)
        .with_backoff(time())
        .with_probation(time())
        .with_lowest_limit(brightness())
        .with_refresh(black_box(None))
        .with_switch_off(black_box(true))
}

/// Defines a backlight whose answers are opaque. With `async`, each call may also suspend.
macro_rules! opaque_backlight {
    ($name:ident: $backlight:path, $zones:path $(, $async:tt $await:tt)?) => {
        struct $name;

        impl $name {
            $($async)? fn answer<T>(value: T) -> Result<T, ()> {
                $(Opaque.delay_ns(1).$await;)?
                black_box(Ok(value))
            }
        }

        impl $backlight for $name {
            type Error = ();

            $($async)? fn set_level(&mut self, level: Brightness) -> Result<(), ()> {
                keep(level);
                Self::answer(())$(.$await)?
            }

            fn level(&self) -> Brightness {
                brightness()
            }

            fn min_level(&self) -> Brightness {
                brightness()
            }

            $($async)? fn switch_on(&mut self) -> Result<(), ()> {
                Self::answer(())$(.$await)?
            }

            $($async)? fn switch_off(&mut self) -> Result<(), ()> {
                Self::answer(())$(.$await)?
            }

            $($async)? fn check_health(&mut self, _: Time) -> Result<Health, ()> {
                Self::answer(Health::Good)$(.$await)?
            }

            $($async)? fn recover(&mut self) -> Result<(), ()> {
                Self::answer(())$(.$await)?
            }
        }

        impl $zones for $name {
            fn zone_count(&self) -> usize {
                input() as usize
            }

            $($async)? fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), ()> {
                keep(picture);
                Self::answer(())$(.$await)?
            }
        }
    };
}

opaque_backlight!(Blocking: Backlight, Zones);
opaque_backlight!(Async: asynch::Backlight, asynch::Zones, async await);
