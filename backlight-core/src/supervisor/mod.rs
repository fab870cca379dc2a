//! Keeps a backlight lit through faults, within limits.

pub(crate) mod asynch;
mod blocking;
mod policy;
mod rules;

pub use self::{blocking::Supervisor, policy::Policy};
use crate::{Brightness, Health};

/// What a call of [`Supervisor::supervise`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Report {
    /// It found nothing to mend. Only [`Health::Good`] is an all-clear.
    Watching(Health),
    /// The picture was lost, and it wrote it again.
    Restored,
    /// The picture has been lost repeatedly. It wrote it again, no brighter than this limit.
    Dimmed(Brightness),
    /// A fault had latched, and it began a restart to clear it. Later reports tell if that worked.
    Restarted,
    /// A failure has come back, and it is waiting before the next attempt. This is the health now.
    Waiting(Health),
    /// The attempts are used up, and this was the last failure. Every call reports this until
    /// [`Supervisor::reset`].
    GaveUp(Health),
}

/// The methods that do no I/O, which the blocking and the async supervisor share.
macro_rules! methods_without_io {
    () => {
        /// Supervises `backlight` by [`Policy::DEFAULT`]. Nothing is sent.
        pub const fn new(backlight: B) -> Self {
            Self { backlight, rules: Rules::new(Policy::DEFAULT) }
        }

        /// Replaces the policy.
        #[must_use]
        pub const fn with_policy(mut self, policy: Policy) -> Self {
            self.rules.policy = policy;
            self
        }

        /// The most that is shown, whatever brightness is set. It is [`Brightness::FULL`] until the
        /// supervisor lowers it, and only [`reset`](Self::reset) raises it again.
        pub const fn limit(&self) -> Brightness {
            self.rules.limit()
        }

        /// Forgets every failure and lifts the limit, which shows at the next `supervise` or
        /// `set_level`. If the supervisor had given up, call `switch_on` afterwards.
        pub const fn reset(&mut self) {
            self.rules.reset();
        }

        /// The backlight inside.
        pub const fn backlight(&self) -> &B {
            &self.backlight
        }

        /// The backlight inside, for its own methods or for a new picture. What you set there is
        /// not subject to the [`limit`](Self::limit), except a [`Master`](crate::Master)'s picture.
        pub const fn backlight_mut(&mut self) -> &mut B {
            &mut self.backlight
        }

        /// Gives the backlight back, and leaves it as it is.
        pub fn release(self) -> B {
            self.backlight
        }
    };
}

use methods_without_io;
