//! Prints each chip's figures for a sample board, and runs its driver on the simulator.

mod report;

use bd94xx_hal::board::*;
use bd94xx_hal::{AnalogOutput, Bd9413, Bd9470, Bd9489, Brightness, Channel, Error};
use bd94xx_sim::{Config, Fault, Led, PinError, PwmPin, Simulator};
use embedded_hal::{digital::PinState, pwm::SetDutyCycle};
use report::{Report, figure, thresholds, timer};

const PWM: Frequency = Frequency::from_hertz(200);
const RT: Resistance = Resistance::from_kilohms(100);
const SS: Capacitance = Capacitance::from_nanofarads(100);
const REG58: Capacitance = Capacitance::from_microfarads(1);
const REG90: Capacitance = Capacitance::from_microfarads(1);
const CP: Capacitance = Capacitance::from_nanofarads(470);
const ISET: Resistance = Resistance::from_kilohms(30);
const ISENSE: Resistance = Resistance::from_milliohms(3330);
const DUTYP: Resistance = Resistance::from_kilohms(340);
const OVP: Divider =
    Divider { top: Resistance::from_kilohms(150), bottom: Resistance::from_kilohms(10) };
const UVLO: Divider =
    Divider { top: Resistance::from_kilohms(170), bottom: Resistance::from_kilohms(30) };
const HALF: Brightness = Brightness::percent::<50>();

/// The simulator's ADIM output has one step for each millivolt.
struct Adim(PwmPin);

impl AnalogOutput for Adim {
    type Error = PinError;

    fn set_voltage(&mut self, voltage: Voltage) -> Result<(), PinError> {
        self.0.set_duty_cycle(voltage.as_millivolts() as u16)
    }
}

fn main() -> Result<(), Error> {
    println!("PWM {PWM}, RT {RT}, SS {SS}, REG58 {REG58}");
    bd9470()?;
    bd9413()?;
    bd9489()?;
    Ok(bd9202()?)
}

fn bd9470() -> Result<(), Error> {
    let board =
        checked!(bd9470::Board::new(bd9470::Parts { pwm: PWM, rt: RT, ss: SS, reg58: REG58 }));
    println!("\nBD9470A, ISET {ISET}");
    figure("LED current", bd9470::led_current(ISET)?);
    figure("switching", bd9470::switching_frequency(RT)?);
    figure("dimmest", format_args!("{}/1024", board.min_brightness().raw()));
    figure("proves from", format_args!("{}/1024", board.min_proving_brightness().raw()));
    thresholds("OVP", bd9470::ovp_thresholds(OVP)?);
    thresholds("UVLO", bd9470::uvlo_thresholds(UVLO)?);
    timer("soft start", bd9470::soft_start_time(SS)?);
    timer("LED latch", bd9470::latch_time(RT)?);
    timer("OVP latch", bd9470::ovp_latch_time(RT)?);
    timer("discharge", bd9470::discharge_time(REG58)?);

    let sim = Simulator::new(Config::bd9470());
    let report = Report::new(&sim);
    let mut chip = Bd9470::new(board, sim.stb_pin(), sim.pwm_pins(), sim.delay())
        .with_fail_pin(sim.fail_pin());

    chip.set_all(&[HALF; 6])?;
    report.step("start", chip.power_up());
    report.step("dim LED3", chip.set_brightness(Channel::Led3, board.min_brightness()));
    report.step("dim too far", chip.set_brightness(Channel::Led3, Brightness::from_lightness(1)));
    sim.inject(Fault::OpenString(Led::Led5));
    report.step("fault: LED5 opens", chip.watch_for_fault());
    sim.remove(Fault::OpenString(Led::Led5));
    report.step("clear", chip.clear_fault());
    report.step("stop", chip.power_down());
    report.step("FAIL opens in standby", chip.fault_status());
    Ok(())
}

