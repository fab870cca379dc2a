//! One PWM output or six, addressed by channel.

use embedded_hal::pwm::{Error as _, ErrorKind, SetDutyCycle};

use crate::NoPin;
use crate::chip::{Bd9470, SingleChannel};
use sealed::{Output, Select};

/// One of the BD9470A's LED strings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Channel {
    /// LED1, dimmed by PWM1.
    Led1,
    /// LED2, dimmed by PWM2.
    Led2,
    /// LED3, dimmed by PWM3.
    Led3,
    /// LED4, dimmed by PWM4.
    Led4,
    /// LED5, dimmed by PWM5.
    Led5,
    /// LED6, dimmed by PWM6.
    Led6,
}

impl Channel {
    /// Every channel, in order.
    pub const ALL: [Self; 6] =
        [Self::Led1, Self::Led2, Self::Led3, Self::Led4, Self::Led5, Self::Led6];
}

/// The PWM outputs that chip `C` needs. Sealed.
///
/// A BD9413F or BD9489F takes one [`SetDutyCycle`]. A BD9470A takes six, as an array or, when
/// their types differ, a tuple, with [`NoPin`] for a channel that has none.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot drive the PWM pins of `{C}`",
    note = "a BD9470A takes an array or a tuple of six `SetDutyCycle`, and the other chips take one"
)]
pub trait PwmOutputs<C>: Select<C> {}

impl<C: SingleChannel, P: SetDutyCycle> PwmOutputs<C> for P {}

impl<C: SingleChannel, P: SetDutyCycle> Select<C> for P {
    fn select(&mut self, _: Channel) -> &mut dyn Output {
        self
    }
}

impl<P: SetDutyCycle> PwmOutputs<Bd9470> for [P; 6] {}

impl<P: SetDutyCycle> Select<Bd9470> for [P; 6] {
    fn select(&mut self, channel: Channel) -> &mut dyn Output {
        let [p1, p2, p3, p4, p5, p6] = self;
        pick(channel, [p1, p2, p3, p4, p5, p6])
    }
}

impl<P1, P2, P3, P4, P5, P6> PwmOutputs<Bd9470> for (P1, P2, P3, P4, P5, P6) where
    Self: Select<Bd9470>
{
}

impl<P1, P2, P3, P4, P5, P6> Select<Bd9470> for (P1, P2, P3, P4, P5, P6)
where
    P1: SetDutyCycle,
    P2: SetDutyCycle,
    P3: SetDutyCycle,
    P4: SetDutyCycle,
    P5: SetDutyCycle,
    P6: SetDutyCycle,
{
    fn select(&mut self, channel: Channel) -> &mut dyn Output {
        let (p1, p2, p3, p4, p5, p6) = self;
        pick(channel, [p1, p2, p3, p4, p5, p6])
    }
}

fn pick(channel: Channel, [p1, p2, p3, p4, p5, p6]: [&mut dyn Output; 6]) -> &mut dyn Output {
    match channel {
        Channel::Led1 => p1,
        Channel::Led2 => p2,
        Channel::Led3 => p3,
        Channel::Led4 => p4,
        Channel::Led5 => p5,
        Channel::Led6 => p6,
    }
}

impl<P: SetDutyCycle> Output for P {
    fn is_absent(&self) -> bool {
        NoPin::is(self)
    }

    fn full_duty(&self) -> u16 {
        self.max_duty_cycle()
    }

    fn set_duty(&mut self, duty: u16) -> Result<(), ErrorKind> {
        self.set_duty_cycle(duty).map_err(|error| error.kind())
    }
}

mod sealed {
    use super::{Channel, ErrorKind};

    pub trait Select<C> {
        fn select(&mut self, channel: Channel) -> &mut dyn Output;
    }

    /// `SetDutyCycle` without its error type, so that outputs of different types can mix.
    pub trait Output {
        fn is_absent(&self) -> bool;
        fn full_duty(&self) -> u16;
        fn set_duty(&mut self, duty: u16) -> Result<(), ErrorKind>;
    }
}
