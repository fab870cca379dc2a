//! Mends a register's fields, so that they pass the checks.

use super::naming::Scope;
use super::{Item, Log};
use crate::check::names::{ENUM_FIELD, FIELD, VARIANT};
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

impl Layout {
    /// Fields may have at most the access `allowed`, and have `access` by default. Returns each
    /// field's final name, if it is kept.
    pub fn mend(
        &mut self,
        register: &str,
        size: u32,
        allowed: Access,
        access: Access,
        log: &mut Log,
    ) -> Vec<Option<String>> {
        let (mut scope, mut names) = (Scope::default(), Vec::new());
        let mut used = UsedBits::default();
        self.fields.retain_mut(|field| {
            let path = format!("{register}.{}", field.head.name);
            let label = quoted(&path);
            if let Some(reason) = misfit(field, size, allowed) {
                log.leave_out(Item::Field, field.head.span, &path, &reason);
                names.push(None);
                return false;
            }
            mend_side_effects(field, &label, access, &mut used, log);
            mend_overlap(field, &label, self.may_overlap, &mut used, log);
            mend_enum(field, &label, log);
            scope.claim(
                &mut field.head,
                if field.variants.is_empty() { FIELD } else { ENUM_FIELD },
                log,
            );
            scope.claim_elements(&field.head, &mut field.array, FIELD, log);
            names.push(Some(field.head.name.clone()));
            true
        });
        names
    }

    /// Whether a field allows what a register of this access does not.
    pub fn exceeds(&self, access: Access) -> bool {
        self.fields.iter().any(|field| field.access.get().is_some_and(|own| !access.covers(own)))
    }

    /// Gives `access` to each field that has none, so that widening the register does not widen it.
    pub fn pin_access(&mut self, access: Access) {
        for field in self.fields.iter_mut().filter(|field| field.access.is_absent()) {
            field.access = Some(access).into();
        }
    }
}

#[derive(Default)]
struct UsedBits {
    by_fields: u128,
    /// Flag masks, indexed by their no-op write value.
    by_flags: [u128; 2],
}

fn misfit(field: &Field, size: u32, allowed: Access) -> Option<String> {
    let (width, end) = (field.bits.get()?.width, field.spread()?.end());
    let (count, stride) = field.array.spacing(width)?;
    if end > size.into() {
        Some(format!("it reaches bit {} of a {size}-bit register", end - 1))
    } else if let Some(own) = field.access.get().filter(|own| !allowed.covers(*own)) {
        Some(format!("it is {}, but its register is {}", own.word(), allowed.word()))
    } else {
        (count > 1 && stride < width).then(|| "its elements overlap".into())
    }
}

fn mend_side_effects(
    field: &mut Field,
    label: &str,
    default: Access,
    used: &mut UsedBits,
    log: &mut Log,
) {
    let (access, span) = (field.access.get().unwrap_or(default), field.head.span);
    if let Some(effect) = field.on_write.get() {
        let neutral = usize::from(effect.neutral_bit());
        let contradicts = used.by_flags[1 - neutral] & field.mask() != 0;
        if !access.can_write() || contradicts {
            let reason = if contradicts {
                "another field says the opposite of its bits"
            } else {
                "it is read-only"
            };
            log.lose(span, format!("field {label} loses {}: {reason}", effect.word()));
            field.on_write = Setting::Absent;
        } else {
            used.by_flags[neutral] |= field.mask();
        }
    }
    if !access.can_read() && field.on_read.given().is_some() {
        log.lose(span, format!("field {label} loses its effect on reading: it is write-only"));
        field.on_read = Setting::Absent;
    }
}

fn mend_overlap(
    field: &mut Field,
    label: &str,
    is_expected: bool,
    used: &mut UsedBits,
    log: &mut Log,
) {
    if field.alias.get() == Some(true) {
        return;
    }
    let shared = used.by_fields & field.mask();
    if shared == 0 {
        used.by_fields |= field.mask();
        return;
    }
    field.alias = Some(true).into();
    if !is_expected {
        let bit = shared.trailing_zeros();
        log.warn(
            field.head.span,
            format!("field {label} shares bit {bit} with another, and is marked as an alias"),
        );
    }
}

fn mend_enum(field: &mut Field, label: &str, log: &mut Log) {
    let (width, signed) =
        (field.bits.get().map_or(1, |bits| bits.width), field.signed.get() == Some(true));
    let mut scope = Scope::default();
    field.variants.retain_mut(|variant| {
        if let Setting::Given(value, _) = &mut variant.value
            && let (None, Some(bits)) =
                (value.to_field(width, signed), value.to_field(width, false))
        {
            *value = Integer::from_field(bits, width, signed);
            let name = quoted(&variant.head.name);
            log.warn(
                variant.head.span,
                format!("enum entry {name} becomes {value}, with the same bits: {label} is signed"),
            );
        }
        if variant.value.get().and_then(|value| value.to_field(width, signed)).is_none() {
            let reason = format!("its value does not fit {label}");
            log.leave_out(Item::EnumEntry, variant.head.span, &variant.head.name, &reason);
            return false;
        }
        scope.claim(&mut variant.head, VARIANT, log);
        true
    });
}
