use super::{BusKind, Crc, Direction, Frame, StartsAt};

#[derive(Debug, Default, PartialEq)]
pub struct Bus {
    pub description: String,
    pub spi: Option<Spi>,
    pub i2c: Option<I2c>,
}

#[derive(Debug, PartialEq)]
pub struct Spi {
    pub description: String,
    pub header: Option<Header>,
    pub frames: Frames,
    pub filler: u8,
    pub unverified: Option<String>,
}

/// The shorthand for `read` and `write` frames that are a header and then the data.
#[derive(Debug, PartialEq)]
pub struct Header {
    pub bits: u32,
    pub address_shift: u32,
    pub read_flag: u128,
    pub write_flag: u128,
    pub read_dummy_bytes: u32,
}

#[derive(Debug, PartialEq)]
pub struct I2c {
    pub description: String,
    pub address: u128,
    pub frames: Frames,
}

/// The frames that a bus gives for each kind of access.
#[derive(Debug, PartialEq)]
pub struct Frames {
    pub read: Option<Frame>,
    pub write: Option<Frame>,
    pub burst_read: Option<Frame>,
    pub burst_write: Option<Frame>,
    pub command: Option<Frame>,
    pub query: Option<Frame>,
}

/// An item's own frames on each bus, for a read and for a write.
#[derive(Debug, Default, PartialEq)]
pub struct OwnFrames {
    pub spi: [Option<Box<Frame>>; 2],
    pub i2c: [Option<Box<Frame>>; 2],
}

#[derive(Debug, PartialEq)]
pub struct Checksum {
    pub name: String,
    pub description: String,
    pub crc: Crc,
    pub starts_at: StartsAt,
    /// In bits of data.
    pub every: Option<u32>,
}

impl Bus {
    pub fn kinds(&self) -> impl Iterator<Item = BusKind> + use<> {
        let spi = self.spi.as_ref().map(|_| BusKind::Spi);
        spi.into_iter().chain(self.i2c.as_ref().map(|_| BusKind::I2c))
    }

    pub fn frames(&self, bus: BusKind) -> &Frames {
        let frames = match bus {
            BusKind::Spi => self.spi.as_ref().map(|spi| &spi.frames),
            BusKind::I2c => self.i2c.as_ref().map(|i2c| &i2c.frames),
        };
        frames.unwrap_or(const { &Frames::NONE })
    }

    pub fn header(&self) -> Option<&Header> {
        self.spi.as_ref()?.header.as_ref()
    }

    pub(super) fn is_basic(&self) -> bool {
        self.spi.as_ref().is_none_or(|spi| spi.header.is_some() && spi.filler == 0)
            && self.kinds().all(|bus| *self.frames(bus) == Frames::NONE)
    }
}

impl Spi {
    /// The name of the generated `Frame` constant.
    pub fn frame_name(&self) -> &'static str {
        if self.unverified.is_some() { "ASSUMED" } else { "DEFAULT" }
    }

    /// The name of the constructor that takes its frames from the description.
    pub fn constructor_name(&self) -> &'static str {
        match (&self.unverified, &self.header) {
            (Some(_), _) => "assumed",
            (None, Some(_)) => "fixed",
            (None, None) => "new",
        }
    }
}

impl Header {
    /// The frame that the shorthand stands for.
    pub fn as_frame(&self, address_bits: u32, direction: Direction) -> String {
        let is_read = direction == Direction::Read;
        let flag = if is_read { self.read_flag } else { self.write_flag };
        let digits = format!("{flag:00$b}", self.bits as usize);
        let (above, rest) =
            digits.split_at((self.bits - self.address_shift - address_bits) as usize);
        let below = &rest[address_bits as usize..];
        let dummy = match self.read_dummy_bytes * u32::from(is_read) {
            0 => String::new(),
            bytes => format!("any:{}", 8 * bytes),
        };
        format!("{above} address:{address_bits} {below} {dummy} data")
    }
}

impl Frames {
    pub const NONE: Self = Self {
        read: None,
        write: None,
        burst_read: None,
        burst_write: None,
        command: None,
        query: None,
    };

    /// Each frame that is given, with its key.
    pub fn by_key(&self) -> impl Iterator<Item = (&'static str, &Frame)> {
        let Self { read, write, burst_read, burst_write, command, query } = self;
        let keys = ["read", "write", "burst_read", "burst_write", "command", "query"];
        let frames = keys.into_iter().zip([read, write, burst_read, burst_write, command, query]);
        frames.filter_map(|(key, frame)| Some((key, frame.as_ref()?)))
    }
}

impl OwnFrames {
    pub fn get(&self, bus: BusKind, direction: Direction) -> Option<&Frame> {
        [&self.spi, &self.i2c][bus as usize][direction as usize].as_deref()
    }
}

impl Crc {
    pub fn parity(is_odd: bool) -> Self {
        Self {
            bits: 1,
            polynomial: 1,
            init: 0,
            reflect: false,
            final_xor: is_odd.into(),
            little_endian: false,
        }
    }
}
