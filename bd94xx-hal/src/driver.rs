//! The driver's type: building one, and taking it apart.

use core::marker::PhantomData;

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use crate::board::Board;
use crate::chip::sealed::FailPin;
use crate::chip::{Bd9413, Bd9489, Chip, SingleChannel};
use crate::dimmer::Dimmer;
use crate::sequence::Sequence;
use crate::{NoPin, PwmOutputs};

/// The driver for chip `C`, [`Blocking`](crate::Blocking) or [`Async`](crate::asynch::Async).
///
/// Name it by an alias such as [`Bd9470`](crate::Bd9470). A method exists only if the chip has
/// the function and the driver has the pin.
///
/// After a pin error or a dropped future, the next `power_up`, `power_down` or `clear_fault`
/// carries on safely and repeats any wait that was cut short.
#[derive(Debug)]
pub struct Driver<C: Chip, Mode, Stb, Pwm, Delay, Fail = NoPin, Adim = NoPin, Dutyon = NoPin> {
    pub(crate) hardware: Released<Stb, Pwm, Delay, Fail, Adim, Dutyon>,
    pub(crate) state: State<C>,
    mode: PhantomData<Mode>,
}

#[derive(Debug)]
pub(crate) struct State<C: Chip> {
    pub board: Board<C>,
    pub dimmer: Dimmer<C>,
    pub sequence: Sequence,
    /// The last health check found a fault, and STB has not fallen since.
    pub fault_found: bool,
    /// `Backlight::switch_on` met a shutdown, and has not finished waiting for it.
    pub waits_for_discharge: bool,
    /// There is an ADIM output, and it has never been set.
    pub adim_unset: bool,
    pub fault_level: PinState,
}

impl<C: Chip, M, S: OutputPin, P: PwmOutputs<C>, T> Driver<C, M, S, P, T> {
    /// A driver for a chip in standby, with every channel off. No pin is touched.
    ///
    /// `delay` is a blocking `DelayNs` for a blocking driver, and an async one for an async driver.
    /// A driver that is only [polled](Self::poll_power) can take `()`.
    ///
    /// Hand over `stb` low and the PWM timer running at the board's frequency with zero duty.
    /// To take over a backlight that is already lit, set its brightness and call `power_up`.
    pub fn new(board: Board<C>, stb: S, pwm: P, delay: T) -> Self {
        let mut hardware = Released { stb, pwm, delay, fail: NoPin, adim: NoPin, dutyon: NoPin };
        let dimmer = Dimmer::new(&board, &mut hardware.pwm);
        Self {
            hardware,
            state: State {
                board,
                dimmer,
                sequence: Sequence::STANDBY,
                fault_found: false,
                waits_for_discharge: false,
                adim_unset: false,
                fault_level: PinState::Low,
            },
            mode: PhantomData,
        }
    }
}

impl<C: FailPin, M, S, P, T, A, D> Driver<C, M, S, P, T, NoPin, A, D> {
    /// Adds the input from FAIL (BD9470A) or FAILB (BD9413F). Both are open drain and need a
    /// pull-up.
    pub fn with_fail_pin<F: InputPin>(self, pin: F) -> Driver<C, M, S, P, T, F, A, D> {
        self.with_fault_signal(pin, C::FAULT_LEVEL)
    }
}

impl<M, S, P, T, A, D> Driver<Bd9489, M, S, P, T, NoPin, A, D> {
    /// Adds the input from a board circuit that watches RT, which falls to 0 V on a latch.
    ///
    /// `fault_level` is what that circuit outputs for a fault.
    pub fn with_fail_pin<F: InputPin>(
        self,
        pin: F,
        fault_level: PinState,
    ) -> Driver<Bd9489, M, S, P, T, F, A, D> {
        self.with_fault_signal(pin, fault_level)
    }
}

impl<C: Chip, M, S, P, T, A, D> Driver<C, M, S, P, T, NoPin, A, D> {
    fn with_fault_signal<F>(mut self, fail: F, level: PinState) -> Driver<C, M, S, P, T, F, A, D> {
        self.state.fault_level = level;
        self.rewire(|(_, adim, dutyon)| (fail, adim, dutyon))
    }
}

impl<C: SingleChannel, M, S, P, T, F, D> Driver<C, M, S, P, T, F, NoPin, D> {
    /// Adds the output on ADIM, an [`AnalogOutput`](crate::AnalogOutput) or its
    /// [async twin](crate::asynch::AnalogOutput). `set_current` must then come before `power_up`.
    pub fn with_adim<A>(mut self, adim: A) -> Driver<C, M, S, P, T, F, A, D> {
        self.state.adim_unset = true;
        self.rewire(|(fail, _, dutyon)| (fail, adim, dutyon))
    }
}

impl<M, S, P, T, F, A> Driver<Bd9413, M, S, P, T, F, A, NoPin> {
    /// Adds the output on DUTYON. Hand it over low: over-duty protection starts out on.
    pub fn with_dutyon<D: OutputPin>(mut self, dutyon: D) -> Driver<Bd9413, M, S, P, T, F, A, D> {
        self.state.dimmer.needs_low_time = true;
        self.rewire(|(fail, adim, _)| (fail, adim, dutyon))
    }

    /// Declares that the board ties DUTYON high, so over-duty protection is off.
    ///
    /// [`Brightness::FULL`](crate::Brightness::FULL) is then a constant high, and PWM may be tied
    /// high too.
    #[must_use]
    pub fn with_dutyon_tied_high(mut self) -> Self {
        self.state.dimmer.needs_low_time = false;
        self
    }
}

impl<C: Chip, M, S, P, T, F, A, D> Driver<C, M, S, P, T, F, A, D> {
    /// Gives back the pins and the delay. Call `power_down` first to leave the chip in standby.
    pub fn release(self) -> Released<S, P, T, F, A, D> {
        self.hardware
    }

    /// Replaces the optional pins, and with them their types.
    fn rewire<F2, A2, D2>(
        self,
        change: impl FnOnce((F, A, D)) -> (F2, A2, D2),
    ) -> Driver<C, M, S, P, T, F2, A2, D2> {
        let Self { hardware, state, mode } = self;
        let (fail, adim, dutyon) = change((hardware.fail, hardware.adim, hardware.dutyon));
        let hardware = Released {
            stb: hardware.stb,
            pwm: hardware.pwm,
            delay: hardware.delay,
            fail,
            adim,
            dutyon,
        };
        Driver { hardware, state, mode }
    }
}

/// What [`Driver::release`] gives back.
#[derive(Debug)]
#[non_exhaustive]
pub struct Released<Stb, Pwm, Delay, Fail, Adim, Dutyon> {
    /// The output on STB.
    pub stb: Stb,
    /// The PWM output, or the six of a BD9470A.
    pub pwm: Pwm,
    /// The delay.
    pub delay: Delay,
    /// The input from the fault pin.
    pub fail: Fail,
    /// The analog output on ADIM.
    pub adim: Adim,
    /// The output on DUTYON.
    pub dutyon: Dutyon,
}
