//! Just enough executor to test async drivers, and to cancel them.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Runs a future that waits only on the simulator.
pub fn block_on<F: Future>(future: F) -> F::Output {
    cancel_after(usize::MAX, future).expect("the future never finished")
}

/// Runs a future through `suspensions` suspension points and drops it at the next.
///
/// Returns its output if it finished first.
pub fn cancel_after<F: Future>(suspensions: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..=suspensions).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub(crate) async fn suspend() {
    let mut resumed = false;
    poll_fn(|context| {
        if std::mem::replace(&mut resumed, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
