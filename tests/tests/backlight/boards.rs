//! Every board that the tests run on.

use bd94xx_sim::{Config, Led};
use bd9202_hal::{Frame, Panel, Spi};
use embedded_hal::digital::PinState;

use crate::bench::{BD9413, BD9470, BD9489, bd9202_config, enable, fail_pins};
use crate::rig::{Awaited, Blocking, Driver, Probe, Rig};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Board {
    Bd9202,
    /// No EN, no FAIL pins and no CPUDO.
    BareBd9202,
    /// Two chips, each with its own pins.
    Panel,
    Bd9470,
    Bd9413,
    Bd9489,
    /// No circuit on RT, and so no fault pin.
    BareBd9489,
}

pub const ALL: &[Board] = &[
    Board::Bd9202,
    Board::BareBd9202,
    Board::Panel,
    Board::Bd9470,
    Board::Bd9413,
    Board::Bd9489,
    Board::BareBd9489,
];
pub const MONITORED: &[Board] =
    &[Board::Bd9202, Board::Panel, Board::Bd9470, Board::Bd9413, Board::Bd9489];
pub const BARE: &[Board] = &[Board::BareBd9202, Board::BareBd9489];
pub const READ_BACK: &[Board] = &[Board::Bd9202, Board::Panel];

/// Builds `$board` with the drivers in the modules `$bd9202` and `$bd94xx`, and runs `$test` on it.
macro_rules! run_on {
    ($board:expr, $test:expr, $adapter:ident, $bd9202:path, $bd94xx:path) => {{
        use {$bd94xx as bd94xx, $bd9202 as bd9202};

        let bare = |sim: &bd9202_sim::Simulator| {
            bd9202::Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED))
        };
        let wired = |sim: &bd9202_sim::Simulator| {
            bare(sim).with_enable(enable(sim)).with_fail_pins(fail_pins(sim)).with_read_back()
        };
        let bd9489 = |sim: &bd94xx_sim::Simulator| {
            bd94xx::Bd9489::new(BD9489, sim.stb_pin(), sim.pwm_pin(Led::Led1), sim.delay())
        };
        let bus = bd9202_sim::Bus::new();
        match $board {
            Board::Bd9202 => {
                let sims = vec![bus.attach(bd9202_config())];
                run($test, &mut $adapter(wired(&sims[0])), &sims);
            }
            Board::BareBd9202 => {
                let sims = vec![bus.attach(bd9202_sim::Config::default().without_data_out())];
                run($test, &mut $adapter(bare(&sims[0])), &sims);
            }
            Board::Panel => {
                let sims = [(); 2].map(|()| bus.attach(bd9202_config()));
                run($test, &mut $adapter(Panel::new(sims.each_ref().map(wired))), &sims.to_vec());
            }
            Board::Bd9470 => {
                let sim = bd94xx_sim::Simulator::new(Config::bd9470());
                let chip = bd94xx::Bd9470::new(BD9470, sim.stb_pin(), sim.pwm_pins(), sim.delay());
                run($test, &mut $adapter(chip.with_fail_pin(sim.fail_pin())), &sim);
            }
            Board::Bd9413 => {
                let sim = bd94xx_sim::Simulator::new(Config::bd9413().with_dutyon_tied_high());
                let pwm = sim.pwm_pin(Led::Led1);
                let chip = bd94xx::Bd9413::new(BD9413, sim.stb_pin(), pwm, sim.delay());
                let chip = chip.with_dutyon_tied_high().with_fail_pin(sim.fail_pin());
                run($test, &mut $adapter(chip), &sim);
            }
            Board::Bd9489 => {
                let sim = bd94xx_sim::Simulator::new(Config::bd9489());
                let chip = bd9489(&sim).with_fail_pin(sim.fail_pin(), PinState::High);
                run($test, &mut $adapter(chip), &sim);
            }
            Board::BareBd9489 => {
                let sim = bd94xx_sim::Simulator::new(Config::bd9489());
                run($test, &mut $adapter(bd9489(&sim)), &sim);
            }
        }
    }};
}

/// Runs `test` on each of `boards`, blocking and async. A failure's output ends with the board.
pub fn on(boards: &[Board], test: impl Fn(Driver, &mut Rig)) {
    for board in boards {
        println!("{board:?}, blocking");
        run_on!(board, &test, Blocking, bd9202_hal, bd94xx_hal);
        println!("{board:?}, async");
        run_on!(board, &test, Awaited, bd9202_hal::asynch, bd94xx_hal::asynch);
    }
}

fn run(test: &dyn Fn(Driver, &mut Rig), driver: Driver, sim: &dyn Probe) {
    test(driver, &mut Rig::new(sim));
    assert_eq!(sim.violations(), [""; 0]);
}
