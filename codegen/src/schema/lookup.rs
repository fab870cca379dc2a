//! Follows a chip's cross-references: `like`, and the parts of values.
//!
//! `None` means that the answer depends on a faulty key.

use std::collections::HashMap;
use std::ops::Deref;

use super::contents::Contents;
use super::{Access, Array, Bits, Burst, Chip, Field, Register, Setting};

pub struct Lookup<'a> {
    declared: &'a Chip,
    /// Registers, and the array elements that have names of their own.
    by_name: HashMap<String, (usize, Element)>,
    origins: Vec<Origin>,
    /// For each register that declares fields, the combined access of all that share them.
    shared_access: Vec<Option<Access>>,
    /// That of each register by its position, and then those of the payloads.
    pub contents: Vec<Contents<'a>>,
}

/// Where a `like` chain ends. A register counts as a `Loop` while its own chain is being followed.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Unvisited,
    Loop,
    Unknown,
    Found { owner: usize, access: Option<Access>, page_giver: usize },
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

/// Why a part was not found. In `Field` the register exists, and its name ends at byte `dot`.
pub enum Miss {
    Register,
    Field { register: usize, dot: usize },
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
        let mut by_name = HashMap::new();
        for (at, Register { head, array, .. }) in registers() {
            by_name.insert(head.name.clone(), (at, Element::all_of(array)));
            for (offset, name) in
                (0..).zip(array.given().into_iter().flat_map(Array::element_names))
            {
                by_name.entry(name).or_insert((at, Element::At(offset)));
            }
        }
        let origins = vec![Origin::Unvisited; chip.registers.len()];
        let shared_access =
            registers().map(|(_, each)| each.access.or(chip.default_access()?)).collect();
        let mut lookup =
            Self { declared: chip, by_name, origins, shared_access, contents: Vec::new() };
        for (at, _) in registers() {
            lookup.follow_likes(at);
            if let Origin::Found { owner, access, .. } = lookup.origins[at] {
                let shared = &mut lookup.shared_access[owner];
                *shared = shared.zip(access).map(|(shared, access)| shared.union(access));
            }
        }
        lookup.contents = lookup.gather_contents();
        lookup
    }

    pub fn declared(&self) -> &'a Chip {
        self.declared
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
                    break Origin::Found {
                        owner: at,
                        access: self.default_access(),
                        page_giver: at,
                    };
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
            if let Origin::Found { page_giver, .. } = &mut origin
                && !self.declared.registers[at].page.is_absent()
            {
                *page_giver = at;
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
        if let Origin::Found { owner, .. } = self.origins[register] { Some(owner) } else { None }
    }

    pub fn access(&self, register: usize) -> Option<Access> {
        if let Origin::Found { access, .. } = self.origins[register] { access } else { None }
    }

    /// The register's own `page`, or else that of the nearest one in its `like` chain.
    pub fn page(&self, register: usize) -> &'a Setting<u32> {
        let giver = if let Origin::Found { page_giver, .. } = self.origins[register] {
            page_giver
        } else {
            register
        };
        &self.declared.registers[giver].page
    }

    pub fn size(&self, register: usize) -> Option<u32> {
        let size = &self.registers[self.owner(register)?].size;
        if size.is_absent() { self.register_bits.get() } else { size.get() }
    }

    /// How many addresses one element of the register covers.
    pub fn extent(&self, register: usize) -> Option<u32> {
        self.declared.extent_of(self.size(register))
    }

    pub fn last_address(&self, at: usize) -> Option<u128> {
        self.declared.registers[at].last_address(self.extent(at)?)
    }

    /// The size of a burst's transfer, counted without expanding its arrays.
    pub fn burst_bytes(&self, burst: &Burst) -> Option<u64> {
        let bytes = |(name, _): &(String, _)| {
            let (at, element) = self.element(name)?;
            let is_whole = element == Element::Indexed && !burst.indexed.or(false)?;
            let count = if is_whole { self.registers[at].array.given()?.count } else { 1 };
            Some(u64::from(count) * u64::from(self.size(at)?.div_ceil(8)))
        };
        burst.registers.iter().map(bytes).sum()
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
        // If `registers` itself is faulty, stay silent instead of calling every part unknown.
        let mut miss = self.registers.unless_faulty().map_or(Miss::Faulty, |_| Miss::Register);
        // Names may contain dots too, so try to split at each one.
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

    pub fn element(&self, name: &str) -> Option<(usize, Element)> {
        self.by_name.get(name).copied()
    }

    /// The part's bits; for a whole field array, those of its first element.
    pub fn target_bits(&self, target: Target<'_>) -> Option<Bits> {
        match target.field {
            None => Some(Bits { lsb: 0, width: self.size(target.register)? }),
            Some((field, element)) => field.spread()?.elements().nth(element.offset() as usize),
        }
    }

    /// The arrays that the part names as a whole, so that the caller's index picks the element.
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
