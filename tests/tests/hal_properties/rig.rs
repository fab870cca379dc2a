//! A simulated chip with a driver of either kind, behind one interface.

use std::{
    pin::pin,
    task::{Context, Poll, Waker},
    time::Duration,
};

use bd9202_hal::{Bd9202, Brightness, Enable, Error, Frame, Spi, Wiring, asynch, board::Time};
use bd9202_sim::{BusError, Config, Delay, Device, EnablePin, Simulator};

use crate::script::{Call, Event, Wish};

/// The answer of `needs_restore`, or `None` from another call.
pub type Reply = Result<Option<bool>, Error<BusError>>;

type En = Enable<EnablePin, Delay>;
type Poller = Box<dyn FnMut(Call, usize) -> Poll<Reply>>;

/// Spells a [`Call`] for either driver.
macro_rules! dispatch {
    ($leds:ident, $call:ident $(, $await:tt)?) => {{
        let level = Brightness::saturating_from_raw;
        match $call {
            Call::Set(output, raw) => {
                let output = W::OUTPUTS[output % W::OUTPUTS.len()];
                $leds.set_brightness(output, level(raw))$(.$await)?
            }
            Call::SetAll(raws) => {
                $leds.set_all(&std::array::from_fn(|output| level(raws[output])))$(.$await)?
            }
            Call::EnablePwm => $leds.enable_pwm()$(.$await)?,
            Call::DisablePwm => $leds.disable_pwm()$(.$await)?,
            Call::Flush => $leds.flush()$(.$await)?,
            Call::Reset => $leds.reset()$(.$await)?,
            Call::NeedsRestore => return $leds.needs_restore()$(.$await)?.map(Some),
            Call::Restore => $leds.restore()$(.$await)?,
            Call::PowerUp => $leds.power_up()$(.$await)?,
            Call::PowerDown => $leds.power_down()$(.$await)?,
            Call::ClearFault => $leds.clear_fault()$(.$await)?,
        }
        .map(|()| None)
    }};
}

fn blocking<W, const N: usize>(mut leds: Bd9202<Spi<Device>, W, En>) -> Poller
where
    W: Wiring<Picture = [Brightness; N]> + 'static,
{
    let mut run = move |call| dispatch!(leds, call);
    Box::new(move |call, _polls| Poll::Ready(run(call)))
}

fn cancellable<W, const N: usize>(mut leds: asynch::Bd9202<Spi<Device>, W, En>) -> Poller
where
    W: Wiring<Picture = [Brightness; N]> + 'static,
{
    Box::new(move |call, polls| {
        let mut future = pin!(async { dispatch!(leds, call, await) });
        let mut context = Context::from_waker(Waker::noop());
        let mut outcomes = (0..polls).map(|_| future.as_mut().poll(&mut context));
        outcomes.find(Poll::is_ready).unwrap_or(Poll::Pending)
    })
}

pub struct Rig {
    pub sim: Simulator,
    driver: Poller,
    wish: Wish,
    outputs: usize,
}

impl Rig {
    pub fn new(is_async: bool, paired: bool) -> Self {
        let time = Duration::from_micros(100);
        let sim = Simulator::with_config(Config::default().with_enable_timing(time, time));
        let spi = Spi::new(sim.device(), Frame::ASSUMED);
        let enable = Enable {
            pin: sim.enable_pin(),
            delay: sim.delay(),
            startup: Time::from_micros(100),
            discharge: Time::from_micros(100),
        };
        let driver = match (is_async, paired) {
            (false, false) => blocking(Bd9202::new(spi).with_enable(enable)),
            (false, true) => blocking(Bd9202::new_paired(spi).with_enable(enable)),
            (true, false) => cancellable(asynch::Bd9202::new(spi).with_enable(enable)),
            (true, true) => cancellable(asynch::Bd9202::new_paired(spi).with_enable(enable)),
        };
        Self { sim, driver, wish: Wish::default(), outputs: if paired { 4 } else { 8 } }
    }

    /// `Pending` means that the future was dropped.
    pub fn play(&mut self, event: Event) -> Poll<Reply> {
        if event.brown_out_before {
            self.sim.brown_out();
        }
        if let Some((frame, error)) = event.bus_error {
            self.sim.fail_frame(frame, error);
        }
        self.wish.note(event.call, self.outputs);
        let reply = (self.driver)(event.call, event.polls.unwrap_or(usize::MAX));
        self.sim.cancel_frame_failures();
        reply
    }

    /// Makes a call that nothing disturbs.
    pub fn call(&mut self, call: Call) -> Option<bool> {
        match (self.driver)(call, usize::MAX) {
            Poll::Ready(Ok(answer)) => answer,
            other => panic!("{call:?} gave {other:?}"),
        }
    }

    pub fn wanted_light(&self) -> [u16; 8] {
        self.wish.light(self.outputs)
    }
}
