//! The same API for async drivers. [`Fade`] and [`Master`] are the same types as at the root.

mod backlight;

pub use self::backlight::{Backlight, Zones};
pub use crate::supervisor::asynch::Supervisor;
#[doc(no_inline)]
pub use crate::{Fade, Health, Master, Policy, Report};
