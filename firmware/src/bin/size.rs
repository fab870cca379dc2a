//! Runs one job for ever. `sizes` chooses it with `--cfg job="NAME"`.

#![no_std]
#![no_main]

use core::hint::black_box;

use bd9202_hal::{Bd9202, Spi, pac};
use firmware::jobs::{self, backlight, lis3dh, lis3dh::by_hand};
use firmware::opaque::Opaque;

/// Each job has a name, a function that takes the bus, and the type of the driver that it keeps.
macro_rules! jobs {
    ($($(#[$condition:meta])? $name:literal: $job:expr, $driver:ty;)*) => {
        // A job keeps its driver on the stack, where `size` would not see it.
        #[used]
        static mut DRIVER: [u8; RAM] = [0; RAM];
        const RAM: usize = 0 $(+ if cfg!(job = $name) { size_of::<$driver>() } else { 0 })*;

        #[cortex_m_rt::entry]
        fn main() -> ! {
            loop {
                $($(#[$condition])? if cfg!(job = $name) {
                    let job = $job;
                    let _ = black_box(job(Opaque));
                })*
            }
        }
    };
}

type OnI2c = lis3dh::Lis3dh<lis3dh::I2c<Opaque>>;
type OnSpi = lis3dh::Lis3dh<lis3dh::Spi<Opaque>>;

jobs! {
    "backlight/empty": jobs::empty_backlight, ();
    "backlight/by-hand": backlight::by_hand, ();
    #[cfg(feature = "device-driver")]
    "backlight/device-driver": jobs::peer::on_device_driver, ();
    "backlight/pac": backlight::on_the_pac, pac::Bd9202<Spi<Opaque, pac::FixedFrame>>;
    "backlight/hal": backlight::on_the_hal, Bd9202<Spi<Opaque>>;

    "i2c/empty": jobs::empty_i2c, ();
    "i2c/sample/by-hand": |bus| by_hand::sample(by_hand::OnI2c(bus)), ();
    "i2c/sample/generated": |bus| lis3dh::sample(lis3dh::I2c::new(bus)), OnI2c;
    "i2c/session/by-hand": |bus| by_hand::session(by_hand::OnI2c(bus)), ();
    "i2c/session/generated": |bus| lis3dh::session(lis3dh::I2c::new(bus)), OnI2c;

    "spi/empty": jobs::empty_spi, ();
    "spi/sample/by-hand": |bus| by_hand::sample(by_hand::OnSpi(bus)), ();
    "spi/sample/generated": |bus| lis3dh::sample(lis3dh::Spi::new(bus)), OnSpi;
    "spi/session/by-hand": |bus| by_hand::session(by_hand::OnSpi(bus)), ();
    "spi/session/generated": |bus| lis3dh::session(lis3dh::Spi::new(bus)), OnSpi;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
