//! Random things that firmware and fate do to a chip.

use bd9202_sim::BusError;
use proptest::{array::uniform8, collection::vec, option, prelude::*};

use crate::firmware::DISCHARGE_US;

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
    SwitchOn,
    SwitchOff,
    CheckHealth,
    Recover,
    ReadRegisters,
    TakeOver,
    /// The microcontroller restarts. Either EN drops for a while, or the new driver takes over.
    Restart {
        en_low_us: u32,
        take_over: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Board {
    pub is_async: bool,
    pub paired: bool,
    pub has_enable: bool,
}

pub fn board() -> impl Strategy<Value = Board> {
    any::<[bool; 3]>().prop_map(|[is_async, paired, has_enable]| Board {
        is_async,
        paired,
        has_enable,
    })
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
    let common = vec![EnablePwm, SwitchOn, NeedsRestore, CheckHealth, PowerUp, Restore, Recover];
    let rare = vec![DisablePwm, SwitchOff, Flush, Reset, ReadRegisters, PowerDown, ClearFault];
    let restart = (0..2 * DISCHARGE_US, any::<bool>());
    prop_oneof![
        4 => (0..8_usize, level()).prop_map(|(output, level)| Set(output, level)),
        8 => uniform8(level()).prop_map(SetAll),
        9 => prop::sample::select(common),
        4 => prop::sample::select(rare),
        1 => restart.prop_map(|(en_low_us, take_over)| Restart { en_low_us, take_over }),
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
    vec(event, 1..60)
}
