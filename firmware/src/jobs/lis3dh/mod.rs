//! Two jobs for a LIS3DH on either bus, on the code for `catalog/lis3dh.yaml`.

pub mod by_hand;

use fields::{ctrl_reg1::Rate, ctrl_reg4::Range};

include!(concat!(env!("OUT_DIR"), "/lis3dh.rs"));

/// Configures the chip, and reads one sample in a burst.
pub fn sample<I: Interface>(interface: I) -> Result<[i16; 3], I::Error> {
    let mut chip = Lis3dh::new(interface);
    chip.ctrl_reg1().write(|w| w.with_rate(Rate::Hz400))?;
    chip.ctrl_reg4().write(|w| w.with_block_update(true).with_high_resolution(true))?;
    let sample = chip.sample().read()?;
    Ok([sample.out_x, sample.out_y, sample.out_z])
}

/// Many accesses, of three sizes: checks the chip, takes a coarse look, and measures in the range
/// that fits. Returns the change between two samples.
pub fn session<I: Interface>(interface: I) -> Result<Option<[i16; 3]>, I::Error> {
    let mut chip = Lis3dh::new(interface);
    if chip.who_am_i().read()? != 0x33 {
        return Ok(None);
    }
    chip.ctrl_reg4().write(|w| w.with_block_update(true).with_range(Range::G16))?;
    chip.ctrl_reg1().write(|w| w.with_rate(Rate::Hz100).with_low_power(true))?;
    while !chip.status().read()?.ready() {}
    let is_calm = chip.out_x().read()? < 0x1000 && chip.out_z().read()? < 0x1000;

    let range = if is_calm { Range::G2 } else { Range::G8 };
    chip.ctrl_reg1().modify(|r| r.with_low_power(false))?;
    chip.ctrl_reg4().modify(|r| r.with_range(range).with_high_resolution(true))?;
    while !chip.status().read()?.ready() {}
    let first = chip.sample().read()?;

    chip.ctrl_reg1().modify(|r| r.with_rate(Rate::Hz400))?;
    while !chip.status().read()?.ready() {}
    let second = chip.sample().read()?;

    chip.ctrl_reg1().modify(|r| r.with_rate(Rate::PowerDown))?;
    chip.ctrl_reg4().reset()?;
    Ok(Some([
        second.out_x.wrapping_sub(first.out_x),
        second.out_y.wrapping_sub(first.out_y),
        second.out_z.wrapping_sub(first.out_z),
    ]))
}
