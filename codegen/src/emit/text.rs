//! Puts a description's text into Markdown, so that it shows as typed and never acts as markup.

use std::fmt::Write;

const LINE_WIDTH: usize = 88;

/// Markdown lines. Paragraphs stay apart, and so do lines that look like a list or a table.
pub fn block(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    if text.is_empty() {
        return lines;
    }
    for line in text.trim().split(['\n', '\r']) {
        let previous = lines.last_mut().filter(|previous| !previous.is_empty());
        match previous {
            Some(_) if line.trim().is_empty() => lines.push(String::new()),
            Some(previous) if !line.starts_with(char::is_alphabetic) => previous.push('\\'),
            _ => {}
        }
        lines.extend(wrap(line, |_| true).iter().map(|line| escape(line)));
    }
    lines
}

/// One line of Markdown, for a heading or a table's cell.
pub fn inline(text: &str) -> String {
    escape(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// A name, as code unless it could end the code span or the table cell.
pub fn name(name: &str) -> String {
    let is_plain =
        name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.-+{}".contains(&byte));
    if is_plain { format!("`{name}`") } else { inline(name) }
}

/// Breaks a long line of Markdown, but not before a word that could start a list or a quote.
pub fn wrap_markdown(line: &str) -> Vec<String> {
    wrap(line, |word| word.starts_with(|first: char| first.is_alphabetic() || first == '`'))
}

fn wrap(line: &str, may_start_line: fn(&str) -> bool) -> Vec<String> {
    if line.len() <= LINE_WIDTH && is_tidy(line) {
        return vec![line.to_owned()];
    }
    let mut lines: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LINE_WIDTH || !may_start_line(word) => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Whether `line` is ASCII words with one space between them, so that there is nothing to tidy.
fn is_tidy(line: &str) -> bool {
    let mut rest = line.as_bytes();
    while let [b'!'..=b'~', b' ', after @ ..] | [b'!'..=b'~', after @ ..] = rest {
        rest = after;
    }
    rest.is_empty() && !matches!(line.as_bytes(), [] | [.., b' '])
}

fn escape(line: &str) -> String {
    let leading_digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let mut escaped = String::with_capacity(line.len());
    for (at, character) in line.char_indices() {
        let (before, after) = (&line[..at], &line[at + character.len_utf8()..]);
        let in_word =
            || before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        let is_markup = match character {
            '_' => !in_word(),
            // rustdoc would make dashes, ellipses and curly quotes of these.
            '"' | '\'' => !in_word(),
            '-' => at == 0 || after.starts_with('-') || before.ends_with('-'),
            '.' if after.starts_with('.') || before.ends_with("www") => true,
            '.' | ')' => at == leading_digits && at > 0,
            '+' | '=' => at == 0,
            ':' => at == 0 || after.starts_with("//"),
            _ => "\\`*[]<>&|~^$#{".contains(character),
        };
        if is_invisible(character) {
            let _ = write!(escaped, "(U+{:04X})", u32::from(character));
        } else {
            escaped.extend(is_markup.then_some('\\'));
            escaped.push(character);
        }
    }
    escaped
}

/// Characters that hide, or reorder the text around them. rustc refuses some in comments.
pub fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
        || matches!(character, '\u{AD}' | '\u{200B}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}
