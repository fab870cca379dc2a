//! The BD9202's fake comes from `chips.yaml`, and its simulator from the datasheet's text.

use bd9202_sim::{BusError, Simulator};
use proptest::prelude::*;

use crate::bd9202::fake::{Fake, Fault};
use crate::bd9202::{Address, Bd9202, Frame, Index, Interface, Spi};

/// A description cannot say that this bit resets the other registers.
const PWMRST: u8 = 0x80;

fn addresses() -> Vec<Address> {
    let mut chip = Bd9202::new(());
    let mut all = vec![chip.pwmcnt().address(), chip.leden().address()];
    for index in Index::all() {
        all.extend([chip.duty_low(index).address(), chip.duty_high(index).address()]);
    }
    all
}

/// A write if there is a byte, and otherwise a read. `None` if it fails.
fn transfer(bus: &mut impl Interface, address: Address, byte: Option<u8>) -> Option<u8> {
    let mut data = [byte.unwrap_or(0)];
    let result =
        if byte.is_some() { bus.write(address, &data) } else { bus.read(address, &mut data) };
    result.ok().map(|()| data[0])
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn the_fake_and_the_simulator_agree(
        traffic in prop::collection::vec((0..18_usize, any::<Option<u8>>(), 0..30), 0..100),
    ) {
        let (sim, mut fake, addresses) = (Simulator::new(), Fake::new(), addresses());
        let mut spi = Spi::new(sim.device(), Frame::ASSUMED);
        for (register, byte, trouble) in traffic {
            match trouble {
                0 => (sim.brown_out(), fake.brown_out()),
                1 => (sim.fail_frame(0, BusError::FrameLost), fake.fail_transfer(0, Fault::ErrorBefore)),
                2 => (sim.fail_frame(0, BusError::FrameDelivered), fake.fail_transfer(0, Fault::ErrorAfter)),
                _ => ((), ()),
            };
            let byte = byte.map(|byte| if register == 0 { byte & !PWMRST } else { byte });
            let address = addresses[register];
            prop_assert_eq!(transfer(&mut fake, address, byte), transfer(&mut spi, address, byte));
        }
        let held = addresses.iter().map(|address| transfer(&mut fake, *address, None).unwrap());
        prop_assert_eq!(Vec::from_iter(held), sim.registers());
        prop_assert_eq!(sim.violations(), []);
    }
}
