//! The order of a listing, in which a value comes after those that its row is likely to depend on.

use super::reading::register;
use crate::table::entry::{Limits, Role};
use crate::table::setting::Setting;
use crate::table::walk::Walk;
use crate::value::context::Ranges;
use crate::value::datum::{ZEROS, sized};

/// A listing goes through the table once for each of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Round {
    /// Rows with no condition, and a fixed range.
    Independent,
    /// Of a minimum and a maximum that limit each other, the one that makes room for the other.
    Leading,
    Dependent,
    /// Elements of arrays, which seldom decide anything for other rows.
    Repeated,
}

impl Round {
    pub fn next(self) -> Option<Self> {
        match self {
            Self::Independent => Some(Self::Leading),
            Self::Leading => Some(Self::Dependent),
            Self::Dependent => Some(Self::Repeated),
            Self::Repeated => None,
        }
    }

    pub fn of<S, C>(setting: Setting<'_, S, C>, walk: &Walk<S, C>, state: &S) -> Self {
        let follows_state = setting.info.limits == Limits::FollowState;
        let has_condition = walk
            .way()
            .any(|row| row.has_condition() || matches!(row.role, Role::Wizard(_)));
        if !follows_state && !has_condition {
            Self::Independent
        } else if !setting.entry.site.at.used().is_empty() {
            Self::Repeated
        } else if follows_state && leads(setting, state) == Some(true) {
            Self::Leading
        } else {
            Self::Dependent
        }
    }
}

/// Whether a number lies in that half of its whole range whose end nothing narrows.
fn leads<S, C>(setting: Setting<'_, S, C>, state: &S) -> Option<bool> {
    let number = |mut datum| register(setting.schema(state), sized(&mut datum, setting.info.size));
    let whole = setting.entry.with_ranges(Ranges::Whole);
    let [low, high] = Setting::of(&whole)?.ends(state)?.map(number);
    let [present_low, present_high] = setting.ends(state)?.map(number);
    let mut value = ZEROS;
    setting.read(state, &mut value)?;
    let value = number(value)?;
    let is_high = value.abs_diff(low?) >= value.abs_diff(high?);
    let (is_low_free, is_high_free) = (present_low == low, present_high == high);
    Some(is_low_free != is_high_free && is_high == is_high_free)
}
