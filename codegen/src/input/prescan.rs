//! One cheap pass for what must be known before the YAML parser starts.
//!
//! The parser holds every node of a file in memory, slows down quadratically inside deep
//! brackets, and can resolve an alias to the wrong node once an anchor's name is used twice.
//! This pass knows only enough YAML to tell structure from text.

use std::collections::HashMap;

use crate::diagnostic::{Report, Span, quoted};
use crate::limits;

/// Returns `None` after reporting why the text must not be parsed.
pub fn check(text: &str, report: &mut Report) -> Option<()> {
    let is_refused = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    if let Some((at, character)) = text.char_indices().find(|&(_, c)| is_refused(c)) {
        let message = format!("YAML cannot hold the control character U+{:04X}", character as u32);
        report.error(Span::at(at), message);
        return None;
    }
    let anchors = HashMap::new();
    Scanner {
        text,
        at: 0,
        line_start: 0,
        owner_column: 0,
        brackets: Vec::new(),
        nodes: 0,
        anchors,
        report,
    }
    .run()
}

pub fn too_deep() -> String {
    format!("this is nested deeper than the limit of {} levels", limits::NESTING)
}

pub fn too_many_nodes() -> String {
    format!("the file passes the limit of {} keys and values", limits::grouped(limits::NODES))
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    line_start: usize,
    /// The column of the key or dash that the next value belongs to.
    owner_column: usize,
    /// Those that are open.
    brackets: Vec<u8>,
    nodes: usize,
    anchors: HashMap<&'a str, Span>,
    report: &'a mut Report,
}

impl Scanner<'_> {
    fn run(mut self) -> Option<()> {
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
                    self.indicator(self.nodes_per_item());
                }
                b']' | b'}' => {
                    self.brackets.pop();
                    self.at += 1;
                }
                b',' => self.indicator(self.nodes_per_item()),
                b':' if self.brackets.last() == Some(&b'{') => self.indicator(0),
                b':' if !self.brackets.is_empty() => self.indicator(2),
                b':' if self.is_blank(1) => {
                    self.owner_column = usize::saturating_sub(node_start, self.line_start);
                    self.indicator(2);
                }
                b'-' | b'?' if self.is_blank(1) => {
                    self.owner_column = start - self.line_start;
                    self.indicator(if byte == b'?' { 2 } else { 1 });
                }
                b'&' | b'*' | b'!' => self.property()?,
                b'|' | b'>' => {
                    self.skip_while(|byte| byte != b'\n');
                    self.skip_continuation();
                }
                _ => {
                    node_start = start;
                    if matches!(byte, b'"' | b'\'') { self.quoted(byte) } else { self.plain() }
                }
            }
            let is_too_deep = self.brackets.len() > limits::NESTING;
            if is_too_deep || self.nodes > limits::NODES {
                let cause = if is_too_deep { too_deep() } else { too_many_nodes() };
                self.report.error(Span::at(start), cause);
                return None;
            }
        }
        Some(())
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

    /// Passes a character that announces `nodes` more nodes.
    fn indicator(&mut self, nodes: usize) {
        self.nodes += nodes;
        self.at += 1;
    }

    /// Passes an anchor, an alias or a tag.
    fn property(&mut self) -> Option<()> {
        let start = self.at;
        self.skip_while(|byte| !b" \t\n,[]{}".contains(&byte));
        let (name, span) = (&self.text[start..self.at], Span::new(start..self.at));
        if name.starts_with('&')
            && let Some(first) = self.anchors.insert(name, span)
        {
            self.report
                .error(span, format!("the anchor {} is defined twice", quoted(name)))
                .other(first, "first defined here")
                .help("give each anchor a name of its own");
            return None;
        }
        Some(())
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

    /// From a line's end, passes the lines that are indented under the current key: all text.
    fn skip_continuation(&mut self) {
        while self.peek(0) == Some(b'\n') {
            self.next_line();
            self.skip_while(|byte| byte == b' ');
            if self.at - self.line_start > self.owner_column {
                self.skip_while(|byte| byte != b'\n');
            }
        }
    }
}
