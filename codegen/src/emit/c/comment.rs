//! Puts a description's text into a C comment, so that it can neither end it nor cause a warning.

use std::fmt::Write;

use crate::emit::text::is_invisible;

const LINE_WIDTH: usize = 96;

/// A comment of these paragraphs, with its line end. Empty if they all are.
pub fn block(paragraphs: &[&str]) -> String {
    let mut lines = Vec::new();
    for paragraph in paragraphs.iter().map(|each| each.trim()).filter(|each| !each.is_empty()) {
        lines.extend((!lines.is_empty()).then(String::new));
        paragraph.lines().for_each(|line| wrap(line, &mut lines));
    }
    match &lines[..] {
        [] => String::new(),
        [line] => format!("/* {} */\n", escape(line)),
        _ => {
            let line = |line: &String| format!(" * {}", escape(line)).trim_end().to_owned() + "\n";
            format!("/*\n{} */\n", String::from_iter(lines.iter().map(line)))
        }
    }
}

fn wrap(text: &str, lines: &mut Vec<String>) {
    let mut line = String::new();
    for word in text.split_whitespace() {
        if !line.is_empty() && line.len() + word.len() >= LINE_WIDTH {
            lines.push(std::mem::take(&mut line));
        }
        line.extend([if line.is_empty() { "" } else { " " }, word]);
    }
    lines.push(line);
}

fn escape(line: &str) -> String {
    let (mut escaped, mut characters) = (String::new(), line.chars().peekable());
    while let Some(character) = characters.next() {
        let next = characters.peek();
        // A backslash would join two lines, and compilers can warn of the marks that set a direction.
        let is_unsafe =
            matches!((character, next), ('\\', None) | ('\u{61C}' | '\u{200E}' | '\u{200F}', _));
        if is_unsafe || is_invisible(character) {
            let _ = write!(escaped, "(U+{:04X})", u32::from(character));
        } else {
            escaped.push(character);
        }
        // These pairs end a comment, start one, and start a trigraph.
        if matches!((character, next), ('*', Some('/')) | ('/', Some('*')) | ('?', Some('?'))) {
            escaped.push(' ');
        }
    }
    escaped
}
