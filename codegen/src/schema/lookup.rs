//! Follows a chip's cross-references: `like`, and the parts of values.
//!
//! `None` means that the answer depends on a faulty key.

use std::collections::HashMap;
use std::ops::Deref;

use super::{Access, Array, Bits, Chip, Field, Register, Setting};

pub struct Lookup<'a> {
    declared: &'a Chip,
    by_name: HashMap<&'a str, usize>,
    /// Array elements with names of their own, as register and offset.
    elements: HashMap<String, (usize, u32)>,
    origins: Vec<Origin>,
    /// For a register with fields, what any register that shares them allows.
    shared_access: Vec<Option<Access>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Unvisited,
    /// The `like` chain is a circle. Registers also have this state while their chain is followed.
    Loop,
    Unknown,
    Found {
        owner: usize,
        access: Option<Access>,
    },
}

/// Which element of an array is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Element {
    NotAnArray,
    At(u32),
    /// The one that the caller's index names.
    Indexed,
}

impl Element {
    /// The fixed element's position, or else that of the first.
    pub fn offset(self) -> u32 {
        if let Self::At(offset) = self { offset } else { 0 }
    }

    fn all_of(array: &Setting<Array>) -> Self {
        if array.is_absent() { Self::NotAnArray } else { Self::Indexed }
    }
}

/// What a value's part refers to.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub register: usize,
    pub element: Element,
    pub field: Option<(&'a Field, Element)>,
}

pub enum Miss {
    Register,
    /// The register exists, and its name ends at this byte.
    Field {
        register: usize,
        dot: usize,
    },
    Faulty,
}

impl Deref for Lookup<'_> {
    type Target = Chip;

    fn deref(&self) -> &Chip {
        self.declared
    }
}

impl<'a> Lookup<'a> {
    pub fn new(chip: &'a Chip) -> Self {
        let registers = || chip.registers.iter().enumerate();
        let mut lookup = Self {
            declared: chip,
            by_name: registers().map(|(at, register)| (register.head.name.as_str(), at)).collect(),
            elements: HashMap::new(),
            origins: vec![Origin::Unvisited; chip.registers.len()],
            shared_access: chip
                .registers
                .iter()
                .map(|register| register.access.or(Access::ReadWrite))
                .collect(),
        };
        let mut likes = chip.registers.iter().filter_map(|register| register.like.given());
        if !chip.values.is_empty() || likes.any(|like| lookup.position(like).is_none()) {
            for (at, register) in registers() {
                let names = register.array.given().into_iter().flat_map(Array::element_names);
                lookup.elements.extend(names.zip((0..).map(|offset| (at, offset))));
            }
        }
        for (at, _) in registers() {
            lookup.follow_likes(at);
            if let Origin::Found { owner, access } = lookup.origins[at] {
                let shared = &mut lookup.shared_access[owner];
                *shared = shared.zip(access).map(|(shared, access)| shared.union(access));
            }
        }
        lookup
    }

    fn follow_likes(&mut self, mut at: usize) {
        let mut chain = Vec::new();
        let mut origin = loop {
            if self.origins[at] != Origin::Unvisited {
                break self.origins[at];
            }
            self.origins[at] = Origin::Loop;
            chain.push(at);
            let like = &self.declared.registers[at].like;
            match like.given().and_then(|name| self.position(name)) {
                Some(next) => at = next,
                None if like.is_absent() => {
                    break Origin::Found { owner: at, access: Some(Access::ReadWrite) };
                }
                None => break Origin::Unknown,
            }
        };
        for at in chain.into_iter().rev() {
            let own = &self.declared.registers[at].access;
            if let Origin::Found { access, .. } = &mut origin
                && !own.is_absent()
            {
                *access = own.get();
            }
            self.origins[at] = origin;
        }
    }

