//! The board equations, evaluated at run time.

use bd94xx_hal::board::{
    Capacitance, Current, Divider, Duty, Frequency, Resistance, Time, Voltage, bd9413, bd9470,
    bd9489,
};
use firmware::opaque::input;

use crate::{print, report};

pub fn use_everything() {
    use_bd9202();
    use_bd9470();
    use_bd9413();
    use_bd9489();
    print(voltage());
}

fn use_bd9202() {
    use bd9202_hal::board;
    report(board::current_limit(resistance()));
    report(board::latch_time(capacitance()));
    report(board::led_current(voltage(), resistance()));
    report(board::ovp_thresholds(divider()));
    report(board::pwm_clock(resistance()));
    report(board::pwm_frequency(resistance()));
    report(board::switching_frequency(resistance()));
    report(board::uvlo_thresholds(divider()));
}

fn use_bd9470() {
    report(bd9470::current_limit(resistance()));
    report(bd9470::discharge_time(capacitance()));
    report(bd9470::divided_soft_start_time(capacitance(), divider()));
    report(bd9470::iset_resistor(current()));
    report(bd9470::latch_time(resistance()));
    report(bd9470::led_current(resistance()));
    report(bd9470::led_short_threshold(divider()));
    report(bd9470::output_short_threshold(divider()));
    report(bd9470::ovp_latch_time(resistance()));
    report(bd9470::ovp_thresholds(divider()));
    report(bd9470::soft_start_time(capacitance()));
    report(bd9470::switching_frequency(resistance()));
    report(bd9470::uvlo_thresholds(divider()));
}

fn use_bd9413() {
    report(bd9413::adim_voltage(current(), resistance()));
    report(bd9413::assumed_discharge_time(capacitance()));
    report(bd9413::dutyp_resistor(Duty::from_percent(input()), frequency()));
    report(bd9413::latch_time(resistance()));
    report(bd9413::led_current(voltage(), resistance()));
    report(bd9413::over_duty_limit(resistance(), frequency()));
    report(bd9413::ovp_thresholds(divider()));
    report(bd9413::restart_time(resistance()));
    report(bd9413::soft_start_time(capacitance()));
    report(bd9413::switching_frequency(resistance()));
}

/// Its other equations are the BD9413F's own functions.
fn use_bd9489() {
    report(bd9489::discharge_time(capacitance()));
    report(bd9489::latch_time(capacitance()));
    report(bd9489::soft_start_time(capacitance()));
    report(bd9489::switching_frequency(resistance()));
}

pub fn capacitance() -> Capacitance {
    Capacitance::from_picofarads(input())
}

pub fn current() -> Current {
    Current::from_microamps(input())
}

pub fn frequency() -> Frequency {
    Frequency::from_hertz(input())
}

pub fn resistance() -> Resistance {
    Resistance::from_milliohms(input())
}

pub fn time() -> Time {
    Time::from_micros(input())
}

fn voltage() -> Voltage {
    Voltage::from_microvolts(input())
}

fn divider() -> Divider {
    Divider { top: resistance(), bottom: resistance() }
}
