//! Every access that a chip's API can make, and the frame that it takes.

use super::plan::{BusKind, Direction, Load};
use crate::diagnostic::Origin;
use crate::model::*;
use crate::schema::number::Refusal;

/// Names one access. The numbers are positions in the chip's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Register(usize, Direction),
    Burst(usize, Direction),
    /// One of a split value's transfers that spans several registers.
    Value {
        value: usize,
        transfer: usize,
        direction: Direction,
    },
    Buffer(usize, Direction),
    Command(usize),
}

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub subject: Subject,
    pub name: &'a str,
    pub origins: Origins,
    /// `None` for a command.
    pub direction: Option<Direction>,
    /// The addresses that the access can start at.
    pub addresses: Option<Addresses>,
    pub page: Option<u16>,
    pub opcode: Option<u32>,
    pub input: Load,
    pub output: Load,
    pub max_bytes: Option<u32>,
    pub wait: Option<Wait>,
    /// It goes on past its first address, so it takes the burst frames.
    pub is_burst: bool,
    /// The item's own frames, for SPI and for I2C.
    own_frames: [Option<&'a Frame>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Addresses {
    pub first: u32,
    pub count: u32,
    pub stride: u32,
}

impl Addresses {
    pub fn repeated(first: u32, array: Option<&Array>) -> Self {
        let (count, stride) = array.map_or((1, 0), |array| (array.count, array.stride));
        Self { first, count, stride }
    }

    pub fn last(self) -> u32 {
        self.first + (self.count - 1) * self.stride
    }

    /// The lowest of the addresses that is at least `least`.
    pub fn first_from(self, least: u32) -> Option<u32> {
        let steps = least.saturating_sub(self.first).div_ceil(self.stride.max(1));
        (least <= self.last()).then(|| self.first + steps * self.stride)
    }
}

impl<'a> Request<'a> {
    fn new(subject: Subject, name: &'a str, origins: Origins, page: Option<u16>) -> Self {
        let (input, output) = Default::default();
        Self {
            subject,
            name,
            origins,
            direction: None,
            addresses: None,
            page,
            opcode: None,
            input,
            output,
            max_bytes: None,
            wait: None,
            is_burst: false,
            own_frames: [None; 2],
        }
    }

    fn moving(mut self, direction: Direction, load: Load, frames: &'a OwnFrames) -> Self {
        *if direction == Direction::Read { &mut self.output } else { &mut self.input } = load;
        let own_frames = [BusKind::Spi, BusKind::I2c].map(|bus| frames.get(bus, direction));
        Self { direction: Some(direction), own_frames, ..self }
    }

    /// The frame, and whether it stands for the `header_bits` shorthand.
    pub(super) fn frame(
        &self,
        chip: &'a Chip,
        bus: BusKind,
        defaults: &'a Defaults,
    ) -> Result<(&'a Frame, Option<Direction>), Refusal> {
        let shared = chip.bus.frames(bus);
        let own = self.own_frames[bus as usize];
        let Some(direction) = self.direction else {
            let query = shared.query.as_ref().filter(|_| !self.output.is_empty());
            let default = &defaults.command[usize::from(self.opcode.is_some())]
                [usize::from(self.wait.is_some())];
            return Ok((own.or(query).or(shared.command.as_ref()).unwrap_or(default), None));
        };
        let (key, single, burst) = match direction {
            Direction::Read => ("read", &shared.read, &shared.burst_read),
            Direction::Write => ("write", &shared.write, &shared.burst_write),
        };
        if own.is_none() && self.lacks_address(chip) {
            return Err(Refusal::new(format!(
                "`{}` has no `address`, so it needs its own `{key}` frame for {}",
                self.name,
                bus.name()
            ))
            .help(format!(
                "add `address`, or a frame like `{}: {{ {key}: 0xA0 data }}`",
                bus.name().to_lowercase()
            )));
        }
        match (
            own.or(burst.as_ref().filter(|_| self.is_burst)).or(single.as_ref()),
            bus,
            &defaults.header,
        ) {
            (Some(frame), ..) => Ok((frame, None)),
            (None, BusKind::I2c, _) => Ok((&defaults.i2c, None)),
            (None, BusKind::Spi, Some(frames)) => {
                Ok((&frames[direction as usize], Some(direction)))
            }
            (None, BusKind::Spi, None) => Err(Refusal::new(format!(
                "the SPI bus has no `{key}` frame, which `{}` needs",
                self.name
            ))
            .help(format!("add one to `spi`, like `{key}: 1 address:7 data`"))),
        }
    }

    pub fn lacks_address(&self, chip: &Chip) -> bool {
        matches!(self.subject, Subject::Buffer(at, _) if chip.buffers[at].address.is_none())
    }
}

/// The frames that a description need not spell out.
pub(super) struct Defaults {
    i2c: Frame,
    /// For a read and for a write.
    header: Option<[Frame; 2]>,
    /// By whether the command has an opcode, and whether it waits.
    command: [[Frame; 2]; 2],
}

