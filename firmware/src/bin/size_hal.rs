#![no_std]
#![no_main]

use bd9202_hal::{Bd9202, Spi};
use firmware::{jobs, opaque::Opaque};

firmware::size_image!(jobs::on_the_hal, Bd9202<Spi<Opaque>>);
