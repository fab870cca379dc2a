//! The serial port of one chip: collects frames, keeps the log and plays injected bus errors.

use crate::{
    Access, BusError, Config, Violation,
    registers::Registers,
    serial::{FRAME_BYTES, FrameFormat, Header},
};

#[derive(Debug)]
pub struct Port {
    format: FrameFormat,
    has_data_out: bool,
    /// The bytes on CPUDI since the chip was selected.
    received: Vec<u8>,
    /// The data byte of the read in progress.
    reply: u8,
    /// Frames are counted from 0, failed ones too.
    frames_begun: usize,
    planned_errors: Vec<(usize, BusError)>,
    error_in_this_frame: Option<BusError>,
    pub accesses: Vec<Access>,
    pub violations: Vec<Violation>,
}

impl Port {
    pub fn new(config: &Config) -> Self {
        Self {
            format: config.frame,
            has_data_out: config.has_data_out,
            received: Vec::new(),
            reply: 0,
            frames_begun: 0,
            planned_errors: Vec::new(),
            error_in_this_frame: None,
            accesses: Vec::new(),
            violations: Vec::new(),
        }
    }

    pub fn plan_error(&mut self, good_frames: usize, error: BusError) {
        let frame = self.frames_begun.saturating_add(good_frames);
        self.planned_errors.push((frame, error));
    }

    pub fn cancel_errors(&mut self) {
        self.planned_errors.clear();
    }

    pub fn begin_frame(&mut self) {
        let due = |&(frame, error)| (frame == self.frames_begun).then_some(error);
        self.error_in_this_frame = self.planned_errors.iter().find_map(due);
        self.frames_begun += 1;
    }

    /// The injected error, once the frame has got as far as that error lets it.
    pub fn check(&self) -> Result<(), BusError> {
        match self.error_in_this_frame {
            Some(BusError::FrameDelivered) if self.received.len() < FRAME_BYTES => Ok(()),
            Some(error) => Err(error),
            None => Ok(()),
        }
    }

    /// Takes a byte from CPUDI and returns the one on CPUDO meanwhile.
    pub fn exchange(&mut self, byte: u8, registers: &Registers) -> u8 {
        self.received.push(byte);
        match self.received[..] {
            [header, _] => {
                self.reply = match self.format.decode(header) {
                    Ok(Header::Read(address)) if self.has_data_out => {
                        registers.0[usize::from(address)]
                    }
                    _ => 0,
                };
                self.reply
            }
            _ => 0,
        }
    }

    /// Logs the frame, and returns it if it was well formed.
    pub fn end_frame(&mut self) -> Option<Access> {
        let frame = match self.received[..] {
            [] => return None,
            [header, data] => self.decode(header, data),
            _ => Err(Violation::WrongLength(self.received.len())),
        };
        self.received.clear();
        self.accesses.extend(frame.ok());
        self.violations.extend(frame.err());
        frame.ok()
    }

    fn decode(&self, header: u8, data: u8) -> Result<Access, Violation> {
        match self.format.decode(header)? {
            Header::Write(address) => Ok(Access::Write { address, data }),
            Header::Read(address) if self.has_data_out => {
                Ok(Access::Read { address, data: self.reply })
            }
            Header::Read(address) => Err(Violation::ReadWithoutDataOut(address)),
        }
    }
}
