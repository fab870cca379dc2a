//! The job on the device-driver crate.

use device_driver::{FieldsetMetadata, RegisterInterface, RegisterInterfaceBase};
use embedded_hal::spi::SpiDevice;

use super::next_duty;

device_driver::compile!(
    unstable_ddsl: "
        device Peer {
            register-address-type: u8,
            default-access: RW,

            register Pwmcnt {
                address: 0,
                fields: fieldset _ {
                    size-bytes: 1,
                    field pwmen 0 -> bool,
                    field paradrv 1 -> bool,
                    field pwmrst 7 -> bool,
                }
            },
            register DutyLow[8 stride 2] {
                address: 2,
                fields: fieldset _ {
                    size-bytes: 1,
                    field value 7:0 -> uint,
                }
            },
            register DutyHigh[8 stride 2] {
                address: 3,
                fields: fieldset _ {
                    size-bytes: 1,
                    field value 1:0 -> uint,
                }
            },
        }
    "
);

pub struct Bus<D>(D);

impl<D: SpiDevice> RegisterInterfaceBase for Bus<D> {
    type Error = D::Error;
    type AddressType = u8;
}

impl<D: SpiDevice> RegisterInterface for Bus<D> {
    fn write_register(
        &mut self,
        address: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), D::Error> {
        self.0.write(&[address, data[0]])
    }

    fn read_register(
        &mut self,
        address: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), D::Error> {
        let mut frame = [0x80 | address, 0];
        self.0.transfer_in_place(&mut frame)?;
        data[0] = frame[1];
        Ok(())
    }
}

pub fn on_device_driver<D: SpiDevice>(spi: D) -> Result<(), D::Error> {
    let mut chip = Peer::new(Bus(spi));
    chip.pwmcnt().write(|w| w.set_pwmrst(true))?;
    chip.pwmcnt().write(|_| ())?;
    for led in 0..8 {
        let [low, high] = next_duty().to_le_bytes();
        chip.duty_low().write_at(led, |w| w.set_value(low))?;
        chip.duty_high().write_at(led, |w| w.set_value(high))?;
    }
    chip.pwmcnt().modify(|r| r.set_pwmen(true))
}
