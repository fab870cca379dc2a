//! Breaks a simulated backlight in four ways, and lets one supervisor routine mend it.

use bd9202_hal::{
    Bd9202, Brightness, Enable, Error, FailPins, FaultStatus, Frame, Independent, Spi, board::Time,
};
use bd9202_sim::{BusError, Delay, Device, EnablePin, FailPin, Fault, Led, Simulator};

type Backlight =
    Bd9202<Spi<Device>, Independent, Enable<EnablePin, Delay>, FailPins<FailPin, FailPin>>;

/// What firmware would run a few times a second.
fn supervise(leds: &mut Backlight) -> Result<&'static str, Error<BusError>> {
    if let FaultStatus::Fault { open_or_shorted_string, .. } = leds.fault_status()? {
        // A product would count its attempts, and power down if the fault keeps coming back.
        leds.clear_fault()?;
        return Ok(if open_or_shorted_string {
            "FAIL2 was low: cycled EN"
        } else {
            "FAIL1 was low: cycled EN"
        });
    }
    if leds.needs_restore()? {
        leds.restore()?;
        return Ok("registers were wrong: restored them");
    }
    Ok("nothing to do")
}

fn main() -> Result<(), Error<BusError>> {
    let sim = Simulator::new();
    let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED))
        .with_enable(Enable {
            pin: sim.enable_pin(),
            delay: sim.delay(),
            // The datasheet gives no times. Measure VREG on your board.
            startup: Time::from_millis(5),
            discharge: Time::from_millis(20),
        })
        .with_fail_pins(FailPins { fail1: sim.fail1_pin(), fail2: sim.fail2_pin() });
    leds.power_up()?;
    leds.set_all(&[Brightness::percent::<50>(); 8])?;
    leds.enable_pwm()?;
    report("A healthy chip", &sim, &mut leds)?;

    for fault in [Fault::UnderVoltage, Fault::OverVoltage, Fault::OpenString(Led::Led4)] {
        sim.inject(fault);
        sim.run_to_wrap();
        sim.remove(fault);
        report(&format!("After {fault:?}"), &sim, &mut leds)?;
    }

    sim.fail_frame(3, BusError::FrameLost);
    if let Err(error) = leds.set_all(&[Brightness::percent::<75>(); 8]) {
        report(&format!("After an update that ended in \"{error}\""), &sim, &mut leds)?;
    }
    Ok(())
}

fn report(title: &str, sim: &Simulator, leds: &mut Backlight) -> Result<(), Error<BusError>> {
    println!("{title}");
    println!("  light       {:?}", sim.measure());
    println!("  supervisor  {}", supervise(leds)?);
    println!("  light       {:?}\n", sim.measure());
    Ok(())
}
