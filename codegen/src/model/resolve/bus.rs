use crate::model::*;
use crate::schema::{self, Setting};

pub fn bus(schema::Bus { head, spi, i2c }: &schema::Bus) -> Bus {
    let i2c = i2c.given().and_then(|i2c| {
        Some(I2c {
            description: i2c.head.description.clone(),
            address: i2c.address.get()?,
            frames: frames(i2c.frames()),
        })
    });
    Bus { description: head.description.clone(), spi: spi.given().and_then(self::spi), i2c }
}

fn spi(spi: &schema::Spi) -> Option<Spi> {
    let header = |bits| {
        Some(Header {
            bits,
            address_shift: spi.address_shift.or(0)?,
            read_flag: spi.read_flag.or(0)?,
            write_flag: spi.write_flag.or(0)?,
            read_dummy_bytes: spi.read_dummy_bytes.or(0)?,
        })
    };
    Some(Spi {
        description: spi.head.description.clone(),
        header: spi.header_bits.get().and_then(header),
        frames: frames(spi.frames()),
        filler: spi.filler.or(0)? as u8,
        unverified: spi.unverified.given().cloned(),
    })
}

fn frames(keys: [&Setting<Frame>; 6]) -> Frames {
    let [read, write, burst_read, burst_write, command, query] =
        keys.map(|key| key.given().cloned());
    Frames { read, write, burst_read, burst_write, command, query }
}

pub fn own_frames(
    spi: &Setting<Box<schema::OwnFrames>>,
    i2c: &Setting<Box<schema::OwnFrames>>,
) -> OwnFrames {
    let [spi, i2c] = [spi, i2c].map(|frames| {
        let Some(schema::OwnFrames { read, write, head: _ }) =
            frames.given().map(|frames| &**frames)
        else {
            return [None, None];
        };
        [read, write].map(|frame| frame.given().cloned().map(Box::new))
    });
    OwnFrames { spi, i2c }
}

pub fn checksum(checksum: &schema::Checksum) -> Option<Checksum> {
    let schema::Checksum {
        head,
        bits,
        polynomial,
        init,
        reflect,
        final_xor,
        byte_order,
        starts_at,
        every,
    } = checksum;
    let crc = Crc {
        bits: bits.get()?,
        polynomial: (polynomial.get()? & ones(bits.get()?)) as u32,
        init: init.or(0)?,
        reflect: reflect.or(false)?,
        final_xor: final_xor.or(0)?,
        little_endian: byte_order.or(ByteOrder::Big)? == ByteOrder::Little,
    };
    let (name, description) = (head.name.clone(), head.description.clone());
    Some(Checksum { name, description, crc, starts_at: starts_at.get()?, every: every.get() })
}