    pub fn registers(&self) -> impl Iterator<Item = (usize, &'a Register)> + use<'a> {
        self.declared.registers.iter().enumerate()
    }

    /// The register of this name, or with an element of this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.element(name).map(|(at, _)| at)
    }

    pub fn leads_to_loop(&self, register: usize) -> bool {
        self.origins[register] == Origin::Loop
    }

    /// The register that declares the fields: the end of the `like` chain.
    pub fn owner(&self, register: usize) -> Option<usize> {
        match self.origins[register] {
            Origin::Found { owner, .. } => Some(owner),
            _ => None,
        }
    }

    pub fn access(&self, register: usize) -> Option<Access> {
        match self.origins[register] {
            Origin::Found { access, .. } => access,
            _ => None,
        }
    }

    pub fn size(&self, register: usize) -> Option<u32> {
        let size = &self.declared.registers[self.owner(register)?].size;
        if size.is_absent() { self.declared.register_bits.get() } else { size.get() }
    }

    /// How many addresses one element of the register covers.
    pub fn extent(&self, register: usize) -> Option<u32> {
        self.declared.extent_of(self.size(register))
    }

    pub fn last_address(&self, at: usize) -> Option<u128> {
        self.declared.registers[at].last_address(self.extent(at)?)
    }

    pub fn shared_access(&self, owner: usize) -> Option<Access> {
        self.shared_access[owner]
    }

    pub fn field_access(&self, owner: usize, field: &Field) -> Option<Access> {
        if field.access.is_absent() { self.shared_access[owner] } else { field.access.get() }
    }

    pub fn target(&self, part: &str) -> Result<Target<'a>, Miss> {
        if let Some((register, element)) = self.element(part) {
            return Ok(Target { register, element, field: None });
        }
        // A name may hold dots too, so every dot is tried.
        // Without the registers, every part would be reported as unknown.
        let mut miss = self.registers.given().map_or(Miss::Faulty, |_| Miss::Register);
        for (dot, _) in part.match_indices('.') {
            let Some((register, element)) = self.element(&part[..dot]) else { continue };
            let owner = &self.declared.registers[self.owner(register).ok_or(Miss::Faulty)?];
            match find_field(&owner.fields, &part[dot + 1..]) {
                Some(field) => return Ok(Target { register, element, field: Some(field) }),
                None if matches!(owner.fields, Setting::Faulty) => miss = Miss::Faulty,
                None => miss = Miss::Field { register, dot },
            }
        }
        Err(miss)
    }

    fn element(&self, name: &str) -> Option<(usize, Element)> {
        match self.by_name.get(name) {
            Some(&at) => Some((at, Element::all_of(&self.declared.registers[at].array))),
            None => self.elements.get(name).map(|&(at, offset)| (at, Element::At(offset))),
        }
    }

    /// The part's bits; for a whole field array, those of its first element.
    pub fn target_bits(&self, target: Target<'_>) -> Option<Bits> {
        match target.field {
            None => Some(Bits { lsb: 0, width: self.size(target.register)? }),
            Some((field, element)) => field.spread()?.elements().nth(element.offset() as usize),
        }
    }

    /// The arrays that the part leaves to the caller's index.
    pub fn indexed_arrays(
        &self,
        target: Target<'a>,
    ) -> impl Iterator<Item = &'a Setting<Array>> + use<'a> {
        let register = (&self.declared.registers[target.register].array, target.element);
        let field = target.field.map(|(field, element)| (&field.array, element));
        let arrays = [register].into_iter().chain(field);
        arrays.filter(|(_, element)| *element == Element::Indexed).map(|(array, _)| array)
    }
}

fn find_field<'a>(fields: &'a [Field], name: &str) -> Option<(&'a Field, Element)> {
    fields.iter().find_map(|field| {
        if field.head.name == name {
            return Some((field, Element::all_of(&field.array)));
        }
        let offset = field.array.given()?.element_names().position(|element| element == name)?;
        Some((field, Element::At(offset as u32)))
    })
}
