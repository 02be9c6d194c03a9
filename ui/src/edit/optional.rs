//! A number that can be switched off.

use super::{editor::Editor, number::NumberKind};
use crate::number::quantity::Quantity;
use crate::text::sentence::Sentence;
use crate::value::{context::Context, kind::Kind, schema::Schema};
use crate::view::layout::View;
use crate::view::press::{Press, Reply};
use crate::view::typing::{Keystroke, Typing};
use derive_where::derive_where;
use lcd_backpack::Region;

/// What a console has for `None`. The row has it as a text too, to be translated.
pub const OFF: &str = "Off";
/// It follows the unit.
const OFF_TEXT: usize = 1;

/// Its texts are the unit and the word for `None`, which lies one step below the range.
#[derive_where(Clone, Copy, Debug; T)]
pub struct OptionalKind<S, T>(pub(crate) NumberKind<S, T>);

impl<S: 'static, T: Quantity> Kind<S> for OptionalKind<S, T> {
    type Value = Option<T>;

    fn limit(&self, value: Option<T>, row: Context<'_, S>) -> Option<T> {
        value.map(|number| self.0.limit(number, row))
    }

    fn schema(&self) -> Schema {
        self.0.schema()
    }

    fn spell(&self, value: &Option<T>, out: &mut Sentence) {
        if value.is_none() {
            out.write(OFF);
        }
    }

    fn parse(&self, text: &str) -> Option<Option<T>> {
        text.eq_ignore_ascii_case(OFF).then_some(None)
    }
}

impl<S: 'static, T: Quantity> Editor<S> for OptionalKind<S, T> {
    type State = Typing;

    fn show(&self, value: &Option<T>, row: Context<'_, S>, out: &mut Region<'_>) {
        match value {
            Some(number) => self.0.show(number, row, out),
            None => row.site.write_word(OFF_TEXT, out),
        }
    }

    fn press(
        &self,
        value: &mut Option<T>,
        typing: &mut Typing,
        press: Press,
        row: Context<'_, S>,
    ) -> Reply {
        let (span, goes_round) = (self.0.span(row), press.goes_round(self.0.ends));
        *value = match (&mut *value, press.key().value_step()) {
            (None, 0) => return press.usual_reply(),
            (None, 1) => Some(span.low),
            (None, _) if goes_round => Some(span.high),
            (None, _) => return Reply::Refuse,
            (Some(number), -1) if *number <= span.low => None,
            (Some(number), 1) if *number >= span.high && goes_round => None,
            (Some(number), _) => return self.0.press(number, typing, press, row),
        };
        *typing = Typing::NONE;
        Reply::Edit
    }

    fn type_in(
        &self,
        value: &mut Option<T>,
        typing: &mut Typing,
        key: &Keystroke,
        row: Context<'_, S>,
    ) -> Reply {
        let mut number = value.unwrap_or(T::ZERO);
        let reply = self.0.type_in(&mut number, typing, key, row);
        if reply == Reply::Edit {
            *value = Some(number);
        }
        reply
    }

    fn draw(&self, value: &Option<T>, typing: &Typing, row: Context<'_, S>, view: &View<'_>) {
        match value {
            Some(number) => self.0.draw(number, typing, row, view),
            None => view.show_word(row.site, OFF_TEXT),
        }
    }
}
