//! The wiring. Everything that depends on your schematic is in this file.

use bd9202_hal::{Channel, Enable, FailPins, Frame, Independent, Spi, asynch::Bd9202, board::Time};
use embassy_rp::{
    Peripherals, bind_interrupts, dma,
    gpio::{Input, Level, Output, Pull},
    peripherals::{DMA_CH0, DMA_CH1, SPI0},
    spi,
};
use embassy_time::Delay;
use embedded_hal_bus::spi::ExclusiveDevice;
use inverted_pin::InvertedPin;

/// **An assumption.** Check it, `spi_config` and `chip_select` against the datasheet's timing
/// figures before the first run: a wrong frame can write to an address that the chip forbids.
const FRAME: Frame = Frame::ASSUMED;

/// The outputs that have a string. Lighting an empty one latches a fault that stops them all.
const STRINGS: &[Channel] = &Channel::ALL;

/// Placeholders. The datasheet gives no times for EN, so measure VREG on your board.
const STARTUP: Time = Time::from_millis(5);
const DISCHARGE: Time = Time::from_millis(20);

fn spi_config() -> spi::Config {
    let mut config = spi::Config::default();
    // The chip's limit is 10 MHz, which leaves no margin for set-up and hold.
    config.frequency = 1_000_000;
    // Mode 0 is assumed.
    config.polarity = spi::Polarity::IdleLow;
    config.phase = spi::Phase::CaptureOnFirstTransition;
    config
}

type ChipSelect = InvertedPin<Output<'static>>;

/// The datasheet's wording suggests that CPUCS is active high, and `ExclusiveDevice` drives active
/// low. If yours is active low, drop `InvertedPin` and start the pin at `Level::High`.
fn chip_select(pin: embassy_rp::Peri<'static, impl embassy_rp::gpio::Pin>) -> ChipSelect {
    InvertedPin::new(Output::new(pin, Level::Low))
}

type Device = ExclusiveDevice<spi::Spi<'static, SPI0, spi::Async>, ChipSelect, Delay>;

/// The driver's full type, which a task has to name.
pub type Driver = Bd9202<
    Spi<Device>,
    Independent,
    Enable<Output<'static>, Delay>,
    FailPins<Input<'static>, Input<'static>>,
>;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>, dma::InterruptHandler<DMA_CH1>;
});

/// Sets up the pins and the driver. Nothing is sent yet.
pub fn driver(p: Peripherals) -> Driver {
    let chip_select = chip_select(p.PIN_17);
    let (cpuclk, cpudi, cpudo) = (p.PIN_18, p.PIN_19, p.PIN_16);
    let bus = spi::Spi::new(p.SPI0, cpuclk, cpudi, cpudo, p.DMA_CH0, p.DMA_CH1, Irqs, spi_config());
    let Ok(device) = ExclusiveDevice::new(bus, chip_select, Delay);

    let pin = Output::new(p.PIN_20, Level::Low);
    // FAIL1 and FAIL2 are open drain.
    let fail1 = Input::new(p.PIN_21, Pull::Up);
    let fail2 = Input::new(p.PIN_22, Pull::Up);

    Bd9202::new(Spi::new(device, FRAME))
        .with_strings(STRINGS)
        .with_enable(Enable { pin, delay: Delay, startup: STARTUP, discharge: DISCHARGE })
        .with_fail_pins(FailPins { fail1, fail2 })
        // Remove this line if CPUDO is not connected.
        .with_read_back()
}
