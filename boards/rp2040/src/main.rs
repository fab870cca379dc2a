//! A BD9202 backlight on an RP2040: one task fades, and one supervises.
//!
//! This program has been built, not run. Read `board.rs` before you flash it.
//!
//! Never cancel a call to the backlight with `select` or a timeout. `ExclusiveDevice` leaves CS
//! asserted when its transaction is dropped, and two frames would then run together. The tasks
//! below look for new work between calls instead.

#![no_std]
#![no_main]

mod board;

use bd9202_hal::{
    Brightness, Fade, Report,
    asynch::{Backlight, Supervisor},
    board::Time,
};
use defmt::{error, info, unwrap, warn};
use defmt_rtt as _;
use embassy_executor::Spawner;
use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex, mutex::Mutex, signal::Signal};
use embassy_time::{Instant, Timer};
use static_cell::StaticCell;

type SharedBacklight = Mutex<CriticalSectionRawMutex, Supervisor<board::Driver>>;

/// Signal a brightness from any task or interrupt, and the backlight fades to it.
static TARGET: Signal<CriticalSectionRawMutex, Brightness> = Signal::new();

const FADE_TIME: Time = Time::from_millis(800);

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let mut backlight = Supervisor::new(board::driver(embassy_rp::init(Default::default())));
    // The brightness is still off. After an error, the supervisor's next call finishes the job.
    if let Err(cause) = backlight.switch_on().await {
        warn!("cannot switch the backlight on: {}", cause);
    }

    static BACKLIGHT: StaticCell<SharedBacklight> = StaticCell::new();
    let backlight = BACKLIGHT.init(Mutex::new(backlight));
    spawner.spawn(unwrap!(fade(backlight)));
    spawner.spawn(unwrap!(supervise(backlight)));

    // Your application goes here.
    loop {
        for target in [Brightness::percent::<60>(), Brightness::percent::<10>(), Brightness::OFF] {
            TARGET.signal(target);
            Timer::after_secs(3).await;
        }
    }
}

#[embassy_executor::task]
async fn fade(backlight: &'static SharedBacklight) {
    let min_level = backlight.lock().await.min_level();
    let mut fade = Fade::new(Brightness::OFF).with_min_level(min_level);
    loop {
        fade.retarget(TARGET.wait().await, FADE_TIME);
        let mut stopwatch = Stopwatch::start();
        // A new target ends this loop, and the fade goes on from where it is.
        while !fade.is_done() {
            Timer::after_millis(10).await;
            let level = fade.advance(stopwatch.lap());
            if let Err(cause) = backlight.lock().await.set_level(level).await {
                warn!("cannot set the brightness: {}", cause);
            }
            if TARGET.signaled() {
                break;
            }
        }
    }
}

#[embassy_executor::task]
async fn supervise(backlight: &'static SharedBacklight) {
    let mut stopwatch = Stopwatch::start();
    let mut last_report = None;
    loop {
        Timer::after_millis(200).await;
        match backlight.lock().await.supervise(stopwatch.lap()).await {
            Ok(report) if last_report.replace(report) == Some(report) => {}
            Ok(Report::GaveUp(cause)) => error!("the backlight has failed: {}", cause),
            Ok(report) => info!("backlight: {}", report),
            Err(cause) => warn!("cannot check the backlight: {}", cause),
        }
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    error!("{}", defmt::Display2Format(info));
    loop {}
}

/// Measures the time between calls, which is what fades and the supervisor run on.
struct Stopwatch(Instant);

impl Stopwatch {
    fn start() -> Self {
        Self(Instant::now())
    }

    fn lap(&mut self) -> Time {
        let elapsed = self.0.elapsed();
        self.0 += elapsed;
        Time::from_micros(elapsed.as_micros().try_into().unwrap_or(u32::MAX))
    }
}
