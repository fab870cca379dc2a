//! Prints faults the way rustc does.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, IN_FULL, Source, Span};

/// A fault on a longer line, as in minified input, is shown without a source excerpt.
const LONGEST_EXCERPT: usize = 2000;

pub fn errors(faults: &[Diagnostic], source: &Source) -> String {
    let (full, brief) = faults.split_at(faults.len().min(IN_FULL));
    let mut cursor = Cursor::new(&source.text);
    let mut text = String::new();
    for fault in full {
        let place = cursor.seek(fault.span);
        text += &with_excerpt(fault, place, source)
            .unwrap_or_else(|| line("error", fault, place, source));
        text += "\n\n";
    }
    text + &lines("error", brief, source)
}

pub fn lines(level: &str, findings: &[Diagnostic], source: &Source) -> String {
    let mut cursor = Cursor::new(&source.text);
    let render = |found: &Diagnostic| line(level, found, cursor.seek(found.span), source) + "\n";
    findings.iter().map(render).collect()
}

fn line(level: &str, found: &Diagnostic, place: Cursor<'_>, source: &Source) -> String {
    let help = found.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
    let Cursor { line, column, .. } = place;
    printable(&format!("{}:{line}:{column}: {level}: {}{help}", source.name, found.message))
}

fn with_excerpt(fault: &Diagnostic, place: Cursor<'_>, source: &Source) -> Option<String> {
    let (snippet, range) = place.excerpt(fault.span, &source.name)?;
    let mut group = Group::with_title(Level::ERROR.primary_title(printable(&fault.message)))
        .element(snippet.annotation(AnnotationKind::Primary.span(range)));
    if let Some((span, label)) = &fault.other {
        let (snippet, range) = { place }.seek(*span).excerpt(*span, &source.name)?;
        let annotation = AnnotationKind::Context.span(range).label(printable(label));
        group = group.element(snippet.annotation(annotation));
    }
    if let Some(help) = &fault.help {
        group = group.element(Level::HELP.message(printable(help)));
    }
    Some(Renderer::plain().render(&[group]))
}

/// Escapes control characters, so that text from a description cannot drive the terminal.
fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Turns offsets into lines and columns, in one pass if they come in order.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    line_start: usize,
    line: usize,
    column: usize,
}

type Excerpt<'a> = (Snippet<'a, Annotation<'a>>, std::ops::Range<usize>);

impl<'a> Cursor<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line_start: 0, line: 1, column: 1 }
    }

    fn seek(&mut self, span: Span) -> Self {
        let target = span.range().start;
        if target < self.offset {
            *self = Self::new(self.text);
        }
        let Some(mut passed) = self.text.get(self.offset..target) else { return *self };
        if let Some(last_break) = passed.rfind('\n') {
            self.line += passed.bytes().filter(|&byte| byte == b'\n').count();
            self.line_start = self.offset + last_break + 1;
            self.column = 1;
            passed = &passed[last_break + 1..];
        }
        self.column += passed.chars().count();
        self.offset = target;
        *self
    }

    fn excerpt(self, span: Span, path: &'a str) -> Option<Excerpt<'a>> {
        let line = self.text[self.line_start..].split('\n').next()?;
        let start = self.offset - self.line_start;
        let end = (start + span.range().len()).min(line.len());
        line.get(start..end).filter(|_| line.len() <= LONGEST_EXCERPT && !line.is_empty())?;
        Some((Snippet::source(line).line_start(self.line).path(path), start..end))
    }
}
