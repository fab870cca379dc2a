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
        if needs_direction
            && spi.read_flag.or(0).is_some_and(|flag| spi.write_flag.or(0) == Some(flag))
        {
            report
                .error(
                    spi.read_flag.span().unwrap_or(span),
                    "`read_flag` equals `write_flag`, so a read looks like a write",
                )
                .help("set the flags, or mark the registers `write-only`");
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
        let message = format!(
            "{address_bits} address bits from bit {shift} up do not fit a header of {header_bits} bits"
        );
        report
            .error(spi.address_shift.span().unwrap_or(header_span), message)
            .other(address_span, "the address width is set here");
    }
    for (key, flag) in [("read_flag", &spi.read_flag), ("write_flag", &spi.write_flag)] {
        let Some((&flag, span)) = flag.spanned() else { continue };
        let (needed, top) = (bits_needed(flag), address_bits + shift - 1);
        let bit = (flag & (ones(address_bits) << shift)).trailing_zeros();
        // An address that is too wide has been reported, so here it counts as fitting.
        let fitting = address_bits.min(header_bits.saturating_sub(shift));
        match FrameError::find(header_bits, fitting, shift.min(header_bits), flag) {
            Some(FrameError::TooWide) => report
                .error(
                    span,
                    format!("`{key}` needs {needed} bits, but the header has {header_bits}"),
                )
                .other(header_span, "the header's size is set here"),
            Some(_) => report
                .error(span, format!("`{key}` uses header bit {bit}, which belongs to the address"))
                .other(address_span, format!("the address takes bits {top}:{shift}")),
            None => continue,
        };
    }
    Some(())
}
