use core::{cell::RefCell, hint::black_box};

use bd94xx_hal::{
    Channel, NoPin, PwmChannel,
    board::{Board, RangeError, bd9413, bd9470, bd9489},
};
use embedded_hal::{digital::PinState, pwm::SetDutyCycle};
use firmware::opaque::{Opaque, input};

use crate::{
    brightness,
    equations::{capacitance, current, frequency, resistance, time},
    keep, poll, report,
};

/// Calls every method of the three drivers in `$module`.
macro_rules! use_drivers {
    ($module:path, $finish:ident) => {{
        use $module::{Backlight as _, Bd9413, Bd9470, Bd9489, Zones as _};

        if let Some(board) = tuned(bd9470_board()) {
            let mut chip =
                black_box(Bd9470::new(board, Opaque, [Opaque; 6], Opaque).with_fail_pin(Opaque));
            report(chip.set_brightness(black_box(Channel::Led1), brightness()));
            report(chip.set_all(&black_box([brightness(); 6])));
            keep(chip.brightness(black_box(Channel::Led1)));
            use_sequences!(chip, $finish);

            let pwm = (Opaque, Opaque, Opaque, Opaque, Opaque, NoPin);
            let mut chip = black_box(Bd9470::new(board, Opaque, pwm, Opaque));
            report(chip.set_all(&black_box([brightness(); 6])));
            use_traits!(chip, $finish);
            use_channel(PwmChannel::new(&RefCell::new(chip), black_box(Channel::Led1)));
        }
        if let Some(board) = tuned(bd9413_board()) {
            let chip = Bd9413::new(board, Opaque, Opaque, Opaque).with_dutyon_tied_high();
            use_channel(PwmChannel::single(&RefCell::new(chip)));

            let chip = Bd9413::new(board, Opaque, Opaque, Opaque).with_fail_pin(Opaque);
            let mut chip = black_box(chip.with_adim(Opaque).with_dutyon(Opaque));
            report(chip.set_over_duty_protection(black_box(true)));
            $finish(chip.wait_for_restart());
            use_single_channel!(chip, $finish);
        }
        if let Some(board) = tuned(bd9489_board().and_then(|board| board.with_rt(resistance()))) {
            let chip = Bd9489::new(board, Opaque, Opaque, Opaque).with_adim(Opaque);
            let mut chip = black_box(chip.with_fail_pin(Opaque, black_box(PinState::High)));
            use_single_channel!(chip, $finish);
        }
    }};
}

macro_rules! use_single_channel {
    ($chip:ident, $finish:ident) => {
        report($chip.set_brightness(brightness()));
        keep($chip.brightness());
        $finish($chip.set_current(current()));
        use_sequences!($chip, $finish);
    };
}

macro_rules! use_sequences {
    ($chip:ident, $finish:ident) => {
        $finish($chip.power_up());
        $finish($chip.watch_for_fault());
        $finish($chip.clear_fault());
        $finish($chip.power_down());
        report($chip.begin_power_up());
        report($chip.begin_clear_fault());
        report($chip.begin_power_down());
        report($chip.poll_power(time()));
        use_traits!($chip, $finish);
        report($chip.fault_status().map(|status| status.is_fault()));
        keep($chip.release());
    };
}

macro_rules! use_traits {
    ($chip:ident, $finish:ident) => {
        $finish($chip.set_level(brightness()));
        $finish($chip.set_zones(black_box(&[])));
        $finish($chip.switch_on());
        $finish($chip.check_health(time()));
        $finish($chip.recover());
        $finish($chip.switch_off());
        keep(($chip.level(), $chip.min_level(), $chip.zone_count()));
    };
}

pub fn use_everything() {
    use_drivers!(bd94xx_hal, report);
    use_drivers!(bd94xx_hal::asynch, poll);
}

fn use_channel(channel: impl SetDutyCycle<Error = bd94xx_hal::Error>) {
    let mut channel = black_box(channel);
    keep(channel.max_duty_cycle());
    report(channel.set_duty_cycle(input() as u16));
}

fn tuned<C>(board: Result<Board<C>, RangeError>) -> Option<Board<C>> {
    let board = board.ok()?.with_discharge_brightness(brightness());
    keep((board.min_brightness(), board.min_proving_brightness()));
    board.with_soft_start_time(time()).ok()
}

fn bd9470_board() -> Result<bd9470::Board, RangeError> {
    bd9470::Board::new(bd9470::Parts {
        pwm: frequency(),
        rt: resistance(),
        ss: capacitance(),
        reg58: capacitance(),
    })
}

fn bd9413_board() -> Result<bd9413::Board, RangeError> {
    bd9413::Board::new(bd9413::Parts {
        pwm: frequency(),
        rt: resistance(),
        ss: capacitance(),
        isense: resistance(),
        discharge: time(),
    })
}

fn bd9489_board() -> Result<bd9489::Board, RangeError> {
    bd9489::Board::new(bd9489::Parts {
        pwm: frequency(),
        ss: capacitance(),
        reg58: capacitance(),
        cp: capacitance(),
        isense: resistance(),
    })
}
