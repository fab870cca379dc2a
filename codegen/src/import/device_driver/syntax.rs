//! Parses a manifest in YAML or JSON, and names device-driver's other formats.

use std::borrow::Cow;

use serde_core::de::IgnoredAny;

use crate::diagnostic::{Report, Span};
use crate::import::{Log, Stop};
use crate::input::yaml::{self, Node};

/// Takes the result of [`json_as_yaml`]. The root has at least one object with a `type`.
pub fn parse<'a>(text: &'a str, log: &mut Log) -> Result<Node<'a>, Stop> {
    let mut report = Report::default();
    let root = yaml::parse(text, &mut report).filter(|_| !report.has_errors());
    let has_type = |entry: &yaml::Entry<'_>| super::get(&entry.value, "type").is_some();
    let cause = match (root, other_format(text)) {
        (Some(root), _) if root.entries().iter().any(has_type) => return Ok(root),
        (_, Some(format)) => format!(
            "this looks like {format}, which is neither YAML nor JSON: \
             write it as a device-driver 1.x manifest in one of those"
        ),
        (Some(root), _) if super::get(&root, "chips").is_some() => {
            "this is a description already, and needs no import".into()
        }
        (Some(_), _) => {
            "this is neither CMSIS-SVD nor a device-driver 1.x manifest: no object has a `type`"
                .into()
        }
        (None, _) => {
            let start = String::from_iter(
                significant_lines(text).flat_map(str::chars).filter(|c| *c != ' ').take(2),
            );
            let is_json = start == "{\"";
            let Some(error) = serde_json::from_str::<IgnoredAny>(text).err().filter(|_| is_json)
            else {
                log.report = report;
                return Err(Stop);
            };
            let line: usize =
                text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let at = (0..line + error.column().max(1)).rfind(|at| text.is_char_boundary(*at));
            return log.stop(Span::at(at.unwrap_or(0)), format!("this is not valid JSON: {error}"));
        }
    };
    log.stop(Span::default(), cause)
}

/// The lines that are neither blank nor a comment.
fn significant_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '/']))
}

fn other_format(text: &str) -> Option<&'static str> {
    let line = significant_lines(text).next()?;
    let start = line.split([':', '#']).next()?.trim_end();
    let words = Vec::from_iter(start.split(['{', ' ']).take(2));
    let is_table = start.starts_with('[') && start.ends_with(']') && !start.contains(',');
    match words[..] {
        _ if is_table || start.contains('=') && !start.contains('{') => Some("TOML"),
        [_, "="] => Some("TOML"),
        ["device", _] => Some("device-driver 2's own language"),
        ["config" | "register" | "block" | "command" | "buffer", _] => Some("device-driver's DSL"),
        _ => None,
    }
}

/// JSON is YAML, but for tabs, line breaks before a colon and `\u` escapes in surrogate pairs.
/// This rewrites those, and every key keeps its offset. Other text is returned as it is.
pub fn json_as_yaml(text: &str) -> Cow<'_, str> {
    if !text.trim_start().starts_with('{') || serde_json::from_str::<IgnoredAny>(text).is_err() {
        return text.into();
    }
    let mut yaml = String::with_capacity(text.len());
    while let Some(ahead) = text[yaml.len()..].find('"') {
        let start = yaml.len() + ahead;
        yaml += &text[yaml.len()..start];
        let mut strings = serde_json::Deserializer::from_str(&text[start..]).into_iter::<String>();
        // This fails on an unpaired surrogate, which the YAML parser then reports.
        let Some(Ok(string)) = strings.next() else { break };
        let (typed, rest) = text[start..].split_at(strings.byte_offset());
        let has_pair = typed.contains("\\ud") || typed.contains("\\uD");
        yaml += &if has_pair { serde_json::Value::from(string).to_string() } else { typed.into() };
        let (gap, after) = rest.split_at(rest.len() - rest.trim_start().len());
        let is_key = after.starts_with(':');
        yaml.extend(is_key.then_some(':'));
        yaml.extend(std::iter::repeat_n(
            ' ',
            (start + typed.len() + usize::from(is_key)) - yaml.len(),
        ));
        yaml += gap;
    }
    yaml += &text[yaml.len()..];
    yaml.replace('\t', " ").into()
}
