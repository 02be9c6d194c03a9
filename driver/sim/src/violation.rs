//! The datasheets' rules, and reports of breaking them.

use std::{fmt, time::Duration};

/// A rule that a driver can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// A transfer arrived while the controller was busy, and was dropped.
    Busy,
    /// RS or R/W changed as E rose, or while it was high.
    SetUp,
    /// RS, R/W or written data changed as E fell.
    Hold,
    /// The expander pulled a data pin low while the controller drove it high, or drove it as an output at all.
    Contention,
    /// RAM was read with no address set, cursor shift or read before it, or a controller with I²C of its own was read.
    InvalidRead,
    /// RAM was accessed at an address that does not exist.
    Address,
    /// The two halves of a byte differed in RS or R/W. Recovery from a broken-off byte cannot avoid this.
    MixedHalves,
    /// E was pulsed while RS, R/W or written data was on a pin that is an input.
    Floating,
    /// A register that does not exist was used, or a control byte had stray bits.
    Register,
    /// Both controllers of a module showed a cursor.
    TwoCursors,
}

/// A broken rule, and when it was broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    pub(crate) rule: Rule,
    pub(crate) at: Duration,
}

impl Violation {
    /// The rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The virtual time.
    pub fn at(&self) -> Duration {
        self.at
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} violated at {:?}", self.rule, self.at)
    }
}
