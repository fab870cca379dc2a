//! A panel's power, faults and brown-out check.

use std::{convert::Infallible, time::Duration};

use bd9202_hal::{
    Backlight, Bd9202, Brightness, Enable, FailPins, FaultStatus, Frame, Health, NoPin, Panel,
    PanelError, Spi, Zones, asynch, board::Time,
};
use bd9202_sim::{Bus, Config, Delay, EnablePin, FailPin, Fault, Simulator};
use embassy_futures::block_on;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::{DARK, assert_steady, fail_pins, forget_past, latch, raw, spi};

const TICK: Time = Time::from_millis(250);

/// One wire to the same pin of several chips.
struct Wire<P>(Vec<P>);

impl<P> ErrorType for Wire<P> {
    type Error = Infallible;
}

impl OutputPin for Wire<EnablePin> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.iter_mut().try_for_each(OutputPin::set_low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.iter_mut().try_for_each(OutputPin::set_high)
    }
}

impl InputPin for Wire<FailPin> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.is_low().map(|low| !low)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.iter_mut().any(|pin| pin.is_low() == Ok(true)))
    }
}

fn three_chips() -> [Simulator; 3] {
    let [startup, discharge] = [2, 5].map(Duration::from_millis);
    let bus = Bus::new();
    [(); 3].map(|()| bus.attach(Config::default().with_enable_timing(startup, discharge)))
}

fn enable(sims: &[Simulator]) -> Enable<Wire<EnablePin>, Delay> {
    let pin = Wire(sims.iter().map(Simulator::enable_pin).collect());
    let [startup, discharge] = [2, 5].map(Time::from_millis);
    Enable { pin, delay: sims[0].delay(), startup, discharge }
}

fn light(sims: &[Simulator; 3]) -> [[u16; 8]; 3] {
    sims.each_ref().map(Simulator::measure)
}

#[test]
fn a_shared_en_powers_every_chip_with_one_wait() {
    let sims = three_chips();
    let chips = sims.each_ref().map(|sim| Bd9202::new(spi(sim)).with_fail_pins(fail_pins(sim)));
    let mut panel = Panel::new(chips).with_enable(enable(&sims));
    assert_eq!(panel.fault_status(), Ok([FaultStatus::Unknown; 3]));
    panel.power_up().unwrap();
    assert_eq!(sims[0].elapsed().as_millis(), 5 + 2);
    panel.set_all(&[raw(1024); 24]).unwrap();

    latch(&sims[1], Fault::OverVoltage);
    assert_eq!(panel.fault_status().unwrap().map(FaultStatus::is_fault), [false, true, false]);
    panel.clear_fault().unwrap();
    assert_eq!(light(&sims), [[1024; 8]; 3]);
    assert_eq!(panel.fault_status(), Ok([FaultStatus::Normal; 3]));

    panel.power_down().unwrap();
    sims.iter().for_each(forget_past);
    panel.set_level(raw(300)).unwrap();
    assert_eq!((panel.needs_restore(), panel.check_health(TICK)), (Ok(false), Ok(Health::Dark)));
    assert_eq!(panel.fault_status(), Ok([FaultStatus::Standby; 3]));
    assert!(sims.iter().all(|sim| sim.take_accesses().is_empty() && sim.measure() == DARK));
    panel.switch_on().unwrap();
    assert_eq!(light(&sims), [[300; 8]; 3]);
}

#[test]
fn chips_with_their_own_pins_recover_alone() {
    let sims = three_chips();
    let mut panel = Panel::new(sims.each_ref().map(|sim| {
        let own = enable(std::slice::from_ref(sim));
        Bd9202::new(spi(sim)).with_enable(own).with_fail_pins(fail_pins(sim))
    }));
    panel.set_level(raw(500)).unwrap();
    panel.switch_on().unwrap();
    latch(&sims[2], Fault::OverCurrent);
    forget_past(&sims[0]);

    assert_eq!(panel.check_health(TICK), Ok(Health::Fault));
    panel.recover().unwrap();
    assert_steady(&sims[0], [500; 8]);
    assert_eq!(light(&sims), [[500; 8]; 3]);
    panel.power_down().unwrap();
    assert_eq!(light(&sims), [DARK; 3]);
}

