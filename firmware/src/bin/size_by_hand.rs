#![no_std]
#![no_main]

use firmware::{jobs, opaque::Opaque};

firmware::size_image!(jobs::by_hand, Opaque);
