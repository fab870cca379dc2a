//! Flattens nested and repeated blocks, since a description has one level and one index.

use crate::diagnostic::quoted;
use crate::limits::FIRST_ELEMENT;
use crate::schema::Array;

/// One level on the way to a register: a block, a cluster, or the register itself.
#[derive(Clone, Default)]
pub struct Level {
    /// The name, or the part of it before the element's label.
    pub name: String,
    pub offset: i128,
    pub repeat: Option<Repeat>,
    /// Why it has no address. It stays on the path, so that the registers in it are counted.
    pub fault: Option<String>,
}

#[derive(Clone)]
pub struct Repeat {
    pub count: u32,
    pub stride: i128,
    pub labels: Labels,
    /// The part of the name after the label.
    pub suffix: String,
    /// Whether the source has a name for each element, and not only an index.
    pub is_named: bool,
    /// The array's name, `names` and description, from the notes in an SVD file that we wrote.
    pub known_as: Option<(String, Option<String>, String)>,
}

#[derive(Clone)]
pub enum Labels {
    From(u32),
    List(Vec<String>),
}

/// A register or field, or an array of them.
pub struct Place {
    pub name: String,
    pub offset: i128,
    pub array: Option<Array>,
}

impl Labels {
    pub fn contains(&self, label: &str, count: u32) -> bool {
        match self {
            Self::From(first) => {
                label.parse::<u32>().is_ok_and(|n| n >= *first && n - first < count)
            }
            Self::List(labels) => labels.iter().any(|other| other == label),
        }
    }
}

impl Repeat {
    /// Elements that have only an index.
    pub fn indexed(count: u32, stride: i128) -> Self {
        let (labels, suffix) = (Labels::From(0), String::new());
        Self { count, stride, labels, suffix, is_named: false, known_as: None }
    }

    /// The first number and the stride, if a description can say this as an array.
    fn as_array(&self) -> Option<(u32, u32)> {
        let Labels::From(first @ ..=FIRST_ELEMENT) = self.labels else { return None };
        Some((first, u32::try_from(self.stride).ok().filter(|stride| *stride > 0)?))
    }

    fn label(&self, offset: u32) -> String {
        match &self.labels {
            Labels::From(first) => (u64::from(*first) + u64::from(offset)).to_string(),
            Labels::List(labels) => labels.get(offset as usize).cloned().unwrap_or_default(),
        }
    }
}

pub fn count(path: &[Level]) -> u64 {
    path.iter()
        .filter_map(|level| level.repeat.as_ref())
        .fold(1, |count, repeat| count.saturating_mul(repeat.count.into()))
}

/// The name that the path has in messages.
pub fn name(path: &[Level]) -> String {
    Vec::from_iter(path.iter().map(Level::bare_name)).join("_")
}

/// Why the register at the end of the path has no address, if it has none.
pub fn fault(path: &[Level]) -> Option<String> {
    let (register, blocks) = path.split_last()?;
    let of_block =
        |block: &Level| Some(format!("in {}, {}", quoted(&block.name), block.fault.as_ref()?));
    blocks.iter().find_map(of_block).or(register.fault.clone())
}

impl Level {
    pub fn faulty(name: &str, count: u32, fault: String) -> Self {
        let repeat = Some(Repeat::indexed(count, 0));
        Self { name: name.to_owned(), offset: 0, repeat, fault: Some(fault) }
    }

    fn bare_name(&self) -> String {
        let Some(repeat) = &self.repeat else { return self.name.clone() };
        let prefix = if repeat.suffix.starts_with('_') || repeat.suffix.is_empty() {
            self.name.trim_end_matches('_')
        } else {
            &self.name
        };
        format!("{prefix}{}", repeat.suffix)
    }

    fn labelled(&self, repeat: &Repeat, label: &str) -> String {
        // `BANK1[2]` must not become `BANK12`.
        let gap = if !repeat.is_named && self.name.ends_with(|last: char| last.is_ascii_digit()) {
            "_"
        } else {
            ""
        };
        format!("{}{gap}{label}{}", self.name, repeat.suffix)
    }
}

/// The innermost repeat that can be an array stays one, and the others are written out.
pub fn flatten(path: &[Level]) -> impl Iterator<Item = Place> {
    let kept = path
        .iter()
        .rposition(|level| level.repeat.as_ref().is_some_and(|repeat| repeat.as_array().is_some()));
    let kept_count = kept.map_or(1, |at| count(&path[at..=at]));
    (0..count(path).checked_div(kept_count).unwrap_or(0)).map(move |copy| place(path, kept, copy))
}

/// Every repeat is written out.
pub fn write_out(path: &[Level]) -> impl Iterator<Item = Place> {
    (0..count(path)).map(|copy| place(path, None, copy))
}

fn place(path: &[Level], kept: Option<usize>, mut copy: u64) -> Place {
    let (mut names, mut offset) = (vec![String::new(); path.len()], 0i128);
    for (at, level) in path.iter().enumerate().rev() {
        offset = offset.saturating_add(level.offset);
        names[at] = match &level.repeat {
            Some(repeat) if Some(at) != kept => {
                let element = (copy % u64::from(repeat.count)) as u32;
                copy /= u64::from(repeat.count);
                offset = offset.saturating_add(repeat.stride.saturating_mul(element.into()));
                level.labelled(repeat, &repeat.label(element))
            }
            _ => level.bare_name(),
        };
    }
    let mut name = names.join("_");
    let array = kept.and_then(|at| {
        let repeat = path[at].repeat.as_ref()?;
        let (first, stride) = repeat.as_array()?;
        names[at] = path[at].labelled(repeat, "{n}");
        let (mut names, mut description) =
            (repeat.is_named.then(|| names.join("_")), String::new());
        if let Some(known) = repeat.known_as.clone() {
            (name, names, description) = known;
        }
        Some(Array { description, count: repeat.count, stride: Some(stride), first, names })
    });
    Place { name, offset, array }
}
