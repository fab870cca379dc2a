//! Refuses oversized, deeply nested or ambiguous YAML before the real parser sees it.
//!
//! The parser holds every node of a file in memory, slows down quadratically inside deep
//! brackets, and can resolve an alias to the wrong node once an anchor's name is used twice.
//! This scan knows only enough YAML to tell structure from text.

use std::collections::HashMap;

use crate::diagnostic::{Report, Span, quoted};
use crate::limits;

/// Returns `None` after reporting why the text must not be parsed.
pub fn check(text: &str, report: &mut Report) -> Option<()> {
    if let Some((at, code)) = find_control_character(text) {
        let message = format!("YAML cannot hold the control character U+{code:04X}");
        report.error(Span::at(at), message);
        return None;
    }
    Scanner { text, ..Scanner::default() }.run(report)
}

/// Any but a line feed or a tab. Matching bytes is several times as fast as decoding them.
fn find_control_character(text: &str) -> Option<(usize, u8)> {
    let mut rest = text.as_bytes();
    loop {
        match rest {
            [code @ (0..=8 | 0x0B..=0x1F | 0x7F), ..] | [0xC2, code @ 0x80..=0x9F, ..] => {
                return Some((text.len() - rest.len(), *code));
            }
            [_, after @ ..] => rest = after,
            [] => return None,
        }
    }
}

pub fn too_deep() -> String {
    format!("this is nested deeper than the limit of {} levels", limits::NESTING)
}

pub fn too_many_nodes() -> String {
    format!("the file passes the limit of {} keys and values", limits::grouped(limits::NODES))
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    at: usize,
    line_start: usize,
    /// Stack of the columns at which the enclosing block-style maps and lists start.
    indents: Vec<usize>,
    /// Stack of unclosed `[` and `{`.
    brackets: Vec<u8>,
    nodes: usize,
    collections: usize,
    anchors: HashMap<&'a str, Span>,
}

