//! What follows from the keys alone, without following a reference.

use super::{Access, Buffer, Chip, Field, Frame, Register, Setting};

impl Chip {
    /// How many addresses a register of `size` bits covers.
    pub fn extent_of(&self, size: Option<u32>) -> Option<u32> {
        self.unit_bits()?.map_or(Some(1), |unit| Some(size?.div_ceil(unit)))
    }

    /// How many bits one address holds. `Some(None)` if each register takes just one address.
    pub fn unit_bits(&self) -> Option<Option<u32>> {
        match (&self.address_unit_bits, self.auto_increment.or(false)?) {
            (Setting::Absent, false) => Some(None),
            (Setting::Absent, true) => {
                self.register_bits.or(8).map(|bits| Some(bits.next_multiple_of(8).min(128)))
            }
            (unit, _) => unit.get().map(Some),
        }
    }

    /// Every key that takes a frame, of the buses and of the items.
    pub fn frames(&self) -> impl Iterator<Item = &Setting<Frame>> {
        let buses = self.bus.given().into_iter().flat_map(|bus| {
            let spi = bus.spi.given().map(|spi| spi.frames());
            spi.into_iter().chain(bus.i2c.given().map(|i2c| i2c.frames()))
        });
        let registers = self.registers.iter().flat_map(|each| [&each.spi, &each.i2c]);
        let bursts = self.bursts.iter().flat_map(|each| [&each.spi, &each.i2c]);
        let buffers = self.buffers.iter().flat_map(|each| [&each.spi, &each.i2c]);
        let pairs = registers.chain(bursts).chain(buffers).filter_map(Setting::given);
        let commands = self.commands.iter().flat_map(|each| [&each.spi, &each.i2c]);
        buses.flatten().chain(pairs.flat_map(|pair| [&pair.read, &pair.write])).chain(commands)
    }

    pub fn default_access(&self) -> Option<Access> {
        self.access.or(Access::ReadWrite)
    }
}

impl Buffer {
    /// How many addresses the buffer covers.
    pub fn extent(&self, chip: &Chip) -> Option<u32> {
        let unit = chip.unit_bits()?.unwrap_or(8) / 8;
        Some(self.length.or(1)?.div_ceil(unit))
    }
}

impl Register {
    /// The last address of the last element, for elements that cover `extent` addresses.
    pub fn last_address(&self, extent: u32) -> Option<u128> {
        self.array.last_address(self.address.get()?, extent)
    }

    /// The reset value, if it does not fit `size` bits.
    pub fn oversized_reset(&self, size: u32) -> Option<u128> {
        self.reset.get().filter(|reset| super::number::bits_needed(*reset) > size)
    }
}

impl Field {
    /// The field's own access, if it allows something that `register` does not.
    pub fn access_beyond(&self, register: Access) -> Option<Access> {
        self.access.get().filter(|own| !register.covers(*own))
    }
}
