//! Collects one chip's registers, and mends what concerns several of them.

use std::collections::btree_map::{BTreeMap, Entry};

use super::fields::{Layout, Owner, SideEffects};
use super::naming::Scope;
use super::path::{self, Level, Place};
use super::{Log, Stop, addresses};
use crate::check::limits::too_many;
use crate::check::names::{METHOD, METHOD_AND_TYPE, rules_of_register};
use crate::diagnostic::quoted;
use crate::limits;
use crate::schema::{Access, Chip, Head, Keyword, Register, Setting, SplitValue};

/// Registers with the same key share their fields, and become `like` one of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LayoutKey {
    /// Identifies the place in the source where the fields are written.
    pub source: usize,
    /// In bits, as the source has it.
    pub size: u32,
    /// The register's own side effects, which are the default for its fields.
    pub side_effects: SideEffects,
    /// The register as a whole is a signed number.
    pub signed: bool,
}

/// A register as a reader found it. Its name, address and array come from its path.
///
/// Without a `size`, it gets that of its key in whole bytes, and may have at most 128 bits.
pub struct Found {
    pub register: Register,
    pub key: LayoutKey,
    /// The fields are written here, and not taken from another register.
    pub is_original: bool,
    /// The source says that it shares its address.
    pub may_overlap: bool,
}

pub struct Draft {
    pub chip: Chip,
    groups: BTreeMap<LayoutKey, Group>,
    may_overlap: Vec<bool>,
}

#[derive(Default)]
struct Group {
    layout: Layout,
    members: Vec<usize>,
    original: Option<usize>,
}

impl Draft {
    pub fn new(chip: Chip) -> Self {
        Self { chip, groups: BTreeMap::new(), may_overlap: Vec::new() }
    }

    /// `layout` is called only for the first register with its key.
    pub fn add(
        &mut self,
        path: &[Level],
        found: Found,
        log: &mut Log,
        layout: impl FnOnce(&mut Log) -> Result<Layout, Stop>,
    ) -> Result<(), Stop> {
        let (span, count, size) = (found.register.head.span, path::count(path), found.key.size);
        let most = if found.register.size.is_absent() { 128 } else { limits::REGISTER_BITS };
        if !(1..=most).contains(&size) {
            let reason = format!("it has {size} bits, and only 1 to {most} are imported");
            log.skip(span, &path::name(path), count, &reason);
            return Ok(());
        }
        if count == 0 {
            let name = quoted(&path::name(path));
            log.lose(span, format!("register {name} is left out: it is repeated 0 times"));
        }
        if log.imported.saturating_add(count) > limits::REGISTERS {
            return log.stop(span, too_many(limits::REGISTERS, "registers"));
        }
        if let Entry::Vacant(new) = self.groups.entry(found.key) {
            new.insert(Group { layout: layout(log)?, ..Group::default() });
        }
        path::flatten(path).try_for_each(|place| self.add_at(place, &found, log))
    }

    fn add_at(&mut self, place: Place, found: &Found, log: &mut Log) -> Result<(), Stop> {
        let mut register = found.register.clone();
        let span = register.head.span;
        let size = register.size.get().unwrap_or_else(|| found.key.size.next_multiple_of(8));
        let reset_bytes = register.reset_bytes.given().map_or(0, |bytes| bytes.len());
        log.spend(span, place.name.len() + register.head.description.len() + reset_bytes)?;
        register.head.name = place.name;
        register.array = place.array.into();
        register.address = u128::try_from(place.offset).ok().into();
        register.size = Some(size).into();
        let (name, count) =
            (&register.head.name, register.array.given().map_or(1, |all| all.count));
        let last = self.chip.extent_of(Some(size)).and_then(|extent| register.last_address(extent));
        if last.is_none_or(|last| last > u32::MAX.into()) {
            log.skip(span, name, count.into(), "its address is not a 32-bit unsigned number");
            return Ok(());
        }
        if let Some(reset) = register.oversized_reset(size) {
            let reason = format!("{reset:#X} does not fit {size} bits");
            log.lose(span, format!("the reset value of {} is left out: {reason}", quoted(name)));
            register.reset = Setting::Absent;
        }

        let (at, group) = (self.chip.registers.len(), self.groups.entry(found.key).or_default());
        group.members.push(at);
        group.original = group.original.or(found.is_original.then_some(at));
        self.chip.registers.push(register);
        self.may_overlap.push(found.may_overlap);
        log.imported += u64::from(count);
        Ok(())
    }