impl Defaults {
    pub fn new(chip: &Chip) -> Self {
        let frame =
            |text: &str| Frame::parse(text, Origin::default()).expect("the defaults are valid");
        let header = chip.bus.header();
        let directions = [Direction::Read, Direction::Write];
        Self {
            i2c: frame(&format!("address:{} data", chip.address_bits.next_multiple_of(8))),
            header: header.map(|header| {
                directions.map(|way| frame(&header.as_frame(chip.address_bits, way)))
            }),
            command: [["data", "in ; wait out"], ["opcode:8 data", "opcode:8 in ; wait out"]]
                .map(|texts| texts.map(frame)),
        }
    }
}

fn directions(access: Access) -> impl Iterator<Item = Direction> {
    let read = access.can_read().then_some(Direction::Read);
    read.into_iter().chain(access.can_write().then_some(Direction::Write))
}

fn fixed(bits: u32) -> Load {
    Load { bits, has_slice: false }
}

impl Chip {
    pub fn requests(&self) -> impl Iterator<Item = Request<'_>> {
        let registers = self
            .registers
            .iter()
            .enumerate()
            .flat_map(|(at, each)| self.register_requests(at, each));
        let bursts =
            self.bursts.iter().enumerate().flat_map(|(at, each)| self.burst_requests(at, each));
        let values =
            self.values.iter().enumerate().flat_map(|(at, each)| self.value_requests(at, each));
        let buffers =
            self.buffers.iter().enumerate().flat_map(|(at, each)| self.buffer_requests(at, each));
        let commands =
            self.commands.iter().enumerate().map(|(at, each)| self.command_request(at, each));
        registers.chain(bursts).chain(values).chain(buffers).chain(commands)
    }

    fn register_requests<'a>(
        &'a self,
        at: usize,
        register: &'a Register,
    ) -> impl Iterator<Item = Request<'a>> {
        let Register { name, origins, page, frames, .. } = register;
        directions(register.access).map(move |direction| Request {
            addresses: Some(Addresses::repeated(register.address, register.array.as_ref())),
            is_burst: self.extent(register) > 1,
            ..Request::new(Subject::Register(at, direction), name, *origins, *page).moving(
                direction,
                fixed(self[register.layout].size),
                frames,
            )
        })
    }

    fn burst_requests<'a>(
        &'a self,
        at: usize,
        burst: &'a Burst,
    ) -> impl Iterator<Item = Request<'a>> {
        let Burst { name, origins, page, frames, .. } = burst;
        directions(burst.access).map(move |direction| Request {
            addresses: Some(Addresses::repeated(burst.address, burst.index(self))),
            is_burst: true,
            ..Request::new(Subject::Burst(at, direction), name, *origins, *page).moving(
                direction,
                fixed(burst.bytes * 8),
                frames,
            )
        })
    }

    fn value_requests<'a>(
        &'a self,
        at: usize,
        value: &'a SplitValue,
    ) -> impl Iterator<Item = Request<'a>> {
        let ways = [(Direction::Read, &value.reads), (Direction::Write, &value.writes)];
        ways.into_iter().flat_map(move |(direction, transfers)| {
            let joined = transfers.iter().enumerate().filter(|(_, words)| words.len() > 1);
            joined.map(move |(transfer, words)| {
                let first = &value.words[words[0]];
                let register = &self[first.register];
                let bits = words
                    .iter()
                    .map(|&word| self[self[value.words[word].register].layout].size)
                    .sum();
                let subject = Subject::Value { value: at, transfer, direction };
                Request {
                    addresses: Some(Addresses::repeated(
                        first.address(self),
                        first.indexed_array(self),
                    )),
                    is_burst: true,
                    ..Request::new(subject, &value.name, value.origins, register.page).moving(
                        direction,
                        fixed(bits),
                        &register.frames,
                    )
                }
            })
        })
    }

    fn buffer_requests<'a>(
        &'a self,
        at: usize,
        buffer: &'a Buffer,
    ) -> impl Iterator<Item = Request<'a>> {
        let Buffer { name, origins, page, frames, .. } = buffer;
        let addresses =
            Addresses { first: buffer.address.unwrap_or(0), count: buffer.extent(self), stride: 1 };
        directions(buffer.access).map(move |direction| Request {
            addresses: (buffer.address.is_some() || buffer.length.is_some()).then_some(addresses),
            max_bytes: buffer.max_bytes,
            is_burst: true,
            ..Request::new(Subject::Buffer(at, direction), name, *origins, *page).moving(
                direction,
                Load { bits: 0, has_slice: true },
                frames,
            )
        })
    }

    fn command_request<'a>(&'a self, at: usize, command: &'a Command) -> Request<'a> {
        let load = |payload: &Payload| Load {
            bits: payload.layout.map_or(0, |layout| self[layout].size),
            has_slice: payload.max_bytes.is_some(),
        };
        Request {
            opcode: command.opcode,
            input: command.input.as_ref().map(load).unwrap_or_default(),
            output: command.output.as_ref().map(load).unwrap_or_default(),
            max_bytes: command.max_bytes(),
            wait: command.wait,
            own_frames: [command.spi.as_ref(), command.i2c.as_ref()],
            ..Request::new(Subject::Command(at), &command.name, command.origins, command.page)
        }
    }
}
