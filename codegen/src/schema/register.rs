//! What follows from a register's keys alone, without looking at other registers.

use super::{Access, Chip, Field, Register, Setting};

impl Chip {
    /// How many addresses a register of `size` bits covers.
    pub fn extent_of(&self, size: Option<u32>) -> Option<u32> {
        match &self.address_unit_bits {
            Setting::Absent => Some(1),
            unit => Some(size?.div_ceil(unit.get()?)),
        }
    }
}

impl Register {
    /// The last address of the last element, for elements that cover `extent` addresses.
    pub fn last_address(&self, extent: u32) -> Option<u128> {
        let (count, stride) = self.array.spacing(extent)?;
        let beyond_first = u128::from(count - 1) * u128::from(stride) + u128::from(extent - 1);
        Some(self.address.get()?.saturating_add(beyond_first))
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
