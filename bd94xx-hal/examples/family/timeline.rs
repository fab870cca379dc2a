//! Pins and delays that record onto one timeline, in simulated time.
//!
//! The tests in `tests/drivers` run on this too.

use std::cell::RefCell;
use std::rc::Rc;

use bd94xx_hal::board::Voltage;
use embedded_hal::{digital, pwm};

/// The duty of a constant high.
pub const FULL_DUTY: u16 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Stb(bool),
    Dutyon(bool),
    /// A channel from 1, and its duty.
    Pwm(u8, u16),
    Adim(Voltage),
    /// Microseconds pass.
    Wait(u32),
}

/// A pin operation that is going to fail.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    /// How many operations succeed first.
    pub after: usize,
    /// The pin changes although it reports an error, as behind a bus that lost the reply.
    pub takes_effect: bool,
}

#[derive(Default)]
pub struct Record {
    pub events: Vec<Event>,
    pub micros: u64,
    pub failure: Option<Failure>,
    /// The fault pin's level at a given time. Low if unset.
    pub fault_pin: Option<Box<dyn Fn(u64) -> bool>>,
}

/// The shared record. It is also the delay, the fault pin and the ADIM output.
#[derive(Clone, Default)]
pub struct Timeline(pub Rc<RefCell<Record>>);

#[derive(Debug, PartialEq, Eq)]
pub struct Broken;

impl Timeline {
    pub fn pin(&self, event: fn(bool) -> Event) -> Pin {
        Pin(self.clone(), event)
    }

    pub fn pwm(&self, channel: u8) -> Pwm {
        Pwm(self.clone(), channel, FULL_DUTY)
    }

    pub fn set_fault_pin(&self, level_at: impl Fn(u64) -> bool + 'static) {
        self.0.borrow_mut().fault_pin = Some(Box::new(level_at));
    }

    pub fn micros(&self) -> u64 {
        self.0.borrow().micros
    }

    /// The events since the last call.
    pub fn take(&self) -> Vec<Event> {
        std::mem::take(&mut self.0.borrow_mut().events)
    }

    fn operate(&self, event: Option<Event>) -> Result<(), Broken> {
        let mut record = self.0.borrow_mut();
        let failure = record.failure.take_if(|failure| failure.after == 0);
        if let Some(later) = &mut record.failure {
            later.after -= 1;
        }
        if failure.is_none_or(|failure| failure.takes_effect) {
            record.events.extend(event);
        }
        failure.map_or(Ok(()), |_| Err(Broken))
    }

    fn wait(&self, micros: u32) {
        let mut record = self.0.borrow_mut();
        record.micros += u64::from(micros);
        record.events.push(Event::Wait(micros));
    }
}

impl embedded_hal::delay::DelayNs for Timeline {
    fn delay_ns(&mut self, nanos: u32) {
        self.wait(nanos.div_ceil(1000));
    }

    fn delay_us(&mut self, micros: u32) {
        self.wait(micros);
    }
}

impl embedded_hal_async::delay::DelayNs for Timeline {
    async fn delay_ns(&mut self, nanos: u32) {
        self.delay_us(nanos.div_ceil(1000)).await;
    }

    /// Yields first, so a future dropped here has waited for nothing.
    async fn delay_us(&mut self, micros: u32) {
        embassy_futures::yield_now().await;
        self.wait(micros);
    }
}

impl bd94xx_hal::AnalogOutput for Timeline {
    type Error = Broken;

    fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Broken> {
        self.operate(Some(Event::Adim(voltage)))
    }
}

impl bd94xx_hal::asynch::AnalogOutput for Timeline {
    type Error = Broken;

    async fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Broken> {
        embassy_futures::yield_now().await;
        self.operate(Some(Event::Adim(voltage)))
    }
}

impl digital::ErrorType for Timeline {
    type Error = Broken;
}

impl digital::InputPin for Timeline {
    fn is_high(&mut self) -> Result<bool, Broken> {
        self.operate(None)?;
        let record = self.0.borrow();
        Ok(record.fault_pin.as_ref().is_some_and(|level_at| level_at(record.micros)))
    }

    fn is_low(&mut self) -> Result<bool, Broken> {
        self.is_high().map(|high| !high)
    }
}

pub struct Pin(Timeline, fn(bool) -> Event);

impl digital::ErrorType for Pin {
    type Error = Broken;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Broken> {
        self.0.operate(Some(self.1(false)))
    }

    fn set_high(&mut self) -> Result<(), Broken> {
        self.0.operate(Some(self.1(true)))
    }
}

/// A timeline, a channel and the duty of a constant high.
pub struct Pwm(pub Timeline, pub u8, pub u16);

impl pwm::ErrorType for Pwm {
    type Error = Broken;
}

impl pwm::SetDutyCycle for Pwm {
    fn max_duty_cycle(&self) -> u16 {
        self.2
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Broken> {
        self.0.operate(Some(Event::Pwm(self.1, duty)))
    }
}

impl digital::Error for Broken {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl pwm::Error for Broken {
    fn kind(&self) -> pwm::ErrorKind {
        pwm::ErrorKind::Other
    }
}
