use std::{array, cell::RefCell};

use bd9202_hal::{Bd9202, Brightness, Frame, Panel, PanelError, Spi, asynch};
use bd9202_sim::{Bus, Config, Fault, Polarity, Simulator};
use embassy_futures::block_on;
use embedded_hal::digital::OutputPin;
use embedded_hal_bus::spi::RefCellDevice;
use inverted_pin::InvertedPin;

use crate::{DARK, raw, spi};

fn light(sims: &[Simulator]) -> Vec<u16> {
    sims.iter().flat_map(Simulator::measure).collect()
}

/// Three chips that share CPUCLK and CPUDI and have no CPUDO, as in the datasheet.
fn check_shared_bus<P: OutputPin>(polarity: Polarity, chip_select: impl Fn(&Simulator) -> P) {
    let bus = Bus::new();
    let config = Config::default().with_chip_select(polarity).without_data_out();
    let sims = [(); 3].map(|()| bus.attach(config.clone()));
    let shared = RefCell::new(bus.clone());
    let mut panel = Panel::new(sims.each_ref().map(|sim| {
        let device = RefCellDevice::new(&shared, chip_select(sim), bus.delay()).unwrap();
        Bd9202::new(Spi::new(device, Frame::ASSUMED))
    }));

    let mut picture: [u16; 24] = array::from_fn(|zone| 44 * zone as u16);
    panel.set_all(&picture.map(raw)).unwrap();
    panel.enable_pwm().unwrap();
    assert_eq!(light(&sims), picture);

    picture[17] = 1024;
    panel.set_brightness(17, Brightness::FULL).unwrap();
    sims[0].brown_out();
    panel.restore().unwrap();
    assert_eq!(light(&sims), picture);

    sims[1].inject(Fault::DeadBus);
    let error = panel.reset().unwrap_err();
    assert!(error.failed_chips().map(|(chip, _)| chip).eq([1]));
    assert_eq!([sims[0].measure(), sims[2].measure()], [DARK; 2]);
    assert!(sims.iter().all(|sim| sim.violations().is_empty()));
}

#[test]
fn zones_on_one_bus_with_active_low_chip_selects() {
    check_shared_bus(Polarity::ActiveLow, Simulator::chip_select_pin);
}

#[test]
fn zones_on_one_bus_with_active_high_chip_selects() {
    check_shared_bus(Polarity::ActiveHigh, |sim| InvertedPin::new(sim.chip_select_pin()));
}

#[test]
fn failing_chips_are_named_and_catch_up_later() {
    let sims = [(); 3].map(|()| Simulator::new());
    let mut panel = Panel::new(sims.each_ref().map(|sim| Bd9202::new(spi(sim))));
    panel.enable_pwm().unwrap();
    sims[0].inject(Fault::DeadBus);
    sims[2].inject(Fault::DeadBus);

    let error = panel.set_all(&[raw(500); 24]).unwrap_err();
    assert_eq!(error.to_string(), "chip 0: bus error: FrameLost; chip 2: bus error: FrameLost");
    assert_eq!(light(&sims), [DARK, [500; 8], DARK].concat());

    sims.iter().for_each(|sim| sim.remove(Fault::DeadBus));
    panel.set_brightness(8, raw(500)).unwrap();
    assert_eq!(light(&sims), [500; 24]);
    panel.disable_pwm().unwrap();
    assert_eq!(light(&sims), [0; 24]);
}

#[test]
fn paired_chips_have_four_zones_each() {
    let sims = [(); 2].map(|()| Simulator::new());
    let mut panel = Panel::new(sims.each_ref().map(|sim| Bd9202::new_paired(spi(sim))));
    panel.set_brightness(5, Brightness::FULL).unwrap();
    assert_eq!(light(&sims), [DARK, [0, 0, 1024, 1024, 0, 0, 0, 0]].concat());
    assert_eq!(panel.brightness(5), Some(Brightness::FULL));

    let error = panel.set_brightness(8, Brightness::FULL).unwrap_err();
    assert_eq!((error, panel.brightness(8)), (PanelError::NoSuchZone(8), None));
    assert_eq!(error.to_string(), "the panel has no zone 8");
}

#[test]
fn an_async_panel_does_the_same() {
    let sims = [(); 2].map(|()| Simulator::new());
    let mut panel = Panel::new(sims.each_ref().map(|sim| asynch::Bd9202::new(spi(sim))));
    block_on(async {
        panel.enable_pwm().await.unwrap();
        sims[0].inject(Fault::DeadBus);
        let error = panel.set_all(&[raw(300); 16]).await.unwrap_err();
        assert!(error.failed_chips().map(|(chip, _)| chip).eq([0]));
        assert_eq!(light(&sims), [DARK, [300; 8]].concat());

        sims[0].remove(Fault::DeadBus);
        sims[1].brown_out();
        assert_eq!(panel.chips_mut()[1].needs_restore().await, Ok(true));
        panel.restore().await.unwrap();
        assert_eq!(light(&sims), [300; 16]);

        panel.set_brightness(15, Brightness::FULL).await.unwrap();
        panel.disable_pwm().await.unwrap();
        assert_eq!(light(&sims), [DARK, [0, 0, 0, 0, 0, 0, 0, 1024]].concat());
    });
}
