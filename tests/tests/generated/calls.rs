use arbitrary_int::{u4, u10, u22};
use embassy_futures::block_on;
use workspace_tests::cases::calls::radio::{Error, Radio, Spi, fields::set_tx_in::Ramp};
use workspace_tests::cases::calls::{headed, unwired};
use workspace_tests::recorder::{Failed, Recorder};

fn radio() -> (Recorder, Radio<Spi<Recorder>>) {
    let bus = Recorder::default();
    (bus.clone(), Radio::new(Spi::new(bus)))
}

#[test]
fn a_command_sends_its_opcode_and_its_input() {
    let (bus, mut chip) = radio();
    chip.flush().run().unwrap();
    chip.set_tx().run(|tx| tx.with_timeout(u22::new(0x80)).with_ramp(Ramp::Fast)).unwrap();
    block_on(chip.load().run_async(0x1234, &[0xAA, 0xBB])).unwrap();
    assert_eq!(bus.take(), ["E1", "83 80 01 01", "40 34 12 AA BB"]);
}

#[test]
fn a_reply_can_start_inside_a_byte_or_during_the_opcode() {
    let (bus, mut chip) = radio();
    bus.reply(&[0xFF, 0xFE, 0x5A]).reply(&[0x21]);
    assert_eq!(chip.convert().run(u4::new(0b1010)), Ok(u10::new(0x25A)));
    assert!(chip.nop().run().unwrap().sent());
    assert_eq!(bus.take(), ["01 AF FF", "FF"]);
}

#[test]
fn a_reply_can_end_in_a_slice() {
    let (bus, mut chip) = radio();
    let mut data = [0; 2];
    bus.reply(&[0, 0, 7, 8, 9]);
    assert_eq!((chip.drain().run(&mut data), data), (Ok((7, 2)), [8, 9]));
    assert_eq!(bus.take(), ["90 FF FF FF FF"]);
}

#[test]
fn the_status_of_the_last_frame_that_had_one_is_kept() {
    let (bus, mut chip) = radio();
    assert_eq!(chip.interface().status(), None);
    bus.reply(&[0x01]).reply(&[0x20]);
    chip.flush().run().unwrap();
    chip.payload().write(&[1]).unwrap();
    assert_eq!(chip.interface().status().map(|status| status.into_bits()), Some(0x01));
}

#[test]
fn a_wait_inside_a_transfer_holds_chip_select() {
    let (bus, mut chip) = radio();
    bus.reply(&[0, 0x55]);
    assert_eq!(chip.motion().read(), Ok(0x55));
    assert_eq!(bus.take(), ["02 (wait 35 us) FF"]);
}

#[test]
fn a_memory_takes_an_offset_and_counts_its_slice() {
    let (bus, mut chip) = radio();
    chip.ram().write(0xFD, &[1, 2, 3]).unwrap();
    let mut data = [0; 2];
    bus.reply(&[0, 0, 0, 4, 5]);
    assert_eq!((chip.ram().read(0x10, &mut data), data), (Ok(2), [4, 5]));
    assert_eq!(bus.take(), ["0E FD 02 01 02 03", "1E 10 FF FF FF"]);
}

#[test]
fn a_slice_that_does_not_fit_is_refused_before_anything_is_sent() {
    let (bus, mut chip) = radio();
    let outcomes = [
        chip.ram().write(0xFE, &[1, 2, 3]),
        chip.ram().write(u32::MAX, &[1]),
        // `count-1` cannot say zero.
        chip.ram().write(0, &[]),
        chip.ram().read(256, &mut []).map(drop),
        chip.payload().write(&[0; 33]),
        chip.load().run(0, &[0; 9]),
    ];
    assert_eq!((outcomes, bus.take()), ([Err(Error::OutOfRange); 6], vec![]));
    bus.fail();
    assert_eq!(chip.payload().write(&[0; 32]), Err(Error::Bus(Failed)));
}

#[test]
fn buffers_follow_the_user_s_header_and_commands_wait_with_the_user_s_delay() {
    let bus = Recorder::default();
    let shifted = headed::Frame::new(1, 0, 1).unwrap();
    let mut chip = headed::Headed::new(headed::Spi::new(bus.clone(), shifted, bus.clone()));
    chip.mode().reset().unwrap();
    chip.table().write(2, &[0xAA]).unwrap();
    chip.reset().run().unwrap();
    assert_eq!(bus.take(), ["03 09", "85 AA", "FE", "wait 1500 us"]);

    let mut chip = headed::Headed::new(headed::Spi::fixed(bus.clone(), bus.clone()));
    chip.fifo().write(&[0x68; 70_000]).unwrap();
    assert_eq!(bus.take(), ["80".to_owned() + &" 68".repeat(70_000)]);
}

#[test]
fn a_chip_without_a_bus_hands_its_calls_to_the_user_s_interface() {
    use unwired::{Action, Address, Call, CallInterface, Interface, Route, Unwired};
    struct Log(Vec<String>);

    impl Interface for Log {
        type Error = ();

        fn read(&mut self, _: Address, _: &mut [u8]) -> Result<(), ()> {
            Err(())
        }

        fn write(&mut self, _: Address, _: &[u8]) -> Result<(), ()> {
            Err(())
        }
    }

    impl CallInterface for Log {
        fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, ()> {
            let opcode =
                if let Action::Command { opcode, .. } = call.action { opcode } else { None };
            self.0.push(format!("{} {opcode:?} {:?}", call.name, call.input));
            Ok(call.receive.len() / 2)
        }
    }

    let mut chip = Unwired::new(Log(Vec::new()));
    chip.sleep().run(9).unwrap();
    assert_eq!(chip.log().read(&mut [0; 8]), Ok(4));
    assert_eq!(chip.release().0, ["SLEEP Some(3) [9]", "LOG None []"]);
}
