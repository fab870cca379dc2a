//! Mends a register's fields, so that they pass the checks.

use super::naming::Scope;
use super::{Item, Log};
use crate::check::fields::Holders;
use crate::check::names::{FIELD, VARIANT, WIDE_METHODS, rules_of_field};
use crate::diagnostic::quoted;
use crate::schema::{Access, Field, Head, Integer, Keyword, OnRead, OnWrite, Setting};

pub type SideEffects = (Option<OnWrite>, Option<OnRead>);

/// Fields that several registers may share.
#[derive(Default)]
pub struct Layout {
    pub fields: Vec<Field>,
    /// The source says that its fields overlap.
    pub may_overlap: bool,
    /// Whether a register's access caps that of its fields, as in device-driver. In SVD it is
    /// only their default.
    pub is_limited_by_register: bool,
    pub splits: Vec<Split>,
}

/// A field of the source that had to be cut into several.
pub struct Split {
    pub head: Head,
    pub signed: bool,
    /// Positions in the layout's fields, most significant first.
    pub parts: Vec<usize>,
}

/// The register or the payload that the fields are written in.
pub struct Owner<'a> {
    pub name: &'a str,
    pub size: u32,
    pub access: Access,
}

impl Layout {
    /// `access` is the fields' default. Returns each field's final name, if it is kept.
    pub fn mend(
        &mut self,
        owner: &Owner<'_>,
        access: Access,
        log: &mut Log,
    ) -> Vec<Option<String>> {
        let (mut scope, mut names) = (Scope::default(), Vec::new());
        for method in WIDE_METHODS.iter().filter(|_| owner.size > 128) {
            scope.take(method, FIELD);
        }
        let mut by_fields = Vec::from_iter((0..owner.size.div_ceil(128)).map(|_| Holders::NONE));
        let mut by_flags = Holders::NONE;
        self.fields.retain_mut(|field| {
            let path = format!("{}.{}", owner.name, field.head.name);
            let label = quoted(&path);
            if let Some(reason) = misfit(field, owner) {
                log.leave_out(Item::Field, field.head.span, &path, &reason);
                names.push(None);
                return false;
            }
            mend_side_effects(field, &label, access, &mut by_flags, log);
            mend_overlap(field, &label, self.may_overlap, &mut by_fields, log);
            mend_enum(field, &label, log);
            let rules = rules_of_field(field);
            scope.claim(&mut field.head, rules, log);
            scope.claim_elements(&field.head, &mut field.array, FIELD, log);
            names.push(Some(field.head.name.clone()));
            true
        });
        names
    }

    /// Whether a field allows what a register of this access does not.
    pub fn exceeds(&self, access: Access) -> bool {
        self.fields.iter().any(|field| field.access_beyond(access).is_some())
    }

    /// Gives `access` to each field that has none, so that widening the register does not widen it.
    pub fn pin_access(&mut self, access: Access) {
        for field in self.fields.iter_mut().filter(|field| field.access.is_absent()) {
            field.access = Some(access).into();
        }
    }
}

/// Why the field cannot be kept, if it cannot.
fn misfit(field: &Field, &Owner { size, access: allowed, .. }: &Owner<'_>) -> Option<String> {
    let spread = field.spread()?;
    match (spread.overhang(size), field.access_beyond(allowed)) {
        (Some(last), _) => Some(format!("it reaches bit {last} of a {size}-bit register")),
        (_, Some(own)) => {
            Some(format!("it is {}, but its register is {}", own.word(), allowed.word()))
        }
        _ => spread.overlaps_itself().then(|| "its elements overlap".into()),
    }
}

/// `flags` holds the no-op write value of each flag so far.
fn mend_side_effects(
    field: &mut Field,
    label: &str,
    default: Access,
    flags: &mut Holders<bool>,
    log: &mut Log,
) {
    let (access, span) = (field.access.get().unwrap_or(default), field.head.span);
    if let Some(effect) = std::mem::take(&mut field.on_write).get() {
        let mut lose =
            |reason| log.lose(span, format!("field {label} loses {}: {reason}", effect.word()));
        if flags.of(field.mask()).any(|(neutral, _)| neutral != effect.neutral_bit()) {
            lose("another field says the opposite of its bits");
        } else if !access.can_write() {
            lose("it is read-only");
        } else {
            flags.add(effect.neutral_bit(), field.mask());
            field.on_write = Some(effect).into();
        }
    }
    if !access.can_read() && field.on_read.given().is_some() {
        log.lose(span, format!("field {label} loses its effect on reading: it is write-only"));
        field.on_read = Setting::Absent;
    }
}

/// `others` has the bits that are taken, in windows of 128.
fn mend_overlap(
    field: &mut Field,
    label: &str,
    is_expected: bool,
    others: &mut [Holders<()>],
    log: &mut Log,
) {
    if field.alias.get() == Some(true) {
        return;
    }
    let mask = |window| field.spread().map_or(0, |spread| spread.mask_in_window(window));
    let shared = (0..).zip(&*others).find_map(|(window, taken)| {
        taken.of(mask(window)).map(|((), bit)| 128 * window + bit).min()
    });
    let Some(bit) = shared else {
        return (0..).zip(others).for_each(|(window, taken)| taken.add((), mask(window)));
    };
    field.alias = Some(true).into();
    if !is_expected {
        let fact = format!("field {label} shares bit {bit} with another");
        log.warn(field.head.span, format!("{fact}, and is marked as an alias"));
    }
}

fn mend_enum(field: &mut Field, label: &str, log: &mut Log) {
    let (width, signed) =
        (field.bits.get().map_or(1, |bits| bits.width), field.signed.get() == Some(true));
    let mut scope = Scope::default();
    field.variants.retain_mut(|variant| {
        let Some(value) = variant.value.get() else { return false };
        let head = &mut variant.head;
        match (value.to_field(width, signed), value.to_field(width, false)) {
            (Some(_), _) => {}
            (None, Some(bits)) => {
                let (name, value) = (quoted(&head.name), Integer::from_field(bits, width, signed));
                let fact = format!("enum entry {name} becomes {value}, with the same bits");
                log.warn(head.span, format!("{fact}: {label} is signed"));
                variant.value = Some(value).into();
            }
            (None, None) => {
                let reason = format!("its value does not fit {label}");
                log.leave_out(Item::EnumEntry, head.span, &head.name, &reason);
                return false;
            }
        }
        scope.claim(head, VARIANT, log);
        true
    });
}