#[test]
fn an_async_panel_recovers_through_shared_pins() {
    use asynch::{Backlight as _, Zones as _};
    let sims = three_chips();
    let fail1 = Wire(sims.iter().map(Simulator::fail1_pin).collect());
    let mut panel = Panel::new(sims.each_ref().map(|sim| asynch::Bd9202::new(spi(sim))))
        .with_enable(enable(&sims))
        .with_fail_pins(FailPins { fail1, fail2: NoPin });
    block_on(async {
        panel.set_zones(&[raw(500); 24]).await.unwrap();
        panel.switch_on().await.unwrap();
        latch(&sims[1], Fault::OverVoltage);
        assert_eq!(panel.fault_status().unwrap().map(FaultStatus::is_fault), [true; 3]);
        assert_eq!(panel.check_health(TICK).await, Ok(Health::Fault));
        panel.recover().await.unwrap();
        assert_eq!(light(&sims), [[500; 8]; 3]);
        panel.switch_off().await.unwrap();
        assert_eq!(light(&sims), [DARK; 3]);
    });
}

#[test]
fn a_dead_chip_does_not_hide_a_brown_out_of_another() {
    let sims = three_chips();
    let mut panel = Panel::new(sims.each_ref().map(|sim| Bd9202::new(spi(sim)).with_read_back()));
    panel.set_level(raw(500)).unwrap();
    panel.switch_on().unwrap();
    assert_eq!(panel.needs_restore(), Ok(false));

    sims[0].inject(Fault::DeadBus);
    assert!(panel.needs_restore().unwrap_err().failed_chips().map(|(chip, _)| chip).eq([0]));
    assert!(panel.check_health(TICK).is_err());
    sims[2].brown_out();
    assert_eq!(panel.check_health(TICK), Ok(Health::PictureLost));
    assert_eq!(panel.needs_restore(), Ok(true));

    sims[1].take_writes();
    panel.flush().unwrap();
    assert_eq!((light(&sims), sims[1].take_writes()), ([[500; 8]; 3], vec![]));
}

#[test]
fn a_picture_comes_from_a_slice_of_the_right_length() {
    let sims = three_chips();
    let mut panel = Panel::new(sims.each_ref().map(|sim| Bd9202::new(spi(sim))));
    let picture: Vec<_> = (0..24).map(|zone| raw(40 * zone)).collect();
    panel.set_zones(&picture).unwrap();
    panel.switch_on().unwrap();

    let error = panel.set_zones(&[Brightness::FULL; 25]).unwrap_err();
    assert_eq!(error, PanelError::PictureLength { zones: 24, given: 25 });
    assert_eq!(error.to_string(), "a picture of 25 brightnesses does not fit 24 zones");
    panel.flush().unwrap();
    assert!(light(&sims).concat().into_iter().map(raw).eq(picture));
    assert_eq!((panel.zone_count(), panel.level()), (24, raw(920)));
}

#[test]
fn a_panel_with_a_shared_en_is_taken_over_without_a_blink() {
    let sims = three_chips();
    let chips = || sims.each_ref().map(|sim| Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED)));
    let mut bootloader = Panel::new(chips());
    bootloader.set_level(raw(700)).unwrap();
    bootloader.switch_on().unwrap();
    sims.iter().for_each(forget_past);

    let mut panel = Panel::new(chips()).with_enable(enable(&sims));
    assert_eq!(panel.check_health(TICK), Ok(Health::Dark));
    panel.take_over_showing(&[raw(700); 24]).unwrap();
    panel.switch_on().unwrap();
    sims.iter().for_each(|sim| assert_steady(sim, [700; 8]));
}
