//! Breaks a simulated backlight in five ways, and lets the supervisor deal with each.

use bd9202_hal::{
    Backlight, Bd9202, Brightness, Enable, Error, FailPins, Frame, Report, Spi, Supervisor,
    board::Time,
};
use bd9202_sim::{BusError, Fault, Led, Simulator};
use embedded_hal::delay::DelayNs;

type Outcome<T = ()> = Result<T, Error<BusError>>;

/// How often firmware would call the supervisor.
const TICK: Time = Time::from_millis(250);

fn main() -> Outcome {
    let sim = Simulator::new();
    let driver = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED))
        .with_enable(Enable {
            pin: sim.enable_pin(),
            delay: sim.delay(),
            // The datasheet gives no times. Measure VREG on your board.
            startup: Time::from_millis(5),
            discharge: Time::from_millis(20),
        })
        .with_fail_pins(FailPins { fail1: sim.fail1_pin(), fail2: sim.fail2_pin() })
        .with_read_back();
    let mut backlight = Supervisor::new(driver);
    backlight.set_level(Brightness::percent::<50>())?;
    backlight.switch_on()?;
    watch("A healthy chip", &sim, &mut backlight)?;

    for fault in [Fault::UnderVoltage, Fault::OverVoltage, Fault::OpenString(Led::Led4)] {
        sim.inject(fault);
        sim.run_to_wrap();
        sim.remove(fault);
        watch(&format!("After {fault:?}"), &sim, &mut backlight)?;
    }

    sim.fail_frame(3, BusError::FrameLost);
    if let Err(error) = backlight.set_level(Brightness::percent::<75>()) {
        watch(&format!("After an update that ended in \"{error}\""), &sim, &mut backlight)?;
    }

    sim.inject(Fault::ThermalShutdown);
    watch("While the chip stays too hot", &sim, &mut backlight)
}

/// Supervises for half a minute, and prints each report that differs from the one before.
fn watch(
    title: &str,
    sim: &Simulator,
    backlight: &mut Supervisor<impl Backlight<Error = Error<BusError>>>,
) -> Outcome {
    println!("{title}");
    println!("  light       {:?}", sim.measure());
    let mut last: Option<Report> = None;
    for tick in 0..30_000 / TICK.as_millis() {
        let report = backlight.supervise(TICK)?;
        if last.replace(report) != Some(report) {
            println!("  {:5} ms    {report:?}", tick * TICK.as_millis());
        }
        sim.delay().delay_ms(TICK.as_millis());
    }
    println!("  light       {:?}\n", sim.measure());
    // Each case starts with a clean record. Firmware would leave that to the supervisor.
    backlight.reset();
    Ok(())
}
