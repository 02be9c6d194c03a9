//! On or off.

use super::editor::Editor;
use crate::panel::press::{Press, Reply};
use crate::panel::view::View;
use crate::value::{context::Context, kind::Kind};
use lcd_backpack::Region;

/// Its texts are the words for off and on. Its editor shows in a wizard, and after a refusal.
#[derive(Clone, Copy, Debug)]
pub struct ToggleKind;

impl<S> Kind<S> for ToggleKind {
    type Value = bool;
}

impl<S> Editor<S> for ToggleKind {
    type State = ();

    fn show(&self, on: &bool, row: Context<'_, S>, out: &mut Region<'_>) {
        row.site.write_word((*on).into(), out);
    }

    fn press(&self, on: &mut bool, _: &mut (), press: Press, _: Context<'_, S>) -> Reply {
        *on ^= press.key().value_step() != 0;
        press.usual_reply()
    }

    fn draw(&self, on: &bool, _: &(), row: Context<'_, S>, view: &View<'_>) {
        view.show_word(row.site, (*on).into());
    }
}
