//! Records the pins and writes them as a value change dump.

use std::io;

use vcd::TimescaleUnit;

use crate::{
    board::HALF_BIT,
    chip::{Chip, Nanos},
};

const BUS_WIRES: [&str; 3] = ["CPUCLK", "CPUDI", "CPUDO"];
const CLOCK: usize = 0;
const DATA_IN: usize = 1;
const DATA_OUT: usize = 2;

const CHIP_WIRES: [&str; 12] = [
    "CPUCS", "EN", "FAIL1", "FAIL2", "LED1", "LED2", "LED3", "LED4", "LED5", "LED6", "LED7", "LED8",
];

#[derive(Clone, Copy, Debug)]
struct Change {
    time: Nanos,
    wire: usize,
    high: bool,
}

/// A recording of the pins, from [`Simulator::take_trace`](crate::Simulator::take_trace).
#[derive(Clone, Debug)]
pub struct Trace {
    start: Nanos,
    end: Nanos,
    /// The latest level of the bus wires, then of each chip's wires.
    levels: Vec<Option<bool>>,
    changes: Vec<Change>,
}

impl Trace {
    pub(crate) fn starting_at(start: Nanos) -> Self {
        let mut trace = Self { start, end: start, levels: Vec::new(), changes: Vec::new() };
        for wire in [CLOCK, DATA_IN, DATA_OUT] {
            trace.record(start, wire, false);
        }
        trace
    }

    /// Records a byte in SPI mode 0, most significant bit first.
    pub(crate) fn record_byte(&mut self, mut time: Nanos, data_in: u8, data_out: u8) {
        for bit in (0..8).rev() {
            self.record(time, DATA_IN, data_in >> bit & 1 == 1);
            self.record(time, DATA_OUT, data_out >> bit & 1 == 1);
            self.record(time + HALF_BIT, CLOCK, true);
            time += 2 * HALF_BIT;
            self.record(time, CLOCK, false);
        }
    }

    pub(crate) fn record_chip(&mut self, time: Nanos, index: usize, chip: &Chip) {
        let status = chip.status();
        let pins = [
            chip.selected == chip.selecting_level(),
            chip.enabled(),
            !status.fail1_low,
            !status.fail2_low,
        ];
        let first_wire = BUS_WIRES.len() + index * CHIP_WIRES.len();
        for (wire, high) in (first_wire..).zip(pins.into_iter().chain(chip.lit())) {
            self.record(time, wire, high);
        }
    }

    fn record(&mut self, time: Nanos, wire: usize, high: bool) {
        self.end = self.end.max(time);
        if wire >= self.levels.len() {
            self.levels.resize(wire + 1, None);
        }
        if self.levels[wire].replace(high) != Some(high) {
            self.changes.push(Change { time, wire, high });
        }
    }

    /// Writes the recording as VCD, which PulseView and GTKWave open.
    ///
    /// The wires have the chip's pin names, and an LED wire is high while the LED is lit. With
    /// several chips, their own wires end in `_0`, `_1` and so on. The resolution is 100 ns.
    pub fn write_vcd(&self, output: impl io::Write) -> io::Result<()> {
        let mut vcd = vcd::Writer::new(io::BufWriter::new(output));
        vcd.timescale(HALF_BIT as u32, TimescaleUnit::NS)?;
        vcd.add_module("bd9202")?;
        let ids = self.wire_names().map(|name| vcd.add_wire(1, &name));
        let ids = ids.collect::<io::Result<Vec<_>>>()?;
        vcd.upscope()?;
        vcd.enddefinitions()?;

        // Each wire is in order by itself, but the bus and the chips record in turns.
        let mut changes = self.changes.clone();
        changes.sort_by_key(|change| change.time);
        let tick = |time: Nanos| (time - self.start) / HALF_BIT;
        for moment in changes.chunk_by(|a, b| tick(a.time) == tick(b.time)) {
            vcd.timestamp(tick(moment[0].time))?;
            for change in moment {
                vcd.change_scalar(ids[change.wire], change.high)?;
            }
        }
        // Viewers draw a level only up to the last timestamp.
        vcd.timestamp(tick(self.end) + 1)?;
        vcd.flush()
    }

    fn wire_names(&self) -> impl Iterator<Item = String> {
        let chips = (self.levels.len() - BUS_WIRES.len()) / CHIP_WIRES.len();
        let chip_wires = (0..chips).flat_map(move |chip| {
            CHIP_WIRES.map(|name| match chips {
                1 => name.to_owned(),
                _ => format!("{name}_{chip}"),
            })
        });
        BUS_WIRES.map(str::to_owned).into_iter().chain(chip_wires)
    }
}
