//! The SPI header has room for the address and the flags, and the I2C address has 7 bits.

// The generated `Frame::new` applies the same rule at run time.
#[path = "../../runtime/frame_error.rs"]
#[allow(dead_code, unexpected_cfgs)]
mod frame_error;

use crate::diagnostic::Report;
use crate::schema::lookup::Lookup;
use crate::schema::number::{bits_needed, ones};
use crate::schema::{Access, Spi};
use frame_error::FrameError;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    let Some(bus) = chip.bus.given() else { return };
    if let Some((spi, span)) = bus.spi.spanned() {
        check_header(chip, spi, report);
        let needs_direction =
            chip.registers().any(|(at, _)| chip.access(at) == Some(Access::ReadWrite));
        let same_flags = spi.read_flag.or(0).is_some_and(|flag| spi.write_flag.or(0) == Some(flag));
        if needs_direction && same_flags {
            let message = "`read_flag` equals `write_flag`, so a read looks like a write";
            let help = "set the flags, or mark the registers `write-only`";
            report.error(spi.read_flag.span().unwrap_or(span), message).help(help);
        }
    }
    if let Some((&address, span)) = bus.i2c.given().and_then(|i2c| i2c.address.spanned())
        && address > 0x7F
    {
        let fault = report.error(span, format!("{address:#X} is not a 7-bit I2C address"));
        if address <= 0xFF {
            fault.help(format!("without the read/write bit it is {:#04X}", address >> 1));
        }
    }
}

fn check_header(chip: &Lookup<'_>, spi: &Spi, report: &mut Report) -> Option<()> {
    let (&header_bits, header_span) = spi.header_bits.spanned()?;
    let (&address_bits, address_span) = chip.address_bits.spanned()?;
    let shift = spi.address_shift.or(0)?;
    if FrameError::find(header_bits, address_bits, shift, 0).is_some() {
        let address = format!("{address_bits} address bits from bit {shift} up");
        let message = format!("{address} do not fit a header of {header_bits} bits");
        let span = spi.address_shift.span().unwrap_or(header_span);
        report.error(span, message).other(address_span, "the address width is set here");
    }
    // An address that is too wide is reported above. Clip it, so that only the flags can fail.
    let clipped = address_bits.min(header_bits.saturating_sub(shift));
    for (key, flag) in [("read_flag", &spi.read_flag), ("write_flag", &spi.write_flag)] {
        let Some((&flag, span)) = flag.spanned() else { continue };
        let (needed, top) = (bits_needed(flag), address_bits + shift - 1);
        if needed > header_bits {
            let message = format!("`{key}` needs {needed} bits, but the header has {header_bits}");
            report.error(span, message).other(header_span, "the header's size is set here");
        } else if FrameError::find(header_bits, clipped, shift.min(header_bits), flag).is_some() {
            let bit = (flag & (ones(address_bits) << shift)).trailing_zeros();
            let message = format!("`{key}` uses header bit {bit}, which belongs to the address");
            let label = format!("the address takes bits {top}:{shift}");
            report.error(span, message).other(address_span, label);
        }
    }
    Some(())
}
