//! The one editor for toggles, choices and integers of up to 32 bits.

use crate::number::bounds::{Span, Stepping};
use crate::panel::draft::{EditorState, Touch};
use crate::panel::press::{Press, Reply, Stroke};
use crate::panel::typing::Typing;
use crate::table::entry::Entry;
use crate::table::request::{Op, Request};
use crate::table::scale::{Rank, Scale};
use crate::text::flash;
use crate::value::context::Context;
use crate::value::datum::{Datum, sized};
use crate::value::{data::Data, schema::Schema};
use crate::widget::fixed::Fixed;
use lcd_backpack::Region;

/// The function of every such row.
pub fn serve_integer<S, C>(entry: &Entry<S, C>, request: &mut Request<'_, '_, S, C>) -> Reply {
    let (Request::Value(state, bytes, op), Some(value)) = (request, entry.role.value()) else {
        return Reply::Ignore;
    };
    let Some(scale) = value.scale.map(flash::load) else {
        return Reply::Ignore;
    };
    let (row, mut span) = (
        Context {
            state: *state,
            site: &entry.site,
        },
        scale.span,
    );
    if let Some(narrow) = scale.narrow {
        narrow(row, &mut span);
    }
    let before = rank(&scale, bytes);
    let after = match op {
        Op::Limit if matches!(scale.schema, Schema::Choice { .. }) && before > span.high => 0,
        Op::Limit => span.limit(before),
        Op::Schema(schema) => {
            **schema = scale.schema;
            before
        }
        Op::Show(out) => {
            show(&scale, bytes, row, out);
            before
        }
        Op::Draw(editor, view) => {
            view.show(|out| {
                // A minus that was typed first has no digits to stand before yet.
                if editor.typing.is_negative && before == scale.zero {
                    out.put('-');
                }
                show(&scale, bytes, row, out);
            });
            before
        }
        Op::Press(editor, Stroke::Key(press)) => {
            return press_key(&scale, span, bytes, editor, *press);
        }
        Op::Press(editor, Stroke::Typed(key)) => {
            let Schema::Integer { integer, decimals } = scale.schema else {
                return Reply::Ignore;
            };
            return Reply::or_refuse(key.type_into_bytes(
                sized(bytes, integer.bytes),
                integer,
                decimals,
                &mut editor.typing,
            ));
        }
    };
    (after ^ scale.zero).encode(*bytes);
    Reply::or_refuse((after == before).then_some(()))
}

fn rank<S>(scale: &Scale<S>, bytes: &Datum) -> Rank {
    Rank::decode(bytes) ^ scale.zero
}

fn press_key<S>(
    scale: &Scale<S>,
    span: Span<Rank>,
    bytes: &mut Datum,
    editor: &mut EditorState,
    press: Press,
) -> Reply {
    let (before, sign) = (rank(scale, bytes), press.key().value_step());
    if sign == 0 {
        return match press.usual_reply() {
            // What was typed stays, to be corrected.
            Reply::Commit if editor.typing.has_begun && !span.contains(before) => Reply::Refuse,
            other => other,
        };
    }
    let stepping = Stepping {
        size: scale.step,
        origin: scale.span.origin(scale.zero),
        ends: scale.ends,
    };
    let Some(after) = span.turn(before, sign, press.stride(scale.pace), stepping) else {
        return Reply::Refuse;
    };
    editor.typing = Typing::NONE;
    if after != before {
        editor.touch = Touch::Turned;
    }
    (after ^ scale.zero).encode(bytes);
    Reply::Edit
}

#[inline(never)]
fn show<S>(scale: &Scale<S>, bytes: &Datum, row: Context<'_, S>, out: &mut Region<'_>) {
    let Schema::Integer { decimals, .. } = scale.schema else {
        return row.site.write_word(u16::decode(bytes).into(), out);
    };
    if let Some(format) = scale.format {
        return format(row.state, bytes, out);
    }
    let (start, rank) = (out.pen(), rank(scale, bytes));
    if rank < scale.zero {
        out.put('-');
    }
    Fixed::new(rank.abs_diff(scale.zero), decimals).write_number(out);
    row.site.write_unit(start, out);
}
