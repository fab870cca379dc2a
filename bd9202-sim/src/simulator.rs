use std::{mem, time::Duration};

use crate::{
    Access, Bus, BusError, ChipSelectPin, Config, Delay, Device, EnablePin, FailPin, Fault, Status,
    Trace, Violation,
    board::SharedBoard,
    chip::{Chip, Nanos},
    pwm::PERIOD,
};

/// One simulated chip. Clones are the same chip.
///
/// Arrays of eight hold LED1 to LED8 in that order. On-times are in PWM clocks, `0..=1024`.
#[derive(Clone, Debug)]
pub struct Simulator {
    pub(crate) board: SharedBoard,
    pub(crate) index: usize,
}

impl Default for Simulator {
    fn default() -> Self {
        Self::new()
    }
}

/// # Wiring it up
impl Simulator {
    /// A powered, freshly reset chip on a bus of its own.
    pub fn new() -> Self {
        Self::with_config(Config::default())
    }

    /// Like [`new`](Self::new), for another board.
    pub fn with_config(config: Config) -> Self {
        Bus::new().attach(config)
    }

    /// The chip as an `SpiDevice`.
    pub fn device(&self) -> Device {
        Device(self.clone())
    }

    /// CPUCS, for building an `SpiDevice` of your own on a [`Bus`].
    pub fn chip_select_pin(&self) -> ChipSelectPin {
        ChipSelectPin(self.clone())
    }

    /// EN.
    pub fn enable_pin(&self) -> EnablePin {
        EnablePin(self.clone())
    }

    /// FAIL1, which is low after over-voltage or over-current.
    pub fn fail1_pin(&self) -> FailPin {
        FailPin { chip: self.clone(), pin: 0 }
    }

    /// FAIL2, which is low after an open or shorted string.
    pub fn fail2_pin(&self) -> FailPin {
        FailPin { chip: self.clone(), pin: 1 }
    }

    /// A delay that passes simulated time.
    pub fn delay(&self) -> Delay {
        Delay(self.board.clone())
    }
}

/// # Time and light
impl Simulator {
    /// Runs to the next wrap and through one whole period, and returns that period's on-times.
    pub fn measure(&self) -> [u16; 8] {
        self.board.lock().show_period(self.index);
        self.with_chip(|chip| chip.meter.last_period)
    }

    /// Runs to the next wrap, and returns the on-times of the period that ends there.
    pub fn run_to_wrap(&self) -> [u16; 8] {
        self.board.lock().run_to_wrap(self.index);
        self.with_chip(|chip| chip.meter.last_period)
    }

    /// Runs the PWM counter for `clocks`.
    pub fn run_clocks(&self, clocks: u32) {
        let mut board = self.board.lock();
        let end = board.chips[self.index].time_after(clocks);
        board.run_until(end);
    }

    /// The simulated time since the bus was made.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.board.lock().now)
    }

    /// Which LEDs are lit at this instant.
    pub fn lit(&self) -> [bool; 8] {
        self.with_chip(|chip| chip.lit())
    }

    /// Each LED's longest on-time in any period that has ended since the last call.
    pub fn take_peaks(&self) -> [u16; 8] {
        self.with_chip(|chip| mem::take(&mut chip.meter.peaks))
    }

    /// Each LED's shortest on-time in any period that has ended since the last call, or 1024 if
    /// none has.
    pub fn take_dips(&self) -> [u16; 8] {
        self.with_chip(|chip| mem::take(&mut chip.meter.longest_dark)).map(|dark| PERIOD - dark)
    }

    /// While on, the counter wraps after every frame and a whole period is shown.
    ///
    /// This is the worst timing an update can meet: each state on the way becomes visible, and
    /// [`take_peaks`](Self::take_peaks) reports any flash, and
    /// [`take_dips`](Self::take_dips) any blink.
    pub fn set_wrap_after_every_frame(&self, on: bool) {
        self.with_chip(|chip| chip.shows_every_frame = on);
    }
}

/// # Looking inside
impl Simulator {
    /// The registers 00h to 11h.
    pub fn registers(&self) -> [u8; 18] {
        self.with_chip(|chip| chip.registers.0)
    }

    /// The outputs of the protection circuits.
    pub fn status(&self) -> Status {
        self.with_chip(|chip| chip.status())
    }

    /// The well-formed frames since the log was last taken, even those sent to a stopped chip.
    pub fn take_accesses(&self) -> Vec<Access> {
        self.with_chip(|chip| mem::take(&mut chip.port.accesses))
    }

    /// Like [`take_accesses`](Self::take_accesses), but only the writes, as `(address, data)`.
    pub fn take_writes(&self) -> Vec<(u8, u8)> {
        let write = |access| match access {
            Access::Write { address, data } => Some((address, data)),
            Access::Read { .. } => None,
        };
        self.take_accesses().into_iter().filter_map(write).collect()
    }

    /// Every violation so far. A test should end by asserting that there is none.
    pub fn violations(&self) -> Vec<Violation> {
        self.with_chip(|chip| chip.port.violations.clone())
    }

    /// Starts recording the pins of every chip on this bus, dropping any earlier recording.
    pub fn start_trace(&self) {
        self.board.lock().start_trace();
    }

    /// Ends the recording and returns it, or `None` if none was started.
    pub fn take_trace(&self) -> Option<Trace> {
        self.board.lock().trace.take()
    }
}

/// # Breaking things
impl Simulator {
    /// Starts a fault. One that latches does so once the filter time has passed.
    pub fn inject(&self, fault: Fault) {
        self.change(|chip, _| chip.set_fault(fault, true));
    }

    /// Ends a fault. Its latch stays until EN is cycled or the chip browns out.
    pub fn remove(&self, fault: Fault) {
        self.change(|chip, _| chip.set_fault(fault, false));
    }

    /// A moment of under-voltage: every register is reset, and no pin shows it.
    pub fn brown_out(&self) {
        self.inject(Fault::UnderVoltage);
        self.remove(Fault::UnderVoltage);
    }

    /// Lets `skip` frames for this chip pass, and fails the one after them with `error`.
    pub fn fail_frame(&self, skip: usize, error: BusError) {
        self.with_chip(|chip| chip.port.plan_error(skip, error));
    }

    /// Withdraws every [`fail_frame`](Self::fail_frame) that has not happened yet.
    pub fn cancel_frame_failures(&self) {
        self.with_chip(|chip| chip.port.cancel_errors());
    }
}

impl Simulator {
    fn with_chip<T>(&self, access: impl FnOnce(&mut Chip) -> T) -> T {
        access(&mut self.board.lock().chips[self.index])
    }

    pub(crate) fn change(&self, change: impl FnOnce(&mut Chip, Nanos)) {
        self.board.lock().change(self.index, change);
    }
}
