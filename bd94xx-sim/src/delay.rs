use std::task::Poll;

use crate::board::SharedBoard;

/// A blocking and async `DelayNs` that passes simulated time and returns at once.
///
/// The async delay suspends before the time passes and again after it, so a test can drop the
/// future at either point.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) SharedBoard);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().run_for(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        suspend().await;
        self.0.lock().run_for(ns.into());
        suspend().await;
    }
}

fn suspend() -> impl Future<Output = ()> {
    let mut polls = [Poll::Pending].into_iter();
    std::future::poll_fn(move |context| {
        context.waker().wake_by_ref();
        polls.next().unwrap_or(Poll::Ready(()))
    })
}
