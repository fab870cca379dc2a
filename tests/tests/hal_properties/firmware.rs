//! Spells each [`Call`] for each kind of driver.

use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

use bd9202_hal::{
    Backlight as _, Bd9202, Brightness, Channel, Enable, Error, FailPins, Frame, Health, Pair, Spi,
    asynch::{self, Backlight as _},
    board::Time,
};
use bd9202_sim::{BusError, Simulator};

use crate::script::{Board, Call};

pub const STARTUP_US: u32 = 100;
/// Several PWM periods, so that a chip can outlast a restart with its registers intact.
pub const DISCHARGE_US: u32 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// An update succeeded.
    Updated,
    /// A check says that the chip has the picture.
    Intact,
    /// A check says that it has not.
    Lost,
    /// The call says nothing about the light.
    Looked,
}

pub type Reply = Result<Answer, Error<BusError>>;

/// Makes a call, and drops its future after so many polls.
pub type Firmware = Box<dyn FnMut(Call, usize) -> Poll<Reply>>;

/// `$power` is `power` for a driver with EN, and `$await` is `await` for an async one.
macro_rules! firmware {
    ($leds:expr, $outputs:expr, [$($power:ident)?] $(, $await:tt)?) => {{
        let mut leds = $leds;
        Box::new(move |call, polls| {
            poll(polls, async {
                let level = Brightness::saturating_from_raw;
                match call {
                    Call::Set(output, raw) => {
                        leds.set_brightness($outputs[output % $outputs.len()], level(raw))$(.$await)?
                    }
                    Call::SetAll(raws) => {
                        leds.set_all(&std::array::from_fn(|output| level(raws[output])))$(.$await)?
                    }
                    Call::EnablePwm => leds.enable_pwm()$(.$await)?,
                    Call::DisablePwm => leds.disable_pwm()$(.$await)?,
                    Call::SwitchOn => leds.switch_on()$(.$await)?,
                    Call::SwitchOff => leds.switch_off()$(.$await)?,
                    Call::Reset => leds.reset()$(.$await)?,
                    Call::Restore => leds.restore()$(.$await)?,
                    Call::Recover => leds.recover()$(.$await)?,
                    Call::NeedsRestore => {
                        let is_lost = leds.needs_restore()$(.$await)??;
                        return Ok(if is_lost { Answer::Lost } else { Answer::Intact });
                    }
                    Call::CheckHealth => {
                        return leds.check_health(Time::from_millis(100))$(.$await)?.map(answer);
                    }
                    Call::ReadRegisters => {
                        return leds.read_registers()$(.$await)?.map(|_| Answer::Looked);
                    }
                    Call::TakeOver => {
                        let is_adopted = leds.take_over()$(.$await)??;
                        return Ok(if is_adopted { Answer::Updated } else { Answer::Looked });
                    }
                    _ => power_call!(leds, call, [$($power)?] $(, $await)?),
                }
                .map(|()| Answer::Updated)
            })
        })
    }};
}

/// Without EN, a call that needs it is a flush.
macro_rules! power_call {
    ($leds:ident, $call:ident, [] $(, $await:tt)?) => {
        $leds.flush()$(.$await)?
    };
    ($leds:ident, $call:ident, [power] $(, $await:tt)?) => {
        match $call {
            Call::PowerUp => $leds.power_up()$(.$await)?,
            Call::PowerDown => $leds.power_down()$(.$await)?,
            Call::ClearFault => $leds.clear_fault()$(.$await)?,
            _ => $leds.flush()$(.$await)?,
        }
    };
}

pub fn start(board: Board, sim: &Simulator) -> Firmware {
    let spi = Spi::new(sim.device(), Frame::ASSUMED);
    let fail = FailPins { fail1: sim.fail1_pin(), fail2: sim.fail2_pin() };
    let enable = Enable {
        pin: sim.enable_pin(),
        delay: sim.delay(),
        startup: Time::from_micros(STARTUP_US),
        discharge: Time::from_micros(DISCHARGE_US),
    };
    macro_rules! with_pins {
        ($new:expr, $outputs:expr $(, $await:tt)?) => {{
            let leds = $new(spi).with_fail_pins(fail).with_read_back();
            if board.has_enable {
                firmware!(leds.with_enable(enable), $outputs, [power] $(, $await)?)
            } else {
                firmware!(leds, $outputs, [] $(, $await)?)
            }
        }};
    }
    match (board.is_async, board.paired) {
        (false, false) => with_pins!(Bd9202::new, Channel::ALL),
        (false, true) => with_pins!(Bd9202::new_paired, Pair::ALL),
        (true, false) => with_pins!(asynch::Bd9202::new, Channel::ALL, await),
        (true, true) => with_pins!(asynch::Bd9202::new_paired, Pair::ALL, await),
    }
}

fn answer(health: Health) -> Answer {
    match health {
        Health::Good | Health::Unproven => Answer::Intact,
        Health::Dark => Answer::Looked,
        Health::PictureLost => Answer::Lost,
        other => panic!("{other:?} on a board with every pin and no latched fault"),
    }
}

fn poll(polls: usize, future: impl Future<Output = Reply>) -> Poll<Reply> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    let mut outcomes = (0..polls).map(|_| future.as_mut().poll(&mut context));
    outcomes.find(Poll::is_ready).unwrap_or(Poll::Pending)
}
