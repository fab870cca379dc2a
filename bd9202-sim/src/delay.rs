use crate::{board::SharedBoard, suspend};

/// A blocking and async `DelayNs` that passes simulated time and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) SharedBoard);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().run_for(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        suspend::around(|| self.0.lock().run_for(ns.into())).await;
    }
}
