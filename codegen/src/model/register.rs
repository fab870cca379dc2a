use super::{Access, Chip, Id, Layout, Origins, OwnFrames};

#[derive(Debug, PartialEq)]
pub struct Register {
    pub name: String,
    pub description: String,
    /// In an array, that of the first element.
    pub address: u32,
    /// Without one, the register is on every page.
    pub page: Option<u16>,
    pub access: Access,
    /// In a wide register, the low 128 bits.
    pub reset: Option<u128>,
    /// All of a wide register's reset value, in the order of the wire. Otherwise empty.
    pub reset_bytes: Vec<u8>,
    pub alias: bool,
    pub volatile: bool,
    /// A read gives what was last written.
    pub reads_back: bool,
    pub array: Option<Array>,
    pub layout: Id<Layout>,
    /// Another register declares the layout.
    pub is_like: bool,
    pub frames: OwnFrames,
    pub origins: Origins,
}

/// One register on the chip: a whole `Register`, or an element of its array.
pub struct Placed<'a> {
    pub register: &'a Register,
    /// The element's position in the array, counted from 0.
    pub offset: u32,
    pub address: u32,
    /// The name that the array's `names` gives to the element.
    pub own_name: Option<String>,
}

pub type Array = crate::schema::Array<u32>;

impl Register {
    pub fn element_address(&self, offset: u32) -> u32 {
        self.address + self.array.as_ref().map_or(0, |array| array.stride * offset)
    }

    pub fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        let mut names = self.array.iter().flat_map(Array::element_names);
        (0..self.array.as_ref().map_or(1, |array| array.count)).map(move |offset| {
            let (address, own_name) = (self.element_address(offset), names.next());
            Placed { register: self, offset, address, own_name }
        })
    }

    /// Why a read-write register has no `modify`.
    pub fn modify_hazard(&self, chip: &Chip) -> Option<&'static str> {
        let layout = &chip[self.layout];
        if self.access != Access::ReadWrite {
            None
        } else if !self.reads_back {
            Some("a read does not give what was written")
        } else if layout.fields.iter().any(|field| field.on_read.is_some()) {
            Some("its read would clear a field")
        } else if self.reset.is_none() && layout.has_write_only_bits() {
            Some("a write-only field can be neither read back nor given its reset value")
        } else {
            None
        }
    }

    pub fn can_modify(&self, chip: &Chip) -> bool {
        self.access == Access::ReadWrite && self.modify_hazard(chip).is_none()
    }
}
