//! What the board equations take and return: units, dividers, timers and the range error.

mod divider;
pub(crate) mod range;
mod text;
mod timer;
mod units;

pub use divider::{Divider, Thresholds};
pub use range::{Parameter, RangeError};
pub use timer::Timer;
pub use units::{Capacitance, Current, Duty, Frequency, Resistance, Time, Voltage};

#[doc(inline)]
pub use crate::__checked as checked;
