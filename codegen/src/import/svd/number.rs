//! Numbers, in every spelling that SVD's schema allows.

use roxmltree::Node;

use super::xml::{span, text};
use crate::diagnostic::quoted;
use crate::import::Log;
use crate::schema::number::unsigned;

/// The number in a child of `node`. `Err` says what is wrong with it.
pub fn read(node: Node<'_, '_>, tag: &str) -> Result<Option<u128>, String> {
    let read =
        |text| parse(text).ok_or_else(|| format!("its <{tag}> {} is not a number", quoted(text)));
    text(node, tag).map(read).transpose()
}

pub fn parse(text: &str) -> Option<u128> {
    interpret(text).map(|(number, _)| number)
}

/// Warns of a spelling that the schema allows, but that does not stand for one certain number.
pub fn warn_of_guess(leaf: Node<'_, '_>, log: &mut Log) {
    let text = leaf.text().unwrap_or_default().trim();
    if let Some((number, true)) = interpret(text) {
        log.warn(span(leaf), format!("{} is read as hexadecimal, {number:#X}", quoted(text)));
    }
}

/// Whether this is a binary number with "do not care" bits, which are read as 0.
pub fn has_open_bits(text: &str) -> bool {
    binary_digits(&text.trim_start_matches('+').to_ascii_lowercase())
        .is_some_and(|digits| digits.contains('x'))
}

fn binary_digits(text: &str) -> Option<&str> {
    let digits = text.strip_prefix('#').or(text.strip_prefix("0b"))?;
    Some(digits).filter(|digits| digits.chars().all(|digit| "01x".contains(digit)))
}

/// The number, and whether its base is a guess.
fn interpret(typed: &str) -> Option<(u128, bool)> {
    let text = typed.strip_prefix('+').unwrap_or(typed).to_ascii_lowercase();
    // The suffixes k, M, G and T are powers of 1024.
    let (body, scale) = match ['k', 'm', 'g', 't'].iter().position(|unit| text.ends_with(*unit)) {
        Some(power) => (&text[..text.len() - 1], 1024 << (10 * power)),
        None => (&text[..], 1),
    };
    let (number, is_guess) = match (body.strip_prefix("0x"), binary_digits(body)) {
        (Some(digits), _) => (u128::from_str_radix(digits, 16), false),
        (_, Some(digits)) => (u128::from_str_radix(&digits.replace('x', "0"), 2), false),
        _ if body.bytes().all(|byte| byte.is_ascii_digit()) => (body.parse(), false),
        _ => (u128::from_str_radix(body.strip_prefix('#').unwrap_or(body), 16), true),
    };
    match number {
        Ok(number) => Some((number.checked_mul(scale)?, is_guess)),
        // Spellings such as `11h` and `0x1_0000` are not SVD's, but they are clear.
        Err(_) => Some((unsigned(typed).ok()?, false)),
    }
}