    /// A block is gone once its registers are flattened, so the chip keeps its description.
    pub fn describe_block(&mut self, path: &[Level], description: &str) {
        let text = &mut self.chip.head.description;
        if !description.is_empty() && path::fault(path).is_none() {
            let gap = if text.is_empty() { "" } else { "\n\n" };
            *text += &format!("{gap}{}: {description}", path::name(path));
        }
    }

    pub fn finish(mut self, log: &mut Log) -> Chip {
        let mut groups = Vec::from_iter(std::mem::take(&mut self.groups).into_values());
        groups.retain(|group| !group.members.is_empty());
        groups.iter_mut().for_each(|group| group.choose_owner(&self.chip.registers));
        groups.sort_by_key(Group::owner);
        let (wide, narrow): (Vec<_>, Vec<_>) =
            groups.into_iter().partition(|group| is_wide(&self.chip.registers[group.owner()]));
        let mut scope = Scope::default();
        for groups in [narrow, wide] {
            self.name_registers(&groups, &mut scope, log);
            for group in groups {
                self.share_fields(group, &mut scope, log);
            }
        }
        addresses::choose_width(&mut self.chip, log);
        scope.claim_calls(&mut self.chip, log);
        addresses::mark_aliases(&mut self.chip, &self.may_overlap, log);
        Chip { register_bits: Some(8).into(), ..self.chip }
    }

    /// Names the groups' registers in the order of the source, and then their elements.
    fn name_registers(&mut self, groups: &[Group], scope: &mut Scope, log: &mut Log) {
        let mut rules = BTreeMap::new();
        for group in groups {
            rules.extend(group.members.iter().map(|&at| (at, METHOD)));
            rules.insert(group.owner(), rules_of_register(&group.layout.fields));
        }
        for (&at, rules) in &rules {
            scope.claim(&mut self.chip.registers[at].head, rules, log);
        }
        for &at in rules.keys() {
            let register = &mut self.chip.registers[at];
            scope.claim_elements(&register.head, &mut register.array, METHOD, log);
        }
    }

    fn share_fields(&mut self, mut group: Group, scope: &mut Scope, log: &mut Log) {
        let (owner, registers) = (group.owner(), &mut self.chip.registers);
        let (head, declared) = (registers[owner].head.clone(), access(&registers[owner]));
        if group.layout.exceeds(declared) && !group.layout.is_limited_by_register {
            let reason = format!("it is {}, but a field is not", declared.word());
            log.warn(head.span, format!("`{}` becomes read-write: {reason}", head.name));
            group.layout.pin_access(declared);
            for &at in &group.members {
                if access(&registers[at]) == declared {
                    registers[at].access = Some(Access::ReadWrite).into();
                }
            }
        }
        let shared =
            group.members.iter().map(|&at| access(&registers[at])).fold(declared, Access::union);
        let (size, own) = (registers[owner].size.get().unwrap_or(8), access(&registers[owner]));
        let names = group.layout.mend(&Owner { name: &head.name, size, access: own }, shared, log);
        for &at in &group.members {
            let register = &mut registers[at];
            register.access = Some(access(register)).into();
            register.like = (at != owner).then(|| head.name.clone()).into();
            if at != owner {
                register.byte_order = Setting::Absent;
            }
            let can_join = access(register).can_read() && !is_wide(register);
            for split in group.layout.splits.iter().filter(|_| can_join) {
                let part = |&at: &usize| {
                    Some((format!("{}.{}", register.head.name, names[at].as_ref()?), head.span))
                };
                let Some(parts) = split.parts.iter().map(part).collect() else { continue };
                let mut head = Head {
                    name: format!("{}_{}", register.head.name, split.head.name),
                    ..split.head.clone()
                };
                scope.claim(&mut head, METHOD_AND_TYPE, log);
                self.chip.values.push(SplitValue {
                    head,
                    signed: Some(split.signed).into(),
                    parts: Some(parts).into(),
                    ..SplitValue::default()
                });
            }
        }
        registers[owner].fields = Some(group.layout.fields).into();
    }
}

pub fn is_wide(register: &Register) -> bool {
    register.size.get() > Some(128)
}

fn access(register: &Register) -> Access {
    register.access.get().unwrap_or(Access::ReadWrite)
}

impl Group {
    /// A field may not allow more than the register that it is written in. If only a `ref` allows
    /// every field, the fields are written there.
    fn choose_owner(&mut self, registers: &[Register]) {
        let allows_all = |at: &usize| !self.layout.exceeds(access(&registers[*at]));
        if self.layout.is_limited_by_register && !allows_all(&self.owner()) {
            self.original = self.members.iter().copied().find(allows_all).or(self.original);
        }
    }

    /// The register that the fields are written in. The others are `like` it.
    fn owner(&self) -> usize {
        self.original.unwrap_or(self.members[0])
    }
}