fn bd9413() -> Result<(), Error> {
    const DISCHARGE: Timer = checked!(bd9413::assumed_discharge_time(REG90));
    let board = checked!(bd9413::Board::new(bd9413::Parts {
        pwm: PWM,
        rt: RT,
        ss: SS,
        isense: ISENSE,
        discharge: DISCHARGE.longest,
    }));
    let limit = bd9413::over_duty_limit(DUTYP, PWM)?;
    println!(
        "\nBD9413F, ISENSE {ISENSE}, DUTYP {DUTYP}, REG90 {REG90} (its discharge time is assumed)"
    );
    figure("LED current", bd9413::led_current(Voltage::from_volts(3), ISENSE)?);
    figure("switching", bd9413::switching_frequency(RT)?);
    figure("over-duty", format_args!("{}/1024", limit.raw()));
    figure("proves from", format_args!("{}/1024", board.min_proving_brightness().raw()));
    thresholds("OVP", bd9413::ovp_thresholds(OVP)?);
    thresholds("UVLO", bd9413::uvlo_thresholds(UVLO)?);
    timer("soft start", bd9413::soft_start_time(SS)?);
    timer("latch", bd9413::latch_time(RT)?);
    timer("restart", bd9413::restart_time(RT)?);
    timer("discharge", DISCHARGE);

    let sim = Simulator::new(Config::bd9413().with_dutyp_ohms(DUTYP.as_ohms()));
    let report = Report::new(&sim);
    let mut chip = Bd9413::new(board, sim.stb_pin(), sim.pwm_pin(Led::Led1), sim.delay())
        .with_fail_pin(sim.fail_pin())
        .with_adim(Adim(sim.adim_pin()))
        .with_dutyon(sim.dutyon_pin());

    chip.set_over_duty_protection(true)?;
    chip.set_current(Current::from_milliamps(200))?;
    chip.set_brightness(HALF)?;
    report.step("start", chip.power_up());
    report.step("dim", chip.set_brightness(Brightness::percent::<25>()));
    sim.inject(Fault::OverVoltage);
    report.step("fault: over-voltage", chip.watch_for_fault());
    sim.remove(Fault::OverVoltage);
    report.step("self-restart", chip.wait_for_restart());
    report.step("stop", chip.power_down());
    Ok(())
}

fn bd9489() -> Result<(), Error> {
    let board = checked!(bd9489::Board::new(bd9489::Parts {
        pwm: PWM,
        ss: SS,
        reg58: REG58,
        cp: CP,
        isense: ISENSE,
    }))
    .with_rt(RT)?;
    println!("\nBD9489F, ISENSE {ISENSE}, CP {CP}");
    figure("LED current", bd9489::led_current(Voltage::from_volts(3), ISENSE)?);
    figure("switching", bd9489::switching_frequency(RT)?);
    figure("proves from", format_args!("{}/1024", board.min_proving_brightness().raw()));
    thresholds("OVP", bd9489::ovp_thresholds(OVP)?);
    thresholds("UVLO", bd9489::uvlo_thresholds(UVLO)?);
    timer("soft start", bd9489::soft_start_time(SS)?);
    timer("latch", bd9489::latch_time(CP)?);
    timer("discharge", bd9489::discharge_time(REG58)?);

    let sim = Simulator::new(Config::bd9489());
    let report = Report::new(&sim);
    let mut chip = Bd9489::new(board, sim.stb_pin(), sim.pwm_pin(Led::Led1), sim.delay())
        .with_fail_pin(sim.fail_pin(), PinState::High)
        .with_adim(Adim(sim.adim_pin()));

    chip.set_current(Current::from_milliamps(200))?;
    chip.set_brightness(HALF)?;
    report.step("start", chip.power_up());
    for (title, milliamps) in [("dim by ADIM", 50), ("dim too far", 10)] {
        let outcome = chip.set_current(Current::from_milliamps(milliamps));
        report.step(title, outcome.map_err(Error::from));
    }
    sim.inject(Fault::OpenString(Led::Led1));
    report.step("fault: the string opens", chip.watch_for_fault());
    sim.remove(Fault::OpenString(Led::Led1));
    report.step("clear", chip.clear_fault());
    report.step("stop", chip.power_down());
    Ok(())
}

/// Figures only, for the datasheet's reference board. bd9202-hal has the examples that drive it.
fn bd9202() -> Result<(), RangeError> {
    use bd9202_hal::board as bd9202;

    let [rt, iset, top, bottom] = [51, 68, 560, 20].map(Resistance::from_kilohms);
    let cp = Capacitance::from_picofarads(27);
    println!("\nBD9202EFS, RT and BRT {rt}, ISET {iset}, CP {cp}");
    figure("LED current", bd9202::led_current(bd9202::VREF, iset)?);
    figure("switching", bd9202::switching_frequency(rt)?);
    figure("PWM", bd9202::pwm_frequency(rt)?);
    thresholds("OVP", bd9202::ovp_thresholds(Divider { top, bottom })?);
    timer("latch", bd9202::latch_time(cp)?);
    Ok(())
}
