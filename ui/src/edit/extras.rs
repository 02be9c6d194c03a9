//! What options that few rows have add to any kind of row.

use crate::panel::draft::Touch;
use crate::panel::press::{Reply, Stroke};
use crate::panel::view::View;
use crate::table::page::Declaration;
use crate::table::request::{Item, Op, Request, Traits, serve};
use crate::table::row::{Row, Steps, Template};
use crate::text::{flash::Flash, sentence::Sentence};
use crate::value::context::Site;
use derive_where::derive_where;

/// Those options of one row.
#[derive_where(Clone, Copy, Debug)]
pub struct Extras<S> {
    traits: Traits,
    steps: Steps,
    template: Option<Template<S>>,
}

impl<S> Extras<S> {
    /// `None` if the row has none.
    pub const fn of<C>(declaration: &Declaration<S, C>) -> Option<Self> {
        let Row {
            traits,
            steps,
            template,
            ..
        } = declaration.row;
        if traits.are_usual() && template.is_none() && !matches!(steps, Steps::Live) {
            return None;
        }
        Some(Self {
            traits,
            steps,
            template,
        })
    }

    /// The body of such a row's function.
    #[inline(always)] // There `self` is a constant, so a row links only the options that it has.
    pub fn serve<C, I: Item<S, C>>(
        self,
        site: &Site,
        request: &mut Request<'_, '_, S, C>,
        item: Flash<I>,
    ) -> Reply {
        match (self.template, &mut *request) {
            (_, Request::Describe(traits)) => {
                **traits = self.traits;
                Reply::Ignore
            }
            (Some(Template { number, fill }), Request::Draw(state, draft, view)) => {
                let text =
                    Sentence::filling(site.word(number), |out| fill(state, site.at.indices(), out));
                // A setter's refusal has taken the place of the label.
                let label = if draft.rejected.is_some() {
                    view.label
                } else {
                    text.phrase()
                };
                let view = View { label, ..**view };
                serve(site, &mut Request::<S, C>::Draw(state, draft, &view), item)
            }
            _ if self.steps == Steps::Live => serve_live(site, request, item),
            _ => serve(site, request, item),
        }
    }
}

/// Turns each step of the value into a write.
fn serve_live<S, C, I: Item<S, C>>(
    site: &Site,
    request: &mut Request<'_, '_, S, C>,
    item: Flash<I>,
) -> Reply {
    if let Request::Value(state, value, Op::Press(_, stroke @ Stroke::Key(_))) = request
        && stroke.is_for_value()
    {
        // A step from a value that nobody knows could send the machine anywhere.
        let (room, address) = (&mut { **value }, &mut None);
        if serve(
            site,
            &mut Request::<S, C>::Value(state, room, Op::Read(address)),
            item,
        ) == Reply::Refuse
        {
            return Reply::Refuse;
        }
    }
    match (serve(site, request, item), request) {
        (Reply::Edit, Request::Value(_, _, Op::Press(editor, Stroke::Key(_))))
            if editor.touch == Touch::Turned =>
        {
            Reply::Apply
        }
        (reply, _) => reply,
    }
}
