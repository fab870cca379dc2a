#![no_std]
#![no_main]

use firmware::{jobs::peer, opaque::Opaque};

firmware::size_image!(peer::on_device_driver, peer::Peer<peer::Bus<Opaque>>);
