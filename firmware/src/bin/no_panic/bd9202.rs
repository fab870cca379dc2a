use core::{cell::RefCell, fmt::Display, hint::black_box};

use bd9202_hal::{
    Backlight as _, Bd9202, Channel, Enable, FailPins, Frame, Independent, NoPin, Pair, Panel,
    PwmChannel, SharedChannel, Spi, Zones as _,
    asynch::{self, Backlight as _, Zones as _},
    board::{Frequency, Time},
    pac::{Index, arbitrary_int::u10},
};
use cortex_m as _;
use critical_section::Mutex;
use embedded_hal::pwm::SetDutyCycle;
use firmware::opaque::{Opaque, input};

use crate::{brightness, keep, poll, report};

/// Calls every method of a driver. `$finish` is `report` for a result and `poll` for a future.
macro_rules! use_driver {
    ($leds:expr, $output:expr, $finish:ident) => {{
        let leds = $leds.with_enable(enable()).with_fail_pins(fail_pins()).with_read_back();
        let leds = leds.with_strings(black_box(&[$output][..]));
        let mut leds = black_box(leds.with_fault_filter(time(), Frequency::from_hertz(input())));
        use_updates!(leds, black_box($output), black_box([brightness(); _]), $finish);
        apart(|| $finish(leds.read_registers()));
        apart(|| $finish(leds.take_over()));
        report(leds.fault_status().map(|status| status.is_fault()));
        keep(leds.min_proving_brightness());
        keep(leds.registers());
        keep(leds.release());
    }};
}

macro_rules! use_panel {
    ($chip:expr, $finish:ident) => {{
        let panel = Panel::new([$chip, $chip].map(|chip| chip.with_fail_pins(fail_pins())));
        let mut panel = black_box(panel.with_enable(enable()).with_fail_pins(fail_pins()));
        use_updates!(panel, input() as usize, black_box([brightness(); 16]), $finish);
        report(panel.fault_status());
        keep(panel.chips_mut());
        keep(panel.fail_pins());
        keep(panel.into_parts());
        keep(black_box(Panel::new([$chip])).release());
    }};
}

/// The methods that a driver and a panel have in common.
macro_rules! use_updates {
    ($leds:ident, $output:expr, $picture:expr, $finish:ident) => {
        apart(|| $finish($leds.reset()));
        apart(|| $finish($leds.set_brightness($output, brightness())));
        apart(|| $finish($leds.set_all(&$picture)));
        apart(|| $finish($leds.enable_pwm()));
        apart(|| $finish($leds.disable_pwm()));
        apart(|| $finish($leds.needs_restore()));
        apart(|| $finish($leds.restore()));
        apart(|| $finish($leds.flush()));
        apart(|| $finish($leds.take_over_showing(black_box(&$picture))));
        apart(|| $finish($leds.power_up()));
        apart(|| $finish($leds.power_down()));
        apart(|| $finish($leds.clear_fault()));
        keep($leds.brightness($output));

        apart(|| $finish($leds.set_level(brightness())));
        apart(|| $finish($leds.set_zones(black_box(&[brightness()]))));
        apart(|| $finish($leds.switch_on()));
        apart(|| $finish($leds.switch_off()));
        apart(|| $finish($leds.check_health(time())));
        apart(|| $finish($leds.recover()));
        keep(($leds.level(), $leds.min_level(), $leds.zone_count()));
    };
}

pub fn use_everything() {
    use_driver!(Bd9202::new(spi()), Channel::Led1, report);
    use_driver!(Bd9202::new_paired(spi()), Pair::Led1And2, report);
    use_driver!(asynch::Bd9202::new(spi()), Channel::Led1, poll);
    use_driver!(asynch::Bd9202::new_paired(spi()), Pair::Led1And2, poll);
    use_panel!(Bd9202::new(spi()), report);
    use_panel!(asynch::Bd9202::new(spi()), poll);
    use_few_pins();
    use_channels();
    use_registers();
}

fn use_few_pins() {
    let mut leds = black_box(Bd9202::<_, Independent>::from_parts(spi(), NoPin, NoPin));
    report(leds.check_health(time()));
    report(leds.recover());
    report(leds.read_registers().map(|chip| chip.light(black_box(Channel::Led1))));

    let one_pin = FailPins { fail1: NoPin, fail2: Opaque };
    let leds = asynch::Bd9202::<_, Independent, _, _>::from_parts(spi(), NoPin, one_pin);
    let mut leds = black_box(leds);
    apart(|| poll(leds.check_health(time())));
    apart(|| poll(leds.fail_pins().wait_for_fault()));
    apart(|| poll(fail_pins().wait_for_fault()));
}

fn use_channels() {
    let output = black_box(Channel::Led1);
    let leds = black_box(RefCell::new(Bd9202::new(spi())));
    use_channel(PwmChannel::new(&leds, output));
    let leds = black_box(Mutex::new(RefCell::new(Some(Bd9202::new(spi())))));
    use_channel(SharedChannel::new(&leds, output));
}

fn use_channel(mut channel: impl SetDutyCycle<Error: Display>) {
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

/// Keeps a call in a function of its own. The optimiser is much faster on many small functions.
#[inline(never)]
fn apart(call: impl FnOnce()) {
    call();
}

fn spi() -> Spi<Opaque> {
    Spi::new(Opaque, black_box(Frame::ASSUMED))
}

fn time() -> Time {
    Time::from_micros(input())
}

fn fail_pins() -> FailPins<Opaque, Opaque> {
    FailPins { fail1: Opaque, fail2: Opaque }
}

fn enable() -> Enable<Opaque, Opaque> {
    Enable {
        pin: Opaque,
        delay: Opaque,
        startup: Time::from_micros(input()),
        discharge: Time::from_millis(input()),
    }
}
