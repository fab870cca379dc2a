//! The SPI header has room for the address and the flags, and the I2C address has 7 bits.

// The generated `Frame::new` applies the same rule at run time.
#[path = "../../runtime/frame_error.rs"]
#[allow(dead_code, unexpected_cfgs)]
mod frame_error;

use crate::diagnostic::{Report, Span};
use crate::schema::lookup::Lookup;
use crate::schema::number::{bits_needed, ones};
use crate::schema::{Access, Spi};
use frame_error::FrameError;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    check_own_frames(chip, report);
    let Some(bus) = chip.bus.given() else { return };
    if let Some((spi, span)) = bus.spi.spanned() {
        check_shorthand(chip, spi, span, report);
        check_header(chip, spi, report);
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

/// An item's own frames are for buses that the chip has.
fn check_own_frames(chip: &Lookup<'_>, report: &mut Report) {
    let registers = chip.registers.iter().map(|each| [each.spi.span(), each.i2c.span()]);
    let bursts = chip.bursts.iter().map(|each| [each.spi.span(), each.i2c.span()]);
    let buffers = chip.buffers.iter().map(|each| [each.spi.span(), each.i2c.span()]);
    let commands = chip.commands.iter().map(|each| [each.spi.span(), each.i2c.span()]);
    let Some(bus) = chip.bus.unless_faulty() else { return };
    let lacks = bus.map_or([true; 2], |bus| [bus.spi.is_absent(), bus.i2c.is_absent()]);
    for spans in registers.chain(bursts).chain(buffers).chain(commands) {
        for ((span, key), is_lacking) in spans.into_iter().zip(["spi", "i2c"]).zip(lacks) {
            if let Some(span) = span.filter(|_| is_lacking) {
                report.error(
                    span,
                    format!("the chip's `bus` has no `{key}`, so this frame is never used"),
                );
            }
        }
    }
}

/// Registers are framed either by `header_bits` and its keys, or by `read` and `write`.
fn check_shorthand(chip: &Lookup<'_>, spi: &Spi, span: Span, report: &mut Report) {
    let Spi {
        header_bits,
        address_shift,
        read_flag,
        write_flag,
        read_dummy_bytes,
        read,
        write,
        ..
    } = spi;
    let framed_by_bus = || chip.registers().filter(|(_, register)| register.spi.is_absent());
    if header_bits.is_absent() {
        let keys = address_shift
            .span()
            .or(read_flag.span())
            .or(write_flag.span())
            .or(read_dummy_bytes.span());
        if keys.is_some()
            || (read.is_absent() && write.is_absent() && framed_by_bus().next().is_some())
        {
            let help = "add it, or write the frames out, like `read: 1 address:7 data`";
            report.error(span, "this SPI bus has no `header_bits`").help(help);
        }
        return;
    }
    if let Some((span, header)) = read.span().or(write.span()).zip(header_bits.span()) {
        let message = "this bus has both `header_bits` and a `read` or `write` frame";
        report
            .error(span, message)
            .other(header, "`header_bits` is here")
            .help("`header_bits` is short for those two frames, so keep one or the other");
    }
    if chip.address_bits.is_absent() && chip.registers.is_absent() {
        report.error(span, "the header holds an address, but the chip has no `address_bits`");
    }
    let needs_direction = framed_by_bus().any(|(at, _)| chip.access(at) == Some(Access::ReadWrite));
    if needs_direction && read_flag.or(0).is_some_and(|flag| write_flag.or(0) == Some(flag)) {
        let message = "`read_flag` equals `write_flag`, so a read looks like a write";
        let help = "set the flags, or mark the registers `write-only`";
        report.error(read_flag.span().unwrap_or(span), message).help(help);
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
