use bd94xx_hal::board::bd9489;
use bd94xx_hal::{Bd9413, Bd9470, Bd9489, NoPin};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

fn adim_on_a_bd9470<S>(chip: Bd9470<S, [NoPin; 6], ()>) {
    chip.with_adim(());
}

fn dutyon_on_a_bd9489<S>(chip: Bd9489<S, NoPin, ()>, pin: impl OutputPin) {
    chip.with_dutyon(pin);
}

fn self_restart_on_a_bd9489<S, T: DelayNs, F: InputPin>(chip: &mut Bd9489<S, NoPin, T, F>) {
    chip.wait_for_restart();
}

fn board_of_another_chip(board: bd9489::Board, stb: impl OutputPin) {
    Bd9413::new(board, stb, NoPin, ());
}

fn main() {}