impl Scanner<'_> {
    fn run(mut self, report: &mut Report) -> Option<()> {
        let mut node_start = 0;
        while let Some(byte) = self.peek(0) {
            let start = self.at;
            match byte {
                b'\n' => self.next_line(),
                b' ' | b'\t' => self.at += 1,
                b'#' => self.skip_while(|byte| byte != b'\n'),
                b'-' if start == self.line_start && self.text[start..].starts_with("---") => {
                    self.at += 3
                }
                b'[' | b'{' => {
                    self.brackets.push(byte);
                    self.collections += 1;
                    self.indicator(self.nodes_per_item());
                }
                b']' | b'}' => {
                    self.brackets.pop();
                    self.at += 1;
                }
                b',' => self.indicator(self.nodes_per_item()),
                b':' if self.brackets.last() == Some(&b'{') => self.indicator(0),
                b':' if !self.brackets.is_empty() => {
                    self.collections += 1;
                    self.indicator(2);
                }
                b':' if self.is_blank(1) => {
                    self.indent_to(usize::saturating_sub(node_start, self.line_start));
                    self.indicator(2);
                }
                b'-' | b'?' if self.is_blank(1) => {
                    self.indent_to(start - self.line_start);
                    self.indicator(if byte == b'?' { 2 } else { 1 });
                }
                b'&' | b'*' | b'!' => self.property(report)?,
                b'|' | b'>' => {
                    self.skip_while(|byte| byte != b'\n');
                    self.skip_continuation();
                }
                _ => {
                    node_start = start;
                    self.refuse_lookalikes(report)?;
                    if matches!(byte, b'"' | b'\'') { self.quoted(byte) } else { self.plain() }
                }
            }
            if let Some(cause) = self.passed_limit() {
                report.error(Span::at(start), cause);
                return None;
            }
        }
        Some(())
    }

    fn passed_limit(&self) -> Option<String> {
        if self.indents.len() + self.brackets.len() > limits::NESTING {
            Some(too_deep())
        } else if self.collections > limits::COLLECTIONS {
            Some(format!(
                "the file passes the limit of {} maps and lists",
                limits::grouped(limits::COLLECTIONS)
            ))
        } else {
            (self.nodes > limits::NODES).then(too_many_nodes)
        }
    }

    /// A key or `-` at `column` ends the deeper blocks, and starts one if none is at that column.
    fn indent_to(&mut self, column: usize) {
        while self.indents.pop_if(|open| *open > column).is_some() {}
        if self.indents.last() != Some(&column) {
            self.indents.push(column);
            self.collections += 1;
        }
    }

    fn peek(&self, ahead: usize) -> Option<u8> {
        self.text.as_bytes().get(self.at + ahead).copied()
    }

    fn is_blank(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), None | Some(b' ' | b'\t' | b'\n'))
    }

    fn skip_while(&mut self, keep_going: impl Fn(u8) -> bool) {
        while self.peek(0).is_some_and(&keep_going) {
            self.at += 1;
        }
    }

    fn next_line(&mut self) {
        self.at += 1;
        self.line_start = self.at;
    }

    fn nodes_per_item(&self) -> usize {
        if self.brackets.last() == Some(&b'{') { 2 } else { 1 }
    }

    /// Skips one punctuation character, and counts the `nodes` keys and values that it implies.
    fn indicator(&mut self, nodes: usize) {
        self.nodes += nodes;
        self.at += 1;
    }

    /// Skips an anchor, an alias or a tag, and refuses an anchor that is defined twice.
    fn property(&mut self, report: &mut Report) -> Option<()> {
        let start = self.at;
        self.skip_while(|byte| !b" \t\n,[]{}".contains(&byte));
        let (name, span) = (&self.text[start..self.at], Span::new(start..self.at));
        if name.starts_with('&')
            && let Some(first) = self.anchors.insert(name, span)
        {
            report
                .error(span, format!("the anchor {} is defined twice", quoted(name)))
                .other(first, "first defined here")
                .help("give each anchor a name of its own");
            return None;
        }
        Some(())
    }

    /// Refuses pasted code fences and no-break spaces, which the parser reports on a later line.
    fn refuse_lookalikes(&self, report: &mut Report) -> Option<()> {
        let rest = &self.text.as_bytes()[self.at..];
        let word =
            rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
        let (at, cause) = if rest.starts_with(b"```") {
            (self.at, "this is a Markdown code fence, not YAML; remove it")
        } else if rest[word..].starts_with(":\u{A0}".as_bytes())
            && !self.text[..self.at].ends_with(": ")
        {
            (self.at + word + 1, "a no-break space follows this colon; use a plain space")
        } else {
            return Some(());
        };
        report.error(Span::at(at), cause);
        None
    }

    fn quoted(&mut self, quote: u8) {
        self.at += 1;
        while let Some(byte) = self.peek(0) {
            self.at += if byte == b'\\' && quote == b'"' { 2 } else { 1 };
            if byte == quote {
                break;
            }
        }
    }

    fn plain(&mut self) {
        let in_brackets = !self.brackets.is_empty();
        self.at += 1;
        while let Some(byte) = self.peek(0) {
            match byte {
                b':' if self.is_blank(1) => return,
                b' ' | b'\t' | b'\n' if self.peek(1) == Some(b'#') => return,
                b',' | b'[' | b']' | b'{' | b'}' if in_brackets => return,
                b'\n' if !in_brackets => return self.skip_continuation(),
                _ => self.at += 1,
            }
        }
    }

    /// Skips the rest of a multi-line scalar: the lines indented deeper than the current key.
    fn skip_continuation(&mut self) {
        while self.peek(0) == Some(b'\n') {
            self.next_line();
            self.skip_while(|byte| byte == b' ');
            if self.at - self.line_start > self.indents.last().copied().unwrap_or(0) {
                self.skip_while(|byte| byte != b'\n');
            }
        }
    }
}
