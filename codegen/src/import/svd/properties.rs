//! What an SVD element says about size, access, reset value and repetition.

use svd_parser::svd;

use super::document::Element;
use crate::diagnostic::quoted;
use crate::import::Log;
use crate::import::path::{Labels, Level, Repeat};
use crate::schema::Access;

/// What registers inherit from the device, the peripheral and their clusters.
#[derive(Clone, Copy, Default)]
pub struct Properties {
    pub size: Option<u128>,
    pub access: Option<Access>,
    pub reset_value: Option<u128>,
    pub reset_mask: Option<u128>,
}

impl Properties {
    /// These properties, overridden by those that `element` sets.
    pub fn under(self, element: &Element<'_>, log: &mut Log) -> Self {
        let mut number = |tag: &str, inherited: Option<u128>| match element.number(tag) {
            Ok(own) => own.or(inherited),
            Err(reason) => {
                log.lose(
                    element.span(),
                    format!("{} loses a property: {reason}", quoted(element.name())),
                );
                None
            }
        };
        Self {
            size: number("size", self.size),
            reset_value: number("resetValue", self.reset_value),
            reset_mask: number("resetMask", self.reset_mask),
            access: access(element, log).or(self.access),
        }
    }
}

pub fn access(element: &Element<'_>, log: &mut Log) -> Option<Access> {
    let word = element.text("access")?;
    let (access, loss) = match svd::Access::parse_str(word) {
        Some(svd::Access::ReadWriteOnce) => (Some(Access::ReadWrite), "that only one write counts"),
        Some(svd::Access::WriteOnce) => (Some(Access::WriteOnly), "that only one write counts"),
        // SVD's other three access words equal ours. Vendors vary their letter case.
        _ => match crate::schema::Keyword::from_word(word) {
            Some(access) => return Some(access),
            None => (None, "its access, which SVD does not define"),
        },
    };
    log.lose(element.span(), format!("{} ({}) loses {loss}", quoted(element.name()), quoted(word)));
    access
}

/// An element that is derived from an array is one itself only if its name says so.
fn is_repeated(element: &Element<'_>) -> bool {
    element.name().contains("%s") || super::xml::child(element.node(), "dim").is_some()
}

/// How many elements there are, or 1 if that cannot be read.
pub fn count(element: &Element<'_>) -> u32 {
    element.required("dim").ok().filter(|_| is_repeated(element)).unwrap_or(1)
}

/// The name and repetition of a cluster, register or field. `Err` says why it has none.
pub fn level(element: &Element<'_>, offset: u32) -> Result<Level, String> {
    let (name, offset) = (element.name(), offset.into());
    if !is_repeated(element) {
        return Ok(Level {
            name: element.noted("name").unwrap_or(name).to_owned(),
            offset,
            repeat: None,
            fault: None,
        });
    }
    let (count, stride) = (element.required("dim")?, element.required("dimIncrement")?.into());
    let indexed = name.split_once("[%s]");
    let (prefix, suffix) = indexed.or(name.split_once("%s")).unwrap_or((name, ""));
    let labels = labels(element.text("dimIndex"), count)?;
    let is_named = indexed.is_none() && name.contains("%s");
    let known_as = element.noted("name").map(|name| {
        let names = element.noted("names").filter(|names| names.contains("{n}")).map(str::to_owned);
        (name.to_owned(), names, element.noted("arrayDescription").unwrap_or_default().to_owned())
    });
    Ok(Level {
        name: prefix.to_owned(),
        offset,
        repeat: Some(Repeat {
            count,
            stride,
            labels,
            suffix: suffix.to_owned(),
            is_named,
            known_as,
        }),
        fault: None,
    })
}

pub fn labels(dim_index: Option<&str>, count: u32) -> Result<Labels, String> {
    let Some(text) = dim_index else { return Ok(Labels::From(0)) };
    let mismatch = || format!("its <dimIndex> {} does not name {count} elements", quoted(text));
    let text = text.replace(char::is_whitespace, "");
    // A numeric range is not expanded into a list, since it can be huge.
    if let Some((Ok(first), Ok(last))) =
        text.split_once('-').map(|(first, last)| (first.parse::<u32>(), last.parse::<u32>()))
    {
        let is_right =
            last.checked_sub(first).is_some_and(|steps| Some(steps) == count.checked_sub(1));
        return is_right.then_some(Labels::From(first)).ok_or_else(mismatch);
    }
    if text.matches(',').count() >= count as usize {
        return Err(mismatch());
    }
    let labels = svd::DimElement::parse_indexes(&text)
        .filter(|labels| labels.len() == count as usize)
        .ok_or_else(mismatch)?;
    let first = labels.first().and_then(|first| first.parse::<u32>().ok());
    let counts_up = |first: &u32| {
        (u64::from(*first)..).zip(&labels).all(|(number, label)| number.to_string() == *label)
    };
    Ok(first.filter(counts_up).map_or(Labels::List(labels), Labels::From))
}
