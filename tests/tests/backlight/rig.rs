//! One type for every driver on its simulated board, so that each test is written once.

use std::{fmt::Debug, time::Duration};

use bd9202_hal::{Backlight, Brightness, Health, Zones, asynch, board::Time};
use embassy_futures::block_on;

use crate::bench::Bench;

/// What the tests need of a simulator beyond what the example does.
pub trait Probe: Bench {
    /// Makes one of the next writes fail, after `skip` others.
    fn fail_write(&self, skip: usize, delivered: bool);
    fn cancel_failure(&self);
    /// Each string's most light in a period since the last call.
    fn take_peaks(&self) -> Vec<f64>;
    /// Starts or ends a thermal shutdown. Only a chip with registers has one.
    fn set_overheated(&self, _: bool) {}
}

impl Probe for Vec<bd9202_sim::Simulator> {
    fn fail_write(&self, skip: usize, delivered: bool) {
        use bd9202_sim::BusError::{FrameDelivered, FrameLost};
        self[0].fail_frame(skip, if delivered { FrameDelivered } else { FrameLost });
    }

    fn cancel_failure(&self) {
        self[0].cancel_frame_failures();
    }

    fn take_peaks(&self) -> Vec<f64> {
        self.iter().flat_map(|sim| sim.take_peaks()).map(|peak| f64::from(peak) / 1024.0).collect()
    }

    fn set_overheated(&self, hot: bool) {
        let fault = bd9202_sim::Fault::ThermalShutdown;
        if hot { self[0].inject(fault) } else { self[0].remove(fault) }
    }
}

impl Probe for bd94xx_sim::Simulator {
    fn fail_write(&self, skip: usize, delivered: bool) {
        use bd94xx_sim::PinError::{Delivered, Lost};
        self.fail_call(skip, if delivered { Delivered } else { Lost });
    }

    fn cancel_failure(&self) {
        self.cancel_call_failures();
    }

    fn take_peaks(&self) -> Vec<f64> {
        self.take_peaks()
    }
}

/// Gives a blocking driver the error type that all the tests share.
pub struct Blocking<B>(pub B);

/// Also runs each call of an async driver to its end.
pub struct Awaited<B>(pub B);

fn text(error: impl Debug) -> String {
    format!("{error:?}")
}

macro_rules! adapt {
    ($adapter:ident, $zones:path, $finish:path) => {
        impl<B: $zones> Backlight for $adapter<B> {
            type Error = String;

            fn set_level(&mut self, level: Brightness) -> Result<(), String> {
                $finish(self.0.set_level(level)).map_err(text)
            }

            fn level(&self) -> Brightness {
                self.0.level()
            }

            fn min_level(&self) -> Brightness {
                self.0.min_level()
            }

            fn switch_on(&mut self) -> Result<(), String> {
                $finish(self.0.switch_on()).map_err(text)
            }

            fn switch_off(&mut self) -> Result<(), String> {
                $finish(self.0.switch_off()).map_err(text)
            }

            fn check_health(&mut self, elapsed: Time) -> Result<Health, String> {
                $finish(self.0.check_health(elapsed)).map_err(text)
            }

            fn recover(&mut self) -> Result<(), String> {
                $finish(self.0.recover()).map_err(text)
            }
        }

        impl<B: $zones> Zones for $adapter<B> {
            fn zone_count(&self) -> usize {
                self.0.zone_count()
            }

            fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), String> {
                $finish(self.0.set_zones(picture)).map_err(text)
            }
        }
    };
}

adapt!(Blocking, Zones, std::convert::identity);
adapt!(Awaited, asynch::Zones, block_on);

pub type Driver<'a> = &'a mut dyn Zones<Error = String>;

/// A simulated board, and the clock that firmware on it would have.
pub struct Rig<'a> {
    pub sim: &'a dyn Probe,
    last_tick: Duration,
}

impl<'a> Rig<'a> {
    pub fn new(sim: &'a dyn Probe) -> Self {
        Self { sim, last_tick: sim.now() }
    }

    /// Waits, and returns the time since the previous tick.
    pub fn tick(&mut self, millis: u64) -> Time {
        self.sim.wait(Duration::from_millis(millis));
        let now = self.sim.now();
        Time::from_micros((now - std::mem::replace(&mut self.last_tick, now)).as_micros() as u32)
    }

    /// Checks the health every 100 ms for so many seconds, and returns each result.
    pub fn watch(&mut self, driver: Driver, seconds: usize) -> Vec<Health> {
        (0..seconds * 10).map(|_| driver.check_health(self.tick(100)).unwrap()).collect()
    }

    /// Switches on at `level`, and lets soft start and every protection timer run out.
    pub fn light_up(&mut self, driver: Driver, level: Brightness) -> Health {
        driver.set_level(level).unwrap();
        driver.switch_on().unwrap();
        self.watch(driver, 5).pop().unwrap()
    }

    /// Asserts that the strings show `picture`, repeated as often as it takes.
    #[track_caller]
    pub fn assert_shows(&self, picture: &[Brightness]) {
        let light = self.sim.measure();
        let fits = |(light, zone): (&f64, &Brightness)| match zone.raw() {
            0 => *light == 0.0,
            raw => (light * 1024.0 - f64::from(raw)).abs() < 0.5,
        };
        assert!(light.iter().zip(picture.iter().cycle()).all(fits), "{light:?}, not {picture:?}");
    }

    /// Makes a call, and asserts that it takes no more simulated time than a BD9202's EN cycle.
    #[track_caller]
    pub fn briefly<T>(&self, call: impl FnOnce() -> Result<T, String>) -> T {
        let start = self.sim.now();
        let result = call().unwrap();
        let taken = self.sim.now() - start;
        assert!(taken < Duration::from_millis(35), "the call took {taken:?}");
        result
    }
}
