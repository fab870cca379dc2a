//! Random things that firmware and fate do to a chip, and the light that should result.

use bd9202_sim::BusError;
use proptest::{array::uniform8, collection::vec, option, prelude::*};

#[derive(Clone, Copy, Debug)]
pub enum Call {
    Set(usize, u16),
    SetAll([u16; 8]),
    EnablePwm,
    DisablePwm,
    Flush,
    Reset,
    NeedsRestore,
    Restore,
    PowerUp,
    PowerDown,
    ClearFault,
}

#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub brown_out_before: bool,
    pub call: Call,
    /// After this many good frames of the call, one fails.
    pub bus_error: Option<(usize, BusError)>,
    /// The call's future is dropped after this many polls.
    pub polls: Option<usize>,
}

fn level() -> impl Strategy<Value = u16> {
    // Few distinct bytes, so that a new value often equals one that is in doubt.
    let low = prop::sample::select(vec![0x00, 0x01, 0x80, 0xFF]);
    prop_oneof![
        4 => (0..4_u16, low).prop_map(|(high, low)| high << 8 | low),
        1 => 0..=1024_u16,
        1 => Just(1024),
    ]
}

fn call() -> impl Strategy<Value = Call> {
    use Call::*;
    let rare = vec![DisablePwm, Flush, Reset, Restore, PowerDown, ClearFault];
    prop_oneof![
        2 => (0..8_usize, level()).prop_map(|(output, level)| Set(output, level)),
        4 => uniform8(level()).prop_map(SetAll),
        3 => prop::sample::select(vec![EnablePwm, NeedsRestore, PowerUp]),
        2 => prop::sample::select(rare),
    ]
}

pub fn script() -> impl Strategy<Value = Vec<Event>> {
    let kind = prop::sample::select(vec![BusError::FrameLost, BusError::FrameDelivered]);
    let frame = prop_oneof![0..3_usize, 0..18_usize];
    let polls = prop_oneof![1..6_usize, 1..40_usize];
    let parts = (
        prop::bool::weighted(0.05),
        call(),
        option::weighted(0.3, (frame, kind)),
        option::weighted(0.3, polls),
    );
    let event = parts.prop_map(|(brown_out_before, call, bus_error, polls)| Event {
        brown_out_before,
        call,
        bus_error,
        polls,
    });
    vec(event, 1..40)
}

/// What the calls so far have asked for, whether or not they succeeded.
#[derive(Debug, Default)]
pub struct Wish {
    levels: [u16; 8],
    pwm: bool,
    powered_down: bool,
}

impl Wish {
    pub fn note(&mut self, call: Call, outputs: usize) {
        match call {
            Call::Set(output, level) => self.levels[output % outputs] = level,
            Call::SetAll(levels) => self.levels = levels,
            Call::EnablePwm => self.pwm = true,
            Call::DisablePwm => self.pwm = false,
            Call::Reset => (self.levels, self.pwm) = ([0; 8], false),
            Call::PowerUp => self.powered_down = false,
            Call::PowerDown => self.powered_down = true,
            Call::Flush | Call::NeedsRestore | Call::Restore | Call::ClearFault => {}
        }
    }

    pub fn light(&self, outputs: usize) -> [u16; 8] {
        std::array::from_fn(|led| match self.levels[led * outputs / 8] {
            _ if self.powered_down => 0,
            level if self.pwm || level == 1024 => level,
            _ => 0,
        })
    }
}
