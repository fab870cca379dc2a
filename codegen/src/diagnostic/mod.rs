//! Collects faults and warnings, so that one run reports them all.

mod render;

use std::ops::Range;

use crate::{Error, sorting};

/// How many faults get a source excerpt and a suggestion. The rest get one line each.
const IN_FULL: usize = 100;

/// A file's text as UTF-8 with `\n` line ends, however it was saved.
pub struct Source {
    pub name: String,
    pub text: String,
}

/// A byte range of the source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The size limit on files keeps offsets within 32 bits.
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub fn at(offset: usize) -> Self {
        Self::new(offset..offset)
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Where a part of the model was written, for the checks that work on the model.
///
/// It is no part of what a description means, so all origins compare equal and print alike.
#[derive(Clone, Copy, Default)]
pub struct Origin(pub Span);

impl Origin {
    pub fn is_known(&self) -> bool {
        self.0 != Span::default()
    }
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Origin {}

impl std::hash::Hash for Origin {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

impl std::fmt::Debug for Origin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("_")
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    span: Span,
    message: String,
    /// A second place and its label, such as the first of two registers at one address.
    other: Option<(Span, String)>,
    help: Option<String>,
}

impl Diagnostic {
    pub fn other(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.other = Some((span, label.into()));
        self
    }

    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(help.into());
        self
    }

    /// Replaces the help with `nearest`, if there is one.
    pub fn suggest(&mut self, nearest: Option<impl AsRef<str>>) -> &mut Self {
        match nearest {
            Some(name) => self.help(format!("did you mean `{}`?", name.as_ref())),
            None => self,
        }
    }
}

#[derive(Debug, Default)]
pub struct Report {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// The slots in the frames that have been read, for their limit.
    pub slots: usize,
}

impl Report {
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        push(&mut self.errors, span, message.into())
    }

    /// Notes something that is probably a mistake, but does not stop the run.
    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        push(&mut self.warnings, span, message.into())
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// The candidate closest to `typed`, if it is close enough for `typed` to be a typo.
    ///
    /// Each call scans all candidates, so it gives up after `IN_FULL` faults to bound the time.
    pub fn nearest<S: AsRef<str>>(
        &self,
        typed: &str,
        candidates: impl IntoIterator<Item = S>,
    ) -> Option<S> {
        if self.errors.len() >= IN_FULL {
            return None;
        }
        let typed = typed.to_lowercase();
        let tolerance = (typed.len() / 3).clamp(1, 4);
        candidates
            .into_iter()
            .filter(|name| name.as_ref().len().abs_diff(typed.len()) <= tolerance)
            .map(|name| (strsim::osa_distance(&typed, &name.as_ref().to_lowercase()), name))
            .filter(|(distance, _)| *distance <= tolerance)
            .min_by_key(|(distance, _)| *distance)
            .map(|(_, name)| name)
    }

    pub fn into_error(self, source: &Source) -> Error {
        let faults = sorted(self.errors);
        let mut text = render::lines("warning", &sorted(self.warnings), source);
        text += &render::errors(&faults, source);
        text += &format!("error: {} has {}", source.name, counted(faults.len(), "fault"));
        Error::Faulty(text)
    }

    /// One line each.
    pub fn into_warnings(self, source: &Source) -> String {
        render::lines("warning", &sorted(self.warnings), source)
    }
}

fn push(list: &mut Vec<Diagnostic>, span: Span, message: String) -> &mut Diagnostic {
    let position = list.len();
    list.push(Diagnostic { span, message, other: None, help: None });
    &mut list[position]
}

fn sorted(mut list: Vec<Diagnostic>) -> Vec<Diagnostic> {
    sorting::ascending(&mut list);
    // A fault under a YAML anchor is found once for each use.
    list.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    list
}

/// Quotes user text in a message, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// `1 chip` or `2 chips`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
