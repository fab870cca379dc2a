//! What the calls so far have asked for, whether or not they succeeded.

use std::array;

use crate::script::{Board, Call};

#[derive(Debug)]
pub struct Wish {
    board: Board,
    levels: [u16; 8],
    pwm: bool,
    switched_off: bool,
    powered_down: bool,
    /// The last call that asked for something has succeeded.
    is_done: bool,
    /// A reset, a power cycle or a start of stopped PWM was asked for, and no update has succeeded
    /// since.
    reset_is_due: bool,
    /// PWM was asked to stop, and no update that starts it has succeeded since.
    pwm_was_stopped: bool,
}

impl Wish {
    pub fn new(board: Board) -> Self {
        Self {
            board,
            levels: [0; 8],
            pwm: false,
            switched_off: false,
            powered_down: false,
            is_done: false,
            reset_is_due: true,
            pwm_was_stopped: true,
        }
    }

    /// Asks for what the registers hold, by the datasheet's map.
    pub fn adopt(&mut self, registers: [u8; 18]) {
        self.levels = array::from_fn(|output| match output * 8 / self.outputs() % 8 {
            led if registers[1] >> led & 1 == 1 => 1024,
            led => u16::from_le_bytes([registers[2 + 2 * led], registers[3 + 2 * led]]),
        });
        self.pwm = registers[0] & 1 == 1;
        self.note_success();
    }

    pub fn note(&mut self, call: Call) {
        let has_enable = self.board.has_enable;
        match call {
            Call::NeedsRestore | Call::CheckHealth | Call::ReadRegisters => return,
            Call::Set(output, level) => self.levels[output % self.outputs()] = level,
            Call::SetAll(levels) => self.levels = levels,
            Call::EnablePwm => self.pwm = !self.switched_off,
            Call::DisablePwm => self.pwm = false,
            Call::SwitchOn => {
                (self.pwm, self.switched_off, self.powered_down) = (true, false, false)
            }
            Call::SwitchOff => (self.pwm, self.switched_off) = (false, true),
            Call::Reset => (self.levels, self.pwm, self.reset_is_due) = ([0; 8], false, true),
            Call::PowerUp => self.powered_down = false,
            Call::PowerDown if has_enable => (self.powered_down, self.reset_is_due) = (true, true),
            Call::ClearFault if has_enable => self.reset_is_due = true,
            _ => {}
        }
        self.is_done = false;
        self.pwm_was_stopped |= !self.pwm;
        self.reset_is_due |= self.pwm_was_stopped && self.pwm;
    }

    pub fn note_success(&mut self) {
        self.is_done = true;
        self.reset_is_due = self.powered_down;
        self.pwm_was_stopped = !self.pwm;
    }

    pub fn light(&self) -> [u16; 8] {
        array::from_fn(|led| match self.levels[led * self.outputs() / 8] {
            _ if self.powered_down || self.switched_off => 0,
            level if self.pwm || level == 1024 => level,
            _ => 0,
        })
    }

    pub fn has_pwm(&self) -> bool {
        self.pwm
    }

    pub fn is_on_show(&self) -> bool {
        self.is_done && !self.powered_down
    }

    pub fn allows_reset(&self) -> bool {
        self.reset_is_due
    }

    fn outputs(&self) -> usize {
        if self.board.paired { 4 } else { 8 }
    }
}
