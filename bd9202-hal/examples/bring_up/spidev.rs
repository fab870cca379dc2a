use std::path::Path;

use linux_embedded_hal::{
    SpidevDevice,
    spidev::{SpiModeFlags, SpidevOptions},
};

use crate::options::{Level, Options};

pub fn open(path: &Path, options: &Options) -> Result<SpidevDevice, String> {
    let mut mode = SpiModeFlags::empty();
    mode.set(SpiModeFlags::SPI_CPHA, options.mode & 0b01 != 0);
    mode.set(SpiModeFlags::SPI_CPOL, options.mode & 0b10 != 0);
    mode.set(SpiModeFlags::SPI_CS_HIGH, options.cs_active == Level::High);
    let mut settings = SpidevOptions::new();
    settings.mode(mode).max_speed_hz(options.hz).bits_per_word(8).lsb_first(false);

    let name = path.display();
    let mut device =
        SpidevDevice::open(path).map_err(|error| format!("cannot open {name}: {error}"))?;
    device.configure(&settings).map_err(|error| format!("cannot configure {name}: {error}"))?;
    eprintln!(
        "note: if the chip select of {name} is a GPIO, Linux ignores --cs-active and the device \
         tree sets its polarity"
    );
    Ok(device)
}
