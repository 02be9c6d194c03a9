//! One of a few values, which is edited as its place among them.

use super::editor::Editor;
use crate::panel::press::{Press, Reply, cycle};
use crate::panel::view::View;
use crate::text::flash::{self, Flash};
use crate::value::binding::{Binding, Rejected};
use crate::value::{at::At, context::Context, kind::Kind, schema::Schema, source::Source};
use derive_where::derive_where;
use lcd_backpack::Region;

/// Turns a value into its place, and back.
#[derive_where(Clone, Copy)]
#[derive_where(Debug; T)]
pub struct Places<S: 'static, T: 'static> {
    pub(crate) binding: Binding<S, T>,
    pub(crate) values: Flash<[T]>,
}

impl<S, T: Copy + PartialEq> Source<S> for Places<S, T> {
    type Value = u16;
    const HAS_NAMES: bool = true;

    fn get(&self, state: &S, at: &At, address: &mut Option<usize>) -> Option<u16> {
        let (value, mut place) = (self.binding.read(state, at, address)?, 0u16);
        while flash::get(self.values, place.into())? != value {
            place += 1;
        }
        Some(place)
    }

    fn set(&self, state: &mut S, at: &At, place: u16, rejected: &mut Option<Rejected>) {
        if let Some(value) = flash::get(self.values, place.into()) {
            self.binding.write(state, at, value, rejected);
        }
    }
}

/// Its texts are the names of the options.
#[derive(Clone, Copy, Debug)]
pub struct ChoiceKind {
    pub(crate) count: u16,
}

impl<S> Kind<S> for ChoiceKind {
    type Value = u16;

    fn limit(&self, place: u16, _: Context<'_, S>) -> u16 {
        if place < self.count { place } else { 0 }
    }

    fn schema(&self) -> Schema {
        Schema::Choice { count: self.count }
    }
}

impl<S> Editor<S> for ChoiceKind {
    type State = ();

    fn show(&self, place: &u16, row: Context<'_, S>, out: &mut Region<'_>) {
        row.site.write_word((*place).into(), out);
    }

    fn press(&self, place: &mut u16, _: &mut (), press: Press, _: Context<'_, S>) -> Reply {
        *place = cycle((*place).into(), press.key().value_step(), self.count.into()) as u16;
        press.usual_reply()
    }

    fn draw(&self, place: &u16, _: &(), row: Context<'_, S>, view: &View<'_>) {
        view.show_word(row.site, (*place).into());
    }
}
