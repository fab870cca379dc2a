//! Repeats one kind of update, so that `sizes` can count its instructions on QEMU.

#![no_std]
#![no_main]

use core::{convert::Infallible, hint::black_box};

use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Spi};
use cortex_m as _;
use cortex_m_semihosting::debug;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

/// Where `sizes` has QEMU put the kind of update, the LED's offset and the number of rounds. It
/// is RAM that the image does not otherwise use.
const ARGUMENTS: *const [u8; 3] = 0x2000_2000 as _;

struct Bus;

impl ErrorType for Bus {
    type Error = Infallible;
}

impl SpiDevice for Bus {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

/// What a careful engineer would write: it skips equal bytes and keeps the safe order.
#[inline(never)]
fn by_hand(old: &mut [u16; 8], new: &[u16; 8]) {
    for (led, (old, &new)) in old.iter_mut().zip(new).enumerate() {
        let ([old_low, old_high], [low, high]) = (old.to_le_bytes(), new.to_le_bytes());
        let address = 2 + 2 * led as u8;
        if high < old_high {
            let _ = Bus.write(&[address + 1, high]);
        }
        if low != old_low {
            let _ = Bus.write(&[address, low]);
        }
        if high > old_high {
            let _ = Bus.write(&[address + 1, high]);
        }
        *old = new;
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: the address is in RAM, between the statics and the stack.
    let [update, led, rounds] = unsafe { ARGUMENTS.read_volatile() };
    let channel = Channel::ALL[usize::from(led)];

    let mut leds = Bd9202::new(Spi::new(Bus, Frame::ASSUMED));
    let _ = leds.enable_pwm();
    let mut old = [0; 8];
    for round in 0..rounds {
        // Both bytes change each time, rising and falling in turn.
        let duty = black_box(if round % 2 == 0 { 700 } else { 300 });
        let level = Brightness::saturating_from_raw(duty);
        match update {
            0 => by_hand(&mut old, black_box(&[duty; 8])),
            1 => drop(leds.set_all(black_box(&[level; 8]))),
            2 => drop(leds.set_brightness(black_box(channel), level)),
            _ => drop(black_box(&mut leds).flush()),
        }
    }
    black_box(&leds);
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
