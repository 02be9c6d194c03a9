//! The one editor for toggles, choices and integers of up to 32 bits.

use crate::number::decimal::is_zero;
use crate::table::entry::Entry;
use crate::table::request::{Op, Request};
use crate::table::scale::{Rank, Scale};
use crate::text::flash;
use crate::value::context::{Context, UNIT};
use crate::value::datum::Datum;
use crate::value::{binding::Change, data::Data, schema::Schema};
use crate::view::draft::{EditorState, Touch};
use crate::view::press::{Press, Reply, Stroke};
use crate::view::typing::Typing;
use crate::widget::fixed::Fixed;
use lcd_backpack::Region;

/// The function of every such row.
pub fn serve_integer<S, C>(entry: &Entry<S, C>, request: &mut Request<'_, '_, S, C>) -> Reply {
    let scale = entry.role.value().and_then(|value| value.scale);
    let (Request::Value(state, bytes, op), Some(scale)) = (request, scale) else {
        return Reply::Ignore;
    };
    let row = Context {
        state: *state,
        site: &entry.site,
    };
    let mut number = IntegerEdit {
        scale: flash::load(scale),
        row,
        bytes,
    };
    if let Some(narrow) = number.scale.narrow {
        narrow(row, &mut number.scale.span);
    }
    match op {
        Op::Limit if number.limit() == Change::Changed => return Reply::Refuse,
        Op::Limit | Op::Spell(_) | Op::Parse(_) => {}
        Op::Schema(schema) => **schema = number.scale.schema,
        Op::Show(out) => number.show(out),
        Op::Draw(editor, view) => view.show(|out| {
            // A minus that was typed first has no digits to stand before yet.
            if editor.typing.is_negative && is_zero(number.bytes) {
                out.put('-');
            }
            number.show(out);
        }),
        Op::Press(editor, Stroke::Key(press)) => return number.press(editor, press),
        Op::Press(editor, Stroke::Typed(key)) => {
            return key.type_into_value(number.bytes, &number.scale.schema, &mut editor.typing);
        }
    }
    Reply::Edit
}

/// A value, and the scale of its row as the state has narrowed it.
struct IntegerEdit<'a, S> {
    scale: Scale<S>,
    row: Context<'a, S>,
    bytes: &'a mut Datum,
}

impl<S> IntegerEdit<'_, S> {
    #[inline(never)]
    fn rank(&self) -> Rank {
        Rank::decode(self.bytes) ^ self.scale.zero
    }

    /// Gives the value the nearest rank that the row allows.
    #[inline(never)]
    fn set(&mut self, rank: Rank) -> Change {
        let rank = self.nearest(rank) ^ self.scale.zero;
        let change = Change::when(rank != Rank::decode(self.bytes));
        rank.encode(self.bytes);
        change
    }

    fn limit(&mut self) -> Change {
        self.set(self.rank())
    }

    /// The nearest rank that the row allows.
    #[inline(never)]
    fn nearest(&self, rank: Rank) -> Rank {
        self.scale.span.limit(rank)
    }

    fn press(&mut self, editor: &mut EditorState, press: &Press) -> Reply {
        let sign = press.key().value_step();
        if sign == 0 {
            return match press.usual_reply() {
                // What was typed stays, to be corrected.
                Reply::Commit
                    if editor.typing.has_begun && self.nearest(self.rank()) != self.rank() =>
                {
                    Reply::Refuse
                }
                other => other,
            };
        }
        let mut change = Change::Unchanged;
        for _ in 0..press.stride(self.scale.pace) {
            change = change.or(self.set(self.scale.next_stop(self.rank(), sign)));
        }
        if change == Change::Unchanged {
            if !press.goes_round(self.scale.ends) {
                return Reply::Refuse;
            }
            change = self.set(if sign > 0 { Rank::MIN } else { Rank::MAX });
        }
        editor.typing = Typing::NONE;
        if change == Change::Changed {
            editor.touch = Touch::Turned;
        }
        Reply::Edit
    }

    #[inline(never)]
    fn show(&self, out: &mut Region<'_>) {
        let Context { state, site } = self.row;
        let Schema::Integer { decimals, .. } = self.scale.schema else {
            return site.write_word(u16::decode(self.bytes).into(), out);
        };
        if let Some(format) = self.scale.format {
            return format(state, self.bytes, out);
        }
        let (mut size, is_negative) = self.rank().overflowing_sub(self.scale.zero);
        if is_negative {
            size = size.wrapping_neg();
            out.put('-');
        }
        Fixed::new(size, decimals).write_number(out);
        site.write_word(UNIT, out);
    }
}
