use std::{mem, time::Duration};

use crate::{
    Config, ControlPin, Delay, FailPin, Fault, Led, MAX_LEDS, PinError, PinWrite, PwmPin, Status,
    Violation, board::SharedBoard, config::Part, nanos,
};

/// One simulated chip on its board. Clones are the same chip.
///
/// A measurement has one value for each string: its mean light over one PWM period, from 0 (dark)
/// to 1 (always on, at the highest current that the board can set).
///
/// # Panics
///
/// Naming a pin or a string that the chip lacks panics.
#[derive(Clone, Debug)]
pub struct Simulator(SharedBoard);

/// # Wiring it up
impl Simulator {
    /// A chip whose supplies are up and whose STB is low.
    pub fn new(config: Config) -> Self {
        Self(SharedBoard::new(config))
    }

    /// STB.
    pub fn stb_pin(&self) -> ControlPin {
        ControlPin { board: self.0.clone(), write: PinWrite::Stb }
    }

    /// One string's PWM input. A new duty takes effect when the next period starts.
    #[track_caller]
    pub fn pwm_pin(&self, led: Led) -> PwmPin {
        self.require_led(led);
        PwmPin { board: self.0.clone(), led: Some(led) }
    }

    /// The BD9470A's six PWM inputs.
    #[track_caller]
    pub fn pwm_pins(&self) -> [PwmPin; 6] {
        self.require_led(Led::Led6);
        Led::ALL.map(|led| self.pwm_pin(led))
    }

    /// ADIM of a BD9413F or BD9489F, as a PWM output behind an ideal filter.
    #[track_caller]
    pub fn adim_pin(&self) -> PwmPin {
        assert!(self.config().part != Part::Bd9470, "the BD9470A has no ADIM pin");
        PwmPin { board: self.0.clone(), led: None }
    }

    /// DUTYON of a BD9413F. Low turns over-duty protection on.
    #[track_caller]
    pub fn dutyon_pin(&self) -> ControlPin {
        assert!(self.config().part == Part::Bd9413, "only the BD9413F has a DUTYON pin");
        ControlPin { board: self.0.clone(), write: PinWrite::DutyOn }
    }

    /// The fault signal: a BD9470A's FAIL (high is a fault), a BD9413F's FAILB (low is a fault),
    /// or the transistor on a BD9489F's RT pin (see [`Config::with_fault_active_low`]).
    pub fn fail_pin(&self) -> FailPin {
        FailPin(self.0.clone())
    }

    /// A delay that passes simulated time.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }
}

/// # Time and light
impl Simulator {
    /// Runs to the end of this PWM period and through the next, and returns that one's light.
    pub fn measure(&self) -> Vec<f64> {
        let mut board = self.0.lock();
        let duration = board.timer.period_end() - board.now + board.timer.period;
        board.run_for(duration);
        drop(board);
        self.light()
    }

    /// The light in the last PWM period that has ended. No time passes.
    pub fn light(&self) -> Vec<f64> {
        let light = self.0.lock().meter.last_period;
        self.per_string(light)
    }

    /// Each string's most light in any period that has ended since the last call.
    pub fn take_peaks(&self) -> Vec<f64> {
        let peaks = mem::take(&mut self.0.lock().meter.peaks);
        self.per_string(peaks)
    }

    /// Passes simulated time.
    pub fn run_for(&self, duration: Duration) {
        self.0.lock().run_for(nanos(duration));
    }

    /// The simulated time since the simulator was made.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.0.lock().now)
    }
}

/// # Looking inside
impl Simulator {
    /// The state of the start-up and protection circuits.
    pub fn status(&self) -> Status {
        let board = self.0.lock();
        board.chip.status(board.now)
    }

    /// The duty last written to each string's PWM.
    pub fn duties(&self) -> Vec<u16> {
        let duties = self.0.lock().timer.duties;
        self.per_string(duties)
    }

    /// The voltage on ADIM.
    pub fn adim_volts(&self) -> f64 {
        self.0.lock().adim_volts
    }

    /// The writes that reached a pin since the log was last taken, each with its time.
    pub fn take_writes(&self) -> Vec<(Duration, PinWrite)> {
        mem::take(&mut self.0.lock().writes)
    }

    /// Every violation so far, each listed once. A test should end by asserting that there is none.
    pub fn violations(&self) -> Vec<Violation> {
        self.0.lock().violations.clone()
    }
}

/// # Breaking things
impl Simulator {
    /// Starts a fault. One that latches does so when its timer ends.
    #[track_caller]
    pub fn inject(&self, fault: Fault) {
        self.set_fault(fault, true);
    }

    /// Ends a fault. Its latch stays until STB falls, VCC is lost or a BD9413F restarts itself.
    #[track_caller]
    pub fn remove(&self, fault: Fault) {
        self.set_fault(fault, false);
    }

    /// Lets `skip` reads or writes of any pin pass, and fails the next one with `error`. It
    /// replaces a failure that has not happened yet.
    pub fn fail_call(&self, skip: usize, error: PinError) {
        self.0.lock().planned_error = Some((skip, error));
    }

    /// Withdraws a [`fail_call`](Self::fail_call) that has not happened yet.
    pub fn cancel_call_failures(&self) {
        self.0.lock().planned_error = None;
    }
}

impl Simulator {
    fn config(&self) -> Config {
        self.0.lock().config
    }

    fn per_string<T: Clone>(&self, values: [T; MAX_LEDS]) -> Vec<T> {
        values[..self.config().led_count()].to_vec()
    }

    #[track_caller]
    fn require_led(&self, led: Led) {
        assert!((led as usize) < self.config().led_count(), "this chip has Led1 only, not {led:?}");
    }

    #[track_caller]
    fn set_fault(&self, fault: Fault, present: bool) {
        self.require_led(fault.led().unwrap_or(Led::Led1));
        let mut board = self.0.lock();
        board.chip.set_fault(fault, present);
        board.settle();
    }
}
