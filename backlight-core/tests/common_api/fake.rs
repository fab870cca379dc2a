//! A backlight of three zones that reports the health it is given, and notes each call.

use backlight_core::{Backlight, Brightness, Health, Zones, asynch, board::Time};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Show([u16; 3]),
    On,
    Off,
    Recover,
}

#[derive(Debug, PartialEq)]
pub enum Error {
    Bus,
    Length(usize),
}

#[derive(Debug)]
pub struct Fake {
    pub calls: Vec<Call>,
    pub health: Result<Health, ()>,
    pub min_level: Brightness,
    pub writes_fail: bool,
    level: Brightness,
}

impl Fake {
    pub fn new() -> Self {
        Self {
            calls: Vec::new(),
            health: Ok(Health::Good),
            min_level: crate::raw(1),
            writes_fail: false,
            level: Brightness::OFF,
        }
    }

    fn note(&mut self, call: Call) -> Result<(), Error> {
        self.calls.push(call);
        if self.writes_fail { Err(Error::Bus) } else { Ok(()) }
    }
}

impl Backlight for Fake {
    type Error = Error;

    fn set_level(&mut self, level: Brightness) -> Result<(), Error> {
        self.set_zones(&[level; 3])
    }

    fn level(&self) -> Brightness {
        self.level
    }

    fn min_level(&self) -> Brightness {
        self.min_level
    }

    fn switch_on(&mut self) -> Result<(), Error> {
        self.note(Call::On)
    }

    fn switch_off(&mut self) -> Result<(), Error> {
        self.note(Call::Off)
    }

    fn check_health(&mut self, _: Time) -> Result<Health, Error> {
        self.health.map_err(|()| Error::Bus)
    }

    fn recover(&mut self) -> Result<(), Error> {
        self.note(Call::Recover)
    }
}

impl Zones for Fake {
    fn zone_count(&self) -> usize {
        3
    }

    fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Error> {
        let zones: [_; 3] = picture.try_into().map_err(|_| Error::Length(picture.len()))?;
        self.level = zones.into_iter().max().unwrap();
        self.note(Call::Show(zones.map(Brightness::raw)))
    }
}

/// The same backlight behind the async traits.
#[derive(Debug)]
pub struct AsyncFake(pub Fake);

impl asynch::Backlight for AsyncFake {
    type Error = Error;

    async fn set_level(&mut self, level: Brightness) -> Result<(), Error> {
        self.0.set_level(level)
    }

    fn level(&self) -> Brightness {
        self.0.level
    }

    fn min_level(&self) -> Brightness {
        self.0.min_level
    }

    async fn switch_on(&mut self) -> Result<(), Error> {
        self.0.switch_on()
    }

    async fn switch_off(&mut self) -> Result<(), Error> {
        self.0.switch_off()
    }

    async fn check_health(&mut self, elapsed: Time) -> Result<Health, Error> {
        self.0.check_health(elapsed)
    }

    async fn recover(&mut self) -> Result<(), Error> {
        self.0.recover()
    }
}

impl asynch::Zones for AsyncFake {
    fn zone_count(&self) -> usize {
        self.0.zone_count()
    }

    async fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Error> {
        self.0.set_zones(picture)
    }
}
