//! A simulated chip with a driver of any kind, behind one interface.

use std::{task::Poll, time::Duration};

use bd9202_sim::{Config, Simulator};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use crate::{
    firmware::{self, Answer, DISCHARGE_US, Firmware, Reply, STARTUP_US},
    script::{Board, Call, Event},
    wish::Wish,
};

pub struct Rig {
    pub sim: Simulator,
    pub wish: Wish,
    board: Board,
    firmware: Firmware,
}

impl Rig {
    pub fn new(board: Board) -> Self {
        let [startup, discharge] =
            [STARTUP_US, DISCHARGE_US].map(|us| Duration::from_micros(us.into()));
        let sim = Simulator::with_config(Config::default().with_enable_timing(startup, discharge));
        Self { firmware: firmware::start(board, &sim), sim, wish: Wish::new(board), board }
    }

    /// `Pending` means that the future was dropped.
    pub fn play(&mut self, event: Event) -> Poll<Reply> {
        if event.brown_out_before {
            self.sim.brown_out();
        }
        if let Call::Restart { en_low_us, take_over } = event.call {
            self.restart(en_low_us, take_over);
            return Poll::Ready(Ok(Answer::Looked));
        }
        if let Some((frame, error)) = event.bus_error {
            self.sim.fail_frame(frame, error);
        }
        self.wish.note(event.call);
        let reply = (self.firmware)(event.call, event.polls.unwrap_or(usize::MAX));
        self.sim.cancel_frame_failures();
        if reply == Poll::Ready(Ok(Answer::Updated)) {
            self.wish.note_success();
        }
        reply
    }

    /// Makes a call that nothing disturbs.
    pub fn call(&mut self, call: Call) -> Answer {
        match (self.firmware)(call, usize::MAX) {
            Poll::Ready(Ok(answer)) => answer,
            other => panic!("{call:?} gave {other:?}"),
        }
    }

    /// The microcontroller restarts, and a new driver knows nothing of the old one.
    fn restart(&mut self, en_low_us: u32, take_over: bool) {
        let take_over = take_over && self.wish.is_on_show();
        self.wish = Wish::new(self.board);
        self.firmware = firmware::start(self.board, &self.sim);
        if take_over {
            if self.call(Call::TakeOver) == Answer::Updated {
                self.wish.adopt(self.sim.registers());
            }
        } else if self.board.has_enable {
            self.sim.enable_pin().set_low().unwrap();
            self.sim.delay().delay_us(en_low_us);
        }
    }
}
