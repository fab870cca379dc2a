//! First contact with a real chip, through Linux spidev. Read `docs/bring-up.md` first.
//!
//! The frame, clock mode and CS polarity have no defaults, and nothing is probed: a wrong guess
//! can write a forbidden address.

mod options;
#[cfg(target_os = "linux")]
mod spidev;

use std::{error::Error, process::ExitCode, thread};

use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Spi, Wiring};
use bd9202_sim::{Config, Simulator};
use clap::Parser;
use embedded_hal::spi::SpiDevice;

use crate::options::Options;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Outcome {
    let frame = Frame::new(options.address_shift, options.read_flag, options.write_flag)?;
    match &options.device {
        None => rehearse(frame, options),
        #[cfg(target_os = "linux")]
        Some(path) => bring_up(Spi::new(spidev::open(path, options)?, frame), options),
        #[cfg(not(target_os = "linux"))]
        Some(_) => Err("spidev needs Linux; --simulate works anywhere".into()),
    }
}

/// Runs against a simulated chip that expects the given frame.
fn rehearse(frame: Frame, options: &Options) -> Outcome {
    let config = Config::default();
    let config = config.with_frame(options.address_shift, options.read_flag, options.write_flag);
    let sim = Simulator::with_config(config);
    bring_up(Spi::new(sim.device(), frame), options)?;
    println!("The simulated chip saw:");
    sim.take_accesses().iter().for_each(|access| println!("{access}"));
    Ok(())
}

fn bring_up(spi: Spi<impl SpiDevice<Error: 'static>>, options: &Options) -> Outcome {
    if options.paired {
        walk(Bd9202::new_paired(spi), options)
    } else {
        walk(Bd9202::new(spi), options)
    }
}

fn walk<D, W>(mut leds: Bd9202<Spi<D>, W>, options: &Options) -> Outcome
where
    D: SpiDevice<Error: 'static>,
    W: Wiring,
{
    let outputs = outputs_with_strings::<W>(&options.skip);
    if outputs.is_empty() {
        return Err("--skip leaves no output to light".into());
    }
    println!("Resetting.");
    leds.reset()?;

    if !options.no_read {
        println!("Writing a pattern with PWM stopped, and reading it back.");
        for (&output, raw) in outputs.iter().zip((0x155..).step_by(0x53)) {
            leds.set_brightness(output, Brightness::saturating_from_raw(raw))?;
        }
        let mismatch = leds.needs_restore()?;
        leds.reset()?;
        if mismatch {
            return Err("the pattern did not read back; PWM was not started. Check EN, CPUVDD, \
                        CPUDO, the CS polarity (in the device tree, if CS is a GPIO), the mode \
                        and the frame"
                .into());
        }
    }

    leds.enable_pwm()?;
    for output in outputs {
        let channel: Channel = output.into();
        println!("{channel:?} at {}/1024.", options.percent.raw());
        leds.set_brightness(output, options.percent)?;
        thread::sleep(options.hold_ms);
        leds.set_brightness(output, Brightness::OFF)?;
    }
    Ok(leds.reset()?)
}

/// Lighting an output that has no string would latch FAIL2 and stop all the others.
fn outputs_with_strings<W: Wiring>(skip: &[Channel]) -> Vec<W::Output> {
    let channels_of_each = Channel::ALL.chunks(Channel::ALL.len() / W::OUTPUTS.len());
    let outputs = W::OUTPUTS.iter().zip(channels_of_each);
    let kept = outputs.filter(|(_, channels)| !channels.iter().any(|led| skip.contains(led)));
    kept.map(|(&output, _)| output).collect()
}
