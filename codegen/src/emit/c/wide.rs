//! C99 has no integer of more than 64 bits, so a wider register is an array of bytes in the order
//! of the wire. Two functions reach its fields.

use super::names::Path;
use super::writer::{Writer, count};
use crate::model::Layout;

const FUNCTIONS: &str = "
/* For the GET and SET macros below. `width` is at most 64. */
static inline uint64_t $GET(
    const uint8_t *bytes, unsigned size, int is_big_endian, unsigned shift, unsigned width)
{
    uint64_t value = 0;
    while (width-- > 0) {
        unsigned bit = shift + width;
        unsigned at = is_big_endian ? size - 1 - bit / 8 : bit / 8;
        value = (value << 1) | ((bytes[at] >> (bit % 8)) & 1 ? 1u : 0u);
    }
    return value;
}

static inline void $SET(
    uint8_t *bytes, unsigned size, int is_big_endian, unsigned shift, unsigned width, uint64_t value)
{
    for (unsigned bit = shift; bit < shift + width; bit++, value >>= 1) {
        unsigned at = is_big_endian ? size - 1 - bit / 8 : bit / 8;
        unsigned mask = 1u << (bit % 8);
        bytes[at] = (uint8_t)(value & 1 ? bytes[at] | mask : bytes[at] & ~mask);
    }
}";

pub fn is_bytes(layout: &Layout) -> bool {
    layout.size > 64
}

/// The names of a chip's two functions.
pub struct Functions([String; 2]);

impl Functions {
    pub fn emit(out: &mut Writer, chip: &Path) -> Self {
        let [get, set] = ["GET_BITS", "SET_BITS"].map(|fact| out.claim(chip, fact));
        out.line(FUNCTIONS.replace("$GET", &get).replace("$SET", &set));
        Self([get, set])
    }

    /// The macros that call them for one layout.
    pub fn bind(&self, out: &mut Writer, path: &Path, layout: &Layout, is_big_endian: bool) {
        let (Self([get, set]), size) = (self, count(layout.size.div_ceil(8)));
        let arguments = format!("(bytes), {size}, {}, (shift), (width)", u8::from(is_big_endian));
        out.function(path, "GET", "(bytes, shift, width)", format!("{get}({arguments})"));
        out.function(
            path,
            "SET",
            "(bytes, shift, width, value)",
            format!("{set}({arguments}, (value))"),
        );
    }
}
