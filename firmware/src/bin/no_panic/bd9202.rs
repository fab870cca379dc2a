use core::{cell::RefCell, hint::black_box};

use bd9202_hal::{
    Bd9202, Channel, Enable, FailPins, Frame, Pair, Panel, PwmChannel, Spi, asynch,
    board::Time,
    pac::{Index, arbitrary_int::u10},
};
use embedded_hal::pwm::SetDutyCycle;
use firmware::opaque::{Opaque, input};

use crate::{brightness, keep, poll, report};

/// Calls every method of a driver. `$finish` is `report` for a result and `poll` for a future.
macro_rules! use_driver {
    ($leds:expr, $output:expr, $finish:ident) => {{
        let pins = FailPins { fail1: Opaque, fail2: Opaque };
        let mut leds = black_box($leds.with_enable(enable()).with_fail_pins(pins));
        use_updates!(leds, black_box($output), black_box([brightness(); _]), $finish);
        $finish(leds.needs_restore());
        $finish(leds.power_up());
        $finish(leds.power_down());
        $finish(leds.clear_fault());
        report(leds.fault_status().map(|status| status.is_fault()));
        keep(leds.registers());
        keep(leds.release());
    }};
}

macro_rules! use_panel {
    ($chip:expr, $finish:ident) => {{
        let mut panel = black_box(Panel::new([$chip, $chip]));
        use_updates!(panel, input() as usize, black_box([brightness(); 16]), $finish);
        keep(panel.chips_mut());
        keep(panel.release());
    }};
}

/// The methods that a driver and a panel have in common.
macro_rules! use_updates {
    ($leds:ident, $output:expr, $picture:expr, $finish:ident) => {
        $finish($leds.reset());
        $finish($leds.set_brightness($output, brightness()));
        $finish($leds.set_all(&$picture));
        $finish($leds.enable_pwm());
        $finish($leds.disable_pwm());
        $finish($leds.restore());
        $finish($leds.flush());
        keep($leds.brightness($output));
    };
}

pub fn use_everything() {
    use_driver!(Bd9202::new(spi()), Channel::Led1, report);
    use_driver!(Bd9202::new_paired(spi()), Pair::Led1And2, report);
    use_driver!(asynch::Bd9202::new(spi()), Channel::Led1, poll);
    use_driver!(asynch::Bd9202::new_paired(spi()), Pair::Led1And2, poll);
    use_panel!(Bd9202::new(spi()), report);
    use_panel!(asynch::Bd9202::new(spi()), poll);
    use_pwm_channel();
    use_registers();
}

fn use_pwm_channel() {
    let leds = black_box(RefCell::new(Bd9202::new(spi())));
    let mut channel = PwmChannel::new(&leds, black_box(Channel::Led1));
    report(channel.set_duty_cycle(input() as u16));
    report(channel.set_duty_cycle_percent(input() as u8));
    report(channel.set_duty_cycle_fully_on());
}

fn use_registers() {
    report(Frame::new(input() as u8, input() as u8, input() as u8));
    let mut leds = Bd9202::new(spi());
    let chip = leds.registers();
    let Some(led) = Index::new(input()) else {
        return;
    };
    let duty = u10::extract_u32(input(), 0);

    keep(chip.pwmcnt().reset());
    keep(chip.pwmcnt().modify(|r| r.with_paradrv(black_box(r.paradrv()))));
    keep(chip.leden().modify(|r| r.with_force_on(led, !r.force_on(led))));
    keep(chip.duty_high(led).write(|w| w.with_value(black_box(w.value()))));
    keep(chip.duty(led).write(duty));
    keep(chip.duty(led).read());
    poll(chip.pwmcnt().reset_async());
    poll(chip.pwmcnt().modify_async(|r| r.with_pwmen(!r.pwmen())));
    poll(chip.leden().write_async(|w| w.with_force_on(led, true)));
    poll(chip.duty(led).write_async(duty));
    poll(chip.duty(led).read_async());
}

fn spi() -> Spi<Opaque> {
    Spi::new(Opaque, black_box(Frame::ASSUMED))
}

fn enable() -> Enable<Opaque, Opaque> {
    Enable {
        pin: Opaque,
        delay: Opaque,
        startup: Time::from_micros(input()),
        discharge: Time::from_millis(input()),
    }
}
