//! Rows for the program's own editors and panes.

use super::common::{Constructor, declare_value, row_options};
use crate::edit::editor::{Bound, Editor};
use crate::edit::pane::PaneItem;
use crate::table::entry::{Limits, Role};
use crate::table::{page::Declaration, row::Row};
use crate::text::packer::Packer;
use crate::value::{binding::Binding, data::Data};
use derive_where::derive_where;

/// A row of a kind of your own. [`Editor`] has an example.
///
/// Like the stock rows it lies in flash, takes any [`Binding`], and is stored and reached by the console.
#[derive_where(Debug; K)]
#[must_use]
pub struct Custom<S: 'static, K: Editor<S>> {
    row: Row<S>,
    binding: Binding<S, K::Value>,
    kind: K,
}

impl<S, K: Editor<S>> Custom<S, K> {
    /// `kind` edits the value of `binding`.
    pub const fn new(label: &'static str, binding: Binding<S, K::Value>, kind: K) -> Self {
        Self {
            row: Row::new(label),
            binding,
            kind,
        }
    }

    row_options!(with an editor);
}

impl<S, K: Editor<S>> Constructor for Custom<S, K> {
    type Item = Bound<Binding<S, K::Value>, K>;
}

#[doc(hidden)]
impl<S, K: Editor<S>> Custom<S, K> {
    pub const fn declare<C>(&self) -> Declaration<S, C> {
        let (access, size) = (self.binding.access(), K::Value::SIZE);
        declare_value(self.row, access, size, Limits::FollowState)
    }

    pub const fn pack(&self, _: &mut Packer<'_>) {}

    pub const fn item(&self) -> <Self as Constructor>::Item {
        Bound {
            source: self.binding,
            kind: self.kind,
        }
    }
}

/// A row or a dialog that opens a [`Pane`](crate::menu::Pane), which has an example.
#[derive_where(Debug; P)]
#[must_use]
pub struct FullScreen<S, P> {
    row: Row<S>,
    pane: P,
}

impl<S, P: Copy> FullScreen<S, P> {
    /// Its row ends in an arrow.
    pub const fn new(label: &'static str, pane: P) -> Self {
        Self {
            row: Row::new(label),
            pane,
        }
    }

    row_options!();
}

impl<S, P> Constructor for FullScreen<S, P> {
    type Item = PaneItem<P>;
}

#[doc(hidden)]
impl<S, P: Copy> FullScreen<S, P> {
    pub const fn declare<C>(&self) -> Declaration<S, C> {
        Declaration::new(self.row, Role::Pane)
    }

    pub const fn pack(&self, _: &mut Packer<'_>) {}

    pub const fn item(&self) -> PaneItem<P> {
        PaneItem(self.pane)
    }
}
