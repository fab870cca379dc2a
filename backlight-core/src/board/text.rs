//! Formatting that works in a `const`, so that a compile error can quote the offending value.

/// A line of ASCII in a fixed buffer. What does not fit is cut off.
pub struct Text {
    bytes: [u8; 128],
    len: usize,
}

impl Text {
    pub(super) const fn new() -> Self {
        Self { bytes: [0; 128], len: 0 }
    }

    pub(super) const fn push_str(&mut self, text: &str) {
        let mut bytes = text.as_bytes();
        while let [byte, rest @ ..] = bytes {
            self.push(*byte);
            bytes = rest;
        }
    }

    /// Appends `value` exactly, in the largest of `symbols` that leaves a whole part.
    /// Each symbol stands for 1000 of the one before it.
    pub(super) const fn push_quantity(&mut self, value: u32, mut symbols: &[&str]) {
        let mut decimals = 0;
        let mut whole = value;
        while let (1000.., [_, larger @ ..]) = (whole, symbols) {
            if larger.is_empty() {
                break;
            }
            symbols = larger;
            whole /= 1000;
            decimals += 3;
        }
        self.push_decimal(value, decimals);
        if let [symbol, ..] = symbols {
            self.push(b' ');
            self.push_str(symbol);
        }
    }

    /// Appends `digits / 10^decimals` without trailing zeros.
    const fn push_decimal(&mut self, digits: u32, decimals: u32) {
        if decimals > 0 && digits.is_multiple_of(10) {
            self.push_decimal(digits / 10, decimals - 1);
        } else {
            self.push_digits(digits, decimals);
        }
    }

    const fn push_digits(&mut self, digits: u32, decimals: u32) {
        if digits >= 10 {
            self.push_digits(digits / 10, decimals.saturating_sub(1));
        }
        if decimals == 1 {
            self.push(b'.');
        }
        self.push(b'0' + (digits % 10) as u8);
    }

    const fn push(&mut self, byte: u8) {
        if let Some((_, [free, ..])) = self.bytes.split_at_mut_checked(self.len) {
            *free = byte;
            self.len += 1;
        }
    }

    /// The text so far.
    pub const fn as_str(&self) -> &str {
        let Some((written, _)) = self.bytes.split_at_checked(self.len) else {
            return "";
        };
        match core::str::from_utf8(written) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}
