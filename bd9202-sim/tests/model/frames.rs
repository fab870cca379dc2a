use std::{
    pin::pin,
    task::{Context, Waker},
};

use bd9202_sim::{BusError, Config, Fault, Simulator, Violation};
use embedded_hal::spi::{Operation, SpiDevice};

use crate::{read, write};

#[test]
fn registers_start_at_zero_and_keep_only_their_used_bits() {
    let sim = Simulator::new();
    assert_eq!(sim.registers(), [0; 18]);
    write(&sim, &[(0x00, 0x7F), (0x01, 0xFF)]);
    assert_eq!([read(&sim, 0x00), read(&sim, 0x01)], [0x03, 0xFF]);
    for low in (0x02..=0x10).step_by(2) {
        write(&sim, &[(low, 0xFF), (low + 1, 0xFF)]);
        assert_eq!([read(&sim, low), read(&sim, low + 1)], [0xFF, 0x03]);
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn pwmrst_clears_the_rest_stays_set_and_loses_writes() {
    let sim = Simulator::new();
    write(&sim, &[(0x01, 0xFF), (0x06, 0x99), (0x00, 0x83), (0x02, 0x55)]);
    assert_eq!(read(&sim, 0x00), 0x80);
    assert_eq!(sim.registers()[1..], [0; 17]);

    write(&sim, &[(0x00, 0x00), (0x02, 0x55)]);
    assert_eq!(sim.registers()[..3], [0x00, 0x00, 0x55]);
}

#[test]
fn bad_frames_are_recorded_and_change_nothing() {
    let cases: [(&[u8], _); 5] = [
        (&[0x12, 0x01], Violation::ForbiddenAddress(0x12)),
        (&[0xBF, 0x00], Violation::ForbiddenAddress(0x3F)),
        (&[0x41, 0x01], Violation::UnknownHeader(0x41)),
        (&[0x01], Violation::WrongLength(1)),
        (&[0x02, 0x99, 0x01], Violation::WrongLength(3)),
    ];
    for (frame, violation) in cases {
        let sim = Simulator::new();
        sim.device().write(frame).unwrap();
        assert_eq!(sim.violations(), [violation]);
        assert_eq!(sim.registers(), [0; 18]);
        assert_eq!(sim.take_accesses(), []);
    }
}

#[test]
fn a_frame_may_be_split_over_operations() {
    let sim = Simulator::new();
    let (mut spi, mut data, mut both) = (sim.device(), [0], [0; 2]);
    let mut store = [Operation::Write(&[0x06]), Operation::DelayNs(50), Operation::Write(&[0x99])];
    spi.transaction(&mut store).unwrap();
    let mut load = [Operation::Write(&[0x86]), Operation::Read(&mut data)];
    spi.transaction(&mut load).unwrap();
    spi.transfer(&mut both, &[0x86]).unwrap();

    assert_eq!((data, both), ([0x99], [0x00, 0x99]));
    let log: Vec<_> = sim.take_accesses().iter().map(|a| a.to_string()).collect();
    assert_eq!(log, ["W 06 99", "R 06 99", "R 06 99"]);
}

#[test]
fn another_frame_can_be_configured() {
    let sim = Simulator::with_config(Config::default().with_frame(1, 0x00, 0x01));
    let mut frame = [0x06 << 1, 0];
    sim.device().write(&[0x06 << 1 | 1, 0x99]).unwrap();
    sim.device().transfer_in_place(&mut frame).unwrap();
    assert_eq!((sim.registers()[6], frame[1]), (0x99, 0x99));
}

#[test]
#[should_panic = "a flag overlaps the address"]
fn an_ambiguous_frame_is_refused() {
    let _ = Config::default().with_frame(2, 0x80, 0x00);
}

#[test]
fn reading_without_cpudo_is_a_violation() {
    let sim = Simulator::with_config(Config::default().without_data_out());
    write(&sim, &[(0x01, 0xFF)]);
    assert_eq!(read(&sim, 0x01), 0);
    assert_eq!(sim.violations(), [Violation::ReadWithoutDataOut(0x01)]);
}

#[test]
fn a_failed_frame_is_lost_or_delivered_as_asked() {
    let sim = Simulator::new();
    sim.fail_frame(1, BusError::FrameLost);
    sim.fail_frame(2, BusError::FrameDelivered);
    sim.fail_frame(4, BusError::FrameLost);
    let results = [2, 4, 6, 8].map(|address| sim.device().write(&[address, 1]).err());
    let errors = [BusError::FrameLost, BusError::FrameDelivered].map(Some);
    assert_eq!(results, [None, errors[0], errors[1], None]);

    sim.cancel_frame_failures();
    write(&sim, &[(10, 1)]);
    assert_eq!(sim.take_writes(), [(2, 1), (6, 1), (8, 1), (10, 1)]);
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_dead_bus_fails_until_it_is_mended() {
    let sim = Simulator::new();
    sim.inject(Fault::DeadBus);
    for _ in 0..2 {
        assert_eq!(sim.device().write(&[1, 1]), Err(BusError::FrameLost));
    }
    sim.remove(Fault::DeadBus);
    write(&sim, &[(1, 2)]);
    assert_eq!(sim.take_writes(), [(1, 2)]);
}

#[test]
fn an_async_frame_can_be_dropped_before_or_after_it_is_sent() {
    for (polls, expected) in [(1, 0x00), (2, 0x84)] {
        let sim = Simulator::new();
        let mut spi = sim.device();
        let mut frame = pin!(embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0x01, 0x84]));
        for _ in 0..polls {
            let mut context = Context::from_waker(Waker::noop());
            assert!(frame.as_mut().poll(&mut context).is_pending());
        }
        assert_eq!(sim.registers()[1], expected);
    }
}
