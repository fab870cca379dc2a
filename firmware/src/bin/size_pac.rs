#![no_std]
#![no_main]

use bd9202_hal::{Spi, pac::Bd9202};
use firmware::{jobs, opaque::Opaque};

firmware::size_image!(jobs::on_the_pac, Bd9202<Spi<Opaque>>);
