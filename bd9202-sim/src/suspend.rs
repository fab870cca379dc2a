use std::{future, mem, task::Poll};

/// Does `work` between two suspensions, so that a test can drop the future on either side of it.
pub async fn around<T>(work: impl FnOnce() -> T) -> T {
    yield_once().await;
    let result = work();
    yield_once().await;
    result
}

async fn yield_once() {
    let mut yielded = false;
    future::poll_fn(|context| {
        if mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
