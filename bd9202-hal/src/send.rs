//! Follows a plan on a blocking bus. This is the hot path, which `firmware/sizes` measures.

use bd9202_pac::Interface;

use crate::{
    Wiring,
    plan::{Plan, Step, Write},
};

pub fn update<I: Interface, W: Wiring>(plan: &mut Plan<W>, bus: &mut I) -> Result<(), I::Error> {
    if plan.is_settled() {
        return Ok(());
    }
    while let Some(step) = plan.begin_step() {
        match step {
            Step::Set(setting) => {
                send(bus, Some(setting.write()))?;
                plan.finish_setting(setting);
            }
            Step::Duties => duties(plan, bus)?,
        }
    }
    plan.settle();
    Ok(())
}

// Kept apart, so that an update with no new duty does not pay for setting up this loop.
#[inline(never)]
fn duties<I: Interface, W: Wiring>(plan: &mut Plan<W>, bus: &mut I) -> Result<(), I::Error> {
    for led in plan.changed_leds() {
        if let Some(change) = plan.begin_duty(led) {
            send(bus, change.low_before())?;
            send(bus, change.high())?;
            send(bus, change.low_after())?;
            plan.finish_duty(change);
        }
    }
    plan.finish_duties();
    Ok(())
}

#[inline(always)]
fn send<I: Interface>(bus: &mut I, write: Option<Write>) -> Result<(), I::Error> {
    match write {
        Some(Write { address, value }) => bus.write(address, &[value]),
        None => Ok(()),
    }
}
