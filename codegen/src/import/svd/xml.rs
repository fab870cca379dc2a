//! Parses XML within the limits.

use std::borrow::Cow;

use roxmltree::{Document, Error, ParsingOptions};

use crate::diagnostic::Span;
use crate::import::{Log, Stop};
use crate::{input, limits};

/// The parser compares each attribute of a tag with all the others.
const ATTRIBUTES: usize = 64;

/// XML wants its declaration first, but people leave blank lines before it. The text is decoded
/// already, so the declaration is blanked out, which moves nothing.
pub fn without_declaration(text: &str) -> Cow<'_, str> {
    let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
    match rest.split_once("?>").filter(|_| !blank.is_empty() && rest.starts_with("<?xml ")) {
        Some((declaration, rest)) => {
            let spaces = declaration.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
            format!("{blank}{}  {rest}", String::from_iter(spaces)).into()
        }
        None => text.into(),
    }
}

pub fn parse<'a>(text: &'a str, log: &mut Log) -> Result<Document<'a>, Stop> {
    check_shape(text, log)?;
    let options = ParsingOptions { allow_dtd: false, nodes_limit: limits::NODES as u32 };
    Document::parse_with_options(text, options).or_else(|error| {
        let at = error.pos();
        let line_start: usize =
            text.split_inclusive('\n').take(at.row as usize - 1).map(str::len).sum();
        let column: usize =
            text[line_start..].chars().take(at.col as usize - 1).map(char::len_utf8).sum();
        let cause = match error {
            Error::NodesLimitReached => {
                format!("the file passes the limit of {} XML nodes", limits::grouped(limits::NODES))
            }
            Error::DtdDetected => "SVD has no use for a DOCTYPE; remove it".into(),
            error => format!("this is not valid XML: {error}"),
        };
        log.stop(Span::at(line_start + column), cause)
    })
}

/// The parser recurses, so depth is measured before it runs.
fn check_shape(text: &str, log: &mut Log) -> Result<(), Stop> {
    let (mut at, mut depth) = (0, 0usize);
    while let Some(start) = text[at..].find('<').map(|ahead| at + ahead) {
        let rest = &text[start..];
        let opaque = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open));
        if let Some((open, close)) = opaque {
            at = rest[open.len()..].find(close).map_or(text.len(), |end| start + open.len() + end);
            continue;
        }
        let (length, attributes) = measure_tag(rest);
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !rest[..length].ends_with('/') {
            depth += 1;
        }
        if depth > limits::NESTING {
            return log.stop(Span::at(start), input::too_deep());
        }
        if attributes > ATTRIBUTES {
            return log.stop(
                Span::at(start),
                format!("this tag passes the limit of {ATTRIBUTES} attributes"),
            );
        }
        at = start + length;
    }
    Ok(())
}

/// The bytes before the tag's `>`, and its attributes.
fn measure_tag(tag: &str) -> (usize, usize) {
    let (mut quote, mut attributes) = (None, 0);
    for (at, byte) in tag.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (at, attributes),
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    (tag.len(), attributes)
}
