//! Tells UTF-8, UTF-16 and Windows-1252 apart, and refuses to guess at anything else.

pub struct Undecodable {
    /// The text decoded so far. Its end gives the line and column of the fault.
    pub text_before: String,
    pub cause: String,
}

impl Undecodable {
    fn new(text_before: String, cause: &str) -> Self {
        Self { text_before, cause: format!("{cause}; save the file as UTF-8") }
    }
}

pub fn decode(bytes: Vec<u8>) -> Result<String, Undecodable> {
    let text = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Undecodable::new(String::new(), "UTF-32 is not supported"));
        }
        // Without a byte-order mark, the zero byte of a leading ASCII character gives the order.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).or_else(|error| {
            #[cfg(feature = "cli")]
            if let Some(label) = declared_encoding(error.as_bytes()) {
                return decode_as(label, error.as_bytes());
            }
            windows_1252(error.as_bytes(), error.utf8_error().valid_up_to())
        })?,
    };
    Ok(match text.strip_prefix('\u{FEFF}') {
        Some(unmarked) => unmarked.trim_start_matches('\u{FEFF}').to_owned(),
        None => text,
    })
}

/// The legacy encoding that an XML declaration names. Editors re-save a file without updating
/// its declaration, so this counts only for bytes that are neither UTF-8 nor UTF-16.
#[cfg(feature = "cli")]
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let start = bytes.utf8_chunks().next()?.valid().trim_start();
    let (declaration, _) = start.strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    (!label.to_ascii_lowercase().starts_with("utf")).then_some(label)
}

#[cfg(feature = "cli")]
fn decode_as(label: &str, bytes: &[u8]) -> Result<String, Undecodable> {
    let name = crate::diagnostic::quoted(label);
    let encoding =
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Undecodable::new(String::new(), &format!("the encoding {name} is unknown"))
        })?;
    match encoding.decode_without_bom_handling(bytes) {
        (text, false) => Ok(text.into_owned()),
        (text, true) => {
            let before = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
            Err(Undecodable::new(before.into(), &format!("this is not the declared {name}")))
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(Undecodable::new(text, "this is not valid UTF-16")),
        }
    }
    match odd_byte {
        [] => Ok(text),
        _ => Err(Undecodable::new(text, "the file ends in the middle of a UTF-16 character")),
    }
}

/// Bytes 80h to 9Fh, with `?` where the code page has nothing. Later bytes equal their code points.
const WINDOWS_1252: &str = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

fn windows_1252(bytes: &[u8], first_not_utf8: usize) -> Result<String, Undecodable> {
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let before = String::from_utf8_lossy(&bytes[..first_not_utf8]).into_owned();
        let byte = bytes[first_not_utf8];
        let cause = format!("byte {byte:02X}h is not UTF-8, but other text in the file is");
        return Err(Undecodable::new(before, &cause));
    }
    let mut text = String::with_capacity(bytes.len());
    for (position, &byte) in bytes.iter().enumerate() {
        let character = match byte {
            0x80..=0x9F => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).filter(|&c| c != '?'),
            _ => Some(char::from(byte)),
        };
        match character {
            Some(character) if !starts_foreign_word(&bytes[position..]) => text.push(character),
            _ => return Err(Undecodable::new(text, "this is neither UTF-8 nor Windows-1252 text")),
        }
    }
    Ok(text)
}

/// Four non-ASCII bytes in a row suggest another code page, unless they repeat one symbol.
fn starts_foreign_word(bytes: &[u8]) -> bool {
    bytes.get(..4).is_some_and(|word| {
        word.iter().all(|byte| !byte.is_ascii()) && word.iter().any(|byte| *byte != word[0])
    })
}
