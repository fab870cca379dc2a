use std::collections::HashMap;

use bd9202_sim::{Bus, Config, Simulator};
use vcd::{Command, ScopeItem, Value};

use crate::{read, write};

/// Each wire's changes as (tick, level), read back from the file.
fn waveforms(sim: &Simulator) -> HashMap<String, Vec<(u64, bool)>> {
    let mut file = Vec::new();
    sim.take_trace().unwrap().write_vcd(&mut file).unwrap();
    let mut parser = vcd::Parser::new(&file[..]);
    let header = parser.parse_header().unwrap();
    assert_eq!(header.timescale, Some((100, vcd::TimescaleUnit::NS)));

    let mut names = HashMap::new();
    for item in &header.find_scope(&["bd9202"]).unwrap().items {
        if let ScopeItem::Var(wire) = item {
            names.insert(wire.code, wire.reference.clone());
        }
    }
    let mut wires = HashMap::<_, Vec<_>>::new();
    let mut now = None;
    for command in parser {
        match command.unwrap() {
            Command::Timestamp(tick) => assert!(now.replace(tick) < Some(tick)),
            Command::ChangeScalar(code, value) => {
                let wire = wires.entry(names[&code].clone()).or_default();
                wire.push((now.unwrap(), value == Value::V1));
            }
            other => panic!("unexpected {other:?}"),
        }
    }
    wires
}

#[test]
fn the_serial_wires_carry_the_frames_in_mode_0() {
    let sim = Simulator::new();
    sim.start_trace();
    write(&sim, &[(0x06, 0x99)]);
    read(&sim, 0x06);

    let wires = waveforms(&sim);
    let sample = |name: &str| {
        let rising_edges = wires["CPUCLK"].iter().filter(|(_, high)| *high);
        rising_edges.fold(0_u32, |bits, (edge, _)| {
            let (_, level) = wires[name].iter().rfind(|(at, _)| at < edge).unwrap();
            bits << 1 | u32::from(*level)
        })
    };
    assert_eq!(sample("CPUDI"), 0x0699_8600);
    assert_eq!(sample("CPUDO"), 0x0000_0099);
    assert_eq!(sample("CPUCS"), 0);
    assert_eq!(wires["CPUCS"].len(), 5, "idle, then two selections");
}

#[test]
fn led_wires_show_the_pulses_of_the_right_chip() {
    let bus = Bus::new();
    let [_, sim] = [(); 2].map(|()| bus.attach(Config::default().with_pwm_clock_hz(1_000_000)));
    sim.start_trace();
    write(&sim, &[(0x06, 0x99), (0x07, 0x01), (0x00, 0x01)]);
    sim.measure();

    let wires = waveforms(&sim);
    // Ten ticks to a clock; the pulse begins one clock after the first wrap.
    assert_eq!(wires["LED3_1"], [(0, false), (10_250, true), (14_340, false)]);
    assert_eq!(wires["LED3_0"], [(0, false)]);
    assert!(sim.take_trace().is_none());
}
