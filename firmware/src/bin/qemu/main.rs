//! Runs the driver on a Cortex-M0, checks its frames, and reports through semihosting.

#![no_std]
#![no_main]

mod lis3dh;
mod recorder;

use core::{array, sync::atomic::Ordering::Relaxed};

use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Panel, Spi, asynch};
use cortex_m as _;
use cortex_m_semihosting::{debug, heprintln, hprintln};
use embassy_futures::block_on;
use firmware::jobs;

use crate::recorder::Recorder;

const RESET: [[u8; 2]; 2] = [[0x00, 0x80], [0x00, 0x00]];
const PWM_ON: [u8; 2] = [0x00, 0x01];
const EXAMPLE_DUTIES: [[u8; 2]; 4] = [[0x06, 0x99], [0x07, 0x01], [0x10, 0x33], [0x11, 0x03]];
const LED3_PERCENT: u8 = if cfg!(feature = "plant-wrong-frame") { 41 } else { 40 };

type Test = fn(&Recorder);

#[cortex_m_rt::entry]
fn main() -> ! {
    let tests: [(&str, Test); _] = [
        ("datasheet example", datasheet_example),
        ("datasheet example, async", datasheet_example_async),
        ("write order and retry", write_order_and_retry),
        ("brown-out check", brown_out_check),
        ("panel with a failing chip", panel_with_a_failing_chip),
        ("the BD9202's size jobs are one job", size_jobs_agree),
        ("the LIS3DH's size jobs agree", |_| lis3dh::jobs_agree()),
    ];
    for (name, test) in tests {
        test(&Recorder::default());
        hprintln!("  {name}: ok");
    }
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    heprintln!("{info}");
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

fn spi(bus: &Recorder) -> Spi<&Recorder> {
    Spi::new(bus, Frame::ASSUMED)
}

fn example_picture() -> [Brightness; 8] {
    [0, 0, LED3_PERCENT, 0, 0, 0, 0, 80].map(|percent| Brightness::from_percent(percent).unwrap())
}

fn datasheet_example(bus: &Recorder) {
    let mut leds = Bd9202::new(spi(bus));
    leds.reset().unwrap();
    bus.expect(&RESET);
    leds.set_all(&example_picture()).unwrap();
    bus.expect(&EXAMPLE_DUTIES);
    leds.enable_pwm().unwrap();
    leds.set_all(&example_picture()).unwrap();
    bus.expect(&[PWM_ON]);
}

fn datasheet_example_async(bus: &Recorder) {
    let mut leds = asynch::Bd9202::new(spi(bus));
    block_on(async {
        leds.reset().await.unwrap();
        bus.expect(&RESET);
        leds.set_all(&example_picture()).await.unwrap();
        bus.expect(&EXAMPLE_DUTIES);
        leds.enable_pwm().await.unwrap();
        bus.expect(&[PWM_ON]);
    });
}

fn write_order_and_retry(bus: &Recorder) {
    let mut leds = Bd9202::new(spi(bus));
    let mut set = |raw| leds.set_brightness(Channel::Led1, Brightness::saturating_from_raw(raw));
    set(0).unwrap();
    bus.expect(&RESET);
    set(0x201).unwrap();
    set(0x1FF).unwrap();
    bus.expect(&[[0x02, 0x01], [0x03, 0x02], [0x03, 0x01], [0x02, 0xFF]]);

    bus.fail_next_frame();
    set(1024).unwrap_err();
    leds.flush().unwrap();
    bus.expect(&[[0x01, 0x01]]);
}

fn brown_out_check(bus: &Recorder) {
    let mut leds = Bd9202::new(spi(bus));
    leds.enable_pwm().unwrap();
    assert_eq!(leds.needs_restore(), Ok(false));
    bus.brown_out();
    assert_eq!(leds.needs_restore(), Ok(true));
    bus.expect(&[RESET[0], RESET[1], PWM_ON, [0x80, 0x01], [0x80, 0x00]]);
    leds.restore().unwrap();
    assert_eq!(leds.needs_restore(), Ok(false));
}

fn panel_with_a_failing_chip(bus: &Recorder) {
    let failing = Recorder::default();
    let mut panel = Panel::new([&failing, bus].map(|bus| Bd9202::new(spi(bus))));
    failing.fail_next_frame();
    let error = panel.set_brightness(9, Brightness::from_lightness(128)).unwrap_err();
    assert!(error.failed_chips().map(|(chip, _)| chip).eq([0]));
    bus.expect(&[RESET[0], RESET[1], [0x04, 191]]);
}

fn size_jobs_agree(bus: &Recorder) {
    jobs::INPUT.store(0x2A5, Relaxed);
    let frame = |position: usize| match position {
        0..2 => RESET[position],
        2..18 => [position as u8, [0xA5, 0x02][position % 2]],
        18 => [0x80, 0x00],
        _ => PWM_ON,
    };
    let with_read: [_; 20] = array::from_fn(frame);
    jobs::backlight::by_hand(bus).unwrap();
    bus.expect(&with_read);
    jobs::backlight::on_the_pac(bus).unwrap();
    bus.expect(&with_read);
    #[cfg(feature = "device-driver")]
    {
        jobs::peer::on_device_driver(bus).unwrap();
        bus.expect(&with_read);
    }

    let without_read: [_; 19] = array::from_fn(|at| if at < 18 { frame(at) } else { PWM_ON });
    jobs::backlight::on_the_hal(bus).unwrap();
    bus.expect(&without_read);
}
