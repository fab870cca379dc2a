//! Parses XML within the limits, and looks into its elements.

use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::diagnostic::Span;
use crate::import::{Log, Stop};
use crate::{input, limits};

/// The most attributes on one tag. The parser's check for duplicates takes quadratic time.
const ATTRIBUTES: usize = 64;

pub fn span(node: Node<'_, '_>) -> Span {
    let start = node.range().start;
    Span::new(start..start + 1 + node.tag_name().name().len())
}

pub fn child<'a>(node: Node<'a, 'a>, tag: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(tag))
}

pub fn text<'a>(node: Node<'a, 'a>, tag: &str) -> Option<&'a str> {
    child(node, tag)?.text().map(str::trim).filter(|text| !text.is_empty())
}

/// The items in every `wrapper` list of `node`, and those that stand directly in `node`.
pub fn listed<'a>(node: Node<'a, 'a>, wrapper: &str) -> impl Iterator<Item = Node<'a, 'a>> {
    let nodes = node.children().flat_map(move |child| {
        child.children().take_while(move |_| child.has_tag_name(wrapper)).chain([child])
    });
    nodes.filter(move |node| {
        matches!(
            (wrapper, node.tag_name().name()),
            ("peripherals", "peripheral")
                | ("registers", "cluster" | "register")
                | ("fields", "field")
        )
    })
}

/// Takes the result of [`prepare`].
pub fn parse<'a>(text: &'a str, log: &mut Log) -> Result<Document<'a>, Stop> {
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

/// Measures the depth, since the parser recurses, and blanks out what would get in its way: a
/// comment splits the text around it in two, and a declaration after blank lines is an error.
/// Everything else keeps its offset.
pub fn prepare(text: &str, log: &mut Log) -> Result<String, Stop> {
    let (mut at, mut depth, mut prepared) = (0, 0usize, String::with_capacity(text.len()));
    while let Some(start) = text[at..].find('<').map(|ahead| at + ahead) {
        let rest = &text[start..];
        let opaque = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open));
        if let Some((open, close)) = opaque {
            let Some(length) = rest[open.len()..].find(close) else { break };
            at = start + open.len() + length + close.len();
            if open != "<![CDATA[" {
                prepared += &text[prepared.len()..start];
                prepared.extend(
                    text[start..at].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
                );
            }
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
    prepared += &text[prepared.len()..];
    Ok(prepared)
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
