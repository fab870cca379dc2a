use std::{
    pin::pin,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    task::{Context, Wake, Waker},
    time::Duration,
};

use bd9202_sim::{Config, Converter, Fault, Led, Simulator};
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
};
use embedded_hal_async::digital::Wait;

use crate::{DARK, write};

const ALL_ON: (u8, u8) = (0x01, 0xFF);
const H: bool = true;
const L: bool = false;

fn fail_levels(sim: &Simulator) -> [bool; 2] {
    [sim.fail1_pin(), sim.fail2_pin()].map(|mut pin| pin.is_high().unwrap())
}

#[test]
fn faults_act_as_the_two_protection_tables_say() {
    use Converter::Stopped;
    // Fault, FAIL1 and FAIL2, converter, load switch on, on-time, LEDEN afterwards.
    let table = [
        (Fault::UnderVoltage, [H, H], Stopped, true, 0, 0x00),
        (Fault::ThermalShutdown, [H, H], Stopped, true, 0, 0x00),
        (Fault::OverVoltage, [L, H], Stopped, false, 0, 0xFF),
        (Fault::OverCurrent, [L, H], Stopped, false, 0, 0xFF),
        (Fault::OpenString(Led::Led2), [H, L], Stopped, true, 0, 0xFF),
        (Fault::ShortedString(Led::Led7), [H, L], Stopped, true, 0, 0xFF),
    ];
    for (fault, fail, converter, load_switch, on_time, leden) in table {
        let sim = Simulator::new();
        write(&sim, &[ALL_ON]);
        sim.inject(fault);
        assert_eq!(sim.measure(), [on_time; 8], "{fault:?}");
        assert_eq!(fail_levels(&sim), fail, "{fault:?}");
        assert_eq!(sim.status().converter, converter, "{fault:?}");
        assert_eq!(sim.status().load_switch_on, load_switch, "{fault:?}");
        assert_eq!(sim.registers()[1], leden, "{fault:?}");

        sim.remove(fault);
        assert_eq!(sim.measure(), [on_time; 8], "{fault:?} leaves its mark");
        assert_eq!(fail_levels(&sim), fail, "{fault:?} leaves its mark");
    }
}

#[test]
fn writes_are_lost_during_under_voltage() {
    let sim = Simulator::new();
    sim.inject(Fault::UnderVoltage);
    write(&sim, &[ALL_ON]);
    sim.remove(Fault::UnderVoltage);
    assert_eq!(sim.measure(), DARK);
    write(&sim, &[ALL_ON]);
    assert_eq!(sim.measure(), [1024; 8]);
}

#[test]
fn a_fault_latches_only_after_the_filter_time() {
    let short_filter = Config::default().with_fault_filter(Duration::from_micros(10));
    let cases = [(Config::default(), 50, H), (Config::default(), 58, L), (short_filter, 14, L)];
    for (config, micros, fail1) in cases {
        let sim = Simulator::with_config(config);
        for _ in 0..2 {
            sim.inject(Fault::OverVoltage);
            sim.delay().delay_us(micros);
            sim.remove(Fault::OverVoltage);
            sim.delay().delay_us(10);
        }
        assert_eq!(fail_levels(&sim), [fail1, H], "{micros} us");
    }
}

#[test]
fn a_bad_string_is_found_only_while_it_is_driven() {
    let sim = Simulator::new();
    sim.inject(Fault::OpenString(Led::Led1));
    write(&sim, &[(0x01, 0x02), (0x02, 20), (0x00, 0x01)]);
    assert_eq!(sim.measure()[..2], [0, 1024]);
    assert_eq!(fail_levels(&sim), [H, H], "20 clocks are within the filter");

    write(&sim, &[(0x02, 40)]);
    sim.measure();
    assert_eq!((fail_levels(&sim), sim.measure()), ([H, L], DARK));
}

#[test]
fn only_a_long_enough_en_pulse_clears_a_latch() {
    let [startup, discharge] = [2, 5].map(Duration::from_millis);
    let sim = Simulator::with_config(Config::default().with_enable_timing(startup, discharge));
    let pulse_enable = |millis| {
        sim.enable_pin().set_low().unwrap();
        sim.delay().delay_ms(millis);
        sim.enable_pin().set_high().unwrap();
    };
    sim.inject(Fault::OverCurrent);
    sim.measure();
    sim.remove(Fault::OverCurrent);

    write(&sim, &[(0x00, 0x80), (0x00, 0x00), ALL_ON]);
    pulse_enable(4);
    assert_eq!((fail_levels(&sim), sim.registers()[1]), ([L, H], 0xFF));
    pulse_enable(5);
    assert_eq!((fail_levels(&sim), sim.registers()[1]), ([H, H], 0x00));

    write(&sim, &[ALL_ON]);
    assert_eq!(sim.registers()[1], 0x00, "still starting");
    sim.delay().delay_ms(2);
    write(&sim, &[ALL_ON]);
    assert_eq!(sim.measure(), [1024; 8]);
}

#[test]
fn light_returns_as_the_start_up_time_ends() {
    let [startup, discharge] = [500, 5000].map(Duration::from_micros);
    let config = Config::default().with_pwm_clock_hz(1_000_000);
    let sim = Simulator::with_config(config.with_enable_timing(startup, discharge));
    write(&sim, &[ALL_ON]);
    sim.run_to_wrap();

    sim.enable_pin().set_low().unwrap();
    sim.enable_pin().set_high().unwrap();
    assert_eq!(sim.run_to_wrap(), [1024 - 500; 8]);
}

#[test]
fn over_current_limits_the_converter_until_it_latches() {
    let sim = Simulator::new();
    write(&sim, &[ALL_ON]);
    sim.inject(Fault::OverCurrent);
    sim.delay().delay_us(50);
    assert_eq!((sim.status().converter, sim.lit()), (Converter::CurrentLimited, [true; 8]));
    sim.delay().delay_us(8);
    assert_eq!((sim.status().converter, sim.lit()), (Converter::Stopped, [false; 8]));
}

#[derive(Default)]
struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Relaxed);
    }
}

#[test]
fn a_fail_pin_can_be_awaited() {
    let sim = Simulator::new();
    let woken = Arc::new(Woken::default());
    let waker = Waker::from(woken.clone());
    let mut context = Context::from_waker(&waker);
    let [mut a, mut b, mut c, mut d, mut e] = [(); 5].map(|()| sim.fail1_pin());
    let mut fail2 = sim.fail2_pin();
    let (mut low, mut falling) = (pin!(a.wait_for_low()), pin!(b.wait_for_falling_edge()));
    let (mut rising, mut any) = (pin!(c.wait_for_rising_edge()), pin!(d.wait_for_any_edge()));
    let mut other = pin!(fail2.wait_for_low());
    let mut ready =
        |future: std::pin::Pin<&mut dyn Future<Output = _>>| future.poll(&mut context).is_ready();
    assert!(!ready(low.as_mut()) && !ready(falling.as_mut()) && !ready(any.as_mut()));
    assert!(!ready(rising.as_mut()) && !ready(other.as_mut()));

    sim.inject(Fault::OverVoltage);
    sim.measure();
    sim.remove(Fault::OverVoltage);
    let mut high = pin!(e.wait_for_high());
    assert!(woken.0.load(Relaxed));
    assert!(ready(low) && ready(any) && !ready(rising.as_mut()) && !ready(high.as_mut()));

    sim.brown_out();
    assert!(ready(falling), "an edge is remembered after the pin has gone back");
    assert!(ready(rising) && ready(high) && !ready(other));
}
