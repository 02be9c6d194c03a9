//! The keys and the picture of a file browser.

use super::prompt::{self, Verdict};
use crate::files::browser::{self, Browser};
use crate::files::source::{FileSource, Name, Names, Sort};
use crate::input::key::Key;
use crate::number::bounds::Pace;
use crate::table::request::{Followed, Item, Request};
use crate::text::{phrase::Phrase, sentence::Sentence};
use crate::value::binding::{Binding, Rejected};
use crate::value::{context::Site, data::Data};
use crate::view::draft::Draft;
use crate::view::layout::View;
use crate::view::press::{Press, Reply, Stroke};
use crate::view::window::{Window, put_arrow};
use crate::view::workspace::Workspace;
use crate::widget::{marquee::scroll, pager::Pager};
use derive_where::derive_where;

/// Its texts are the words for no and yes, the question, and any endings.
#[derive_where(Clone, Copy, Debug; C)]
pub struct Browsing<S: 'static, C> {
    pub(crate) browser: Binding<S, Browser>,
    pub(crate) source: fn(&mut S) -> &mut dyn FileSource,
    pub(crate) command: C,
}

const QUESTION: usize = 2;
const ENDINGS: usize = 3;

/// What lasts only while the browser is open.
#[derive(Clone)]
struct Visit {
    has_begun: bool,
    /// The answer, while there is a question.
    is_yes: Option<bool>,
    /// Whether the card has been read since the last draw. Keys that have queued up share one more read.
    has_read: bool,
    /// The rows that there is room for, once that is known.
    rows: u8,
    /// The first row that was drawn, if their names were.
    drawn_top: Option<u32>,
}

impl Data for Visit {
    const SIZE: usize = <(([bool; 5], u8), u32)>::SIZE;

    fn decode(bytes: &[u8]) -> Self {
        let (([has_begun, is_asking, is_yes, has_read, is_drawn], rows), top) = Data::decode(bytes);
        let (is_yes, drawn_top) = (
            bool::then_some(is_asking, is_yes),
            bool::then_some(is_drawn, top),
        );
        Self {
            has_begun,
            is_yes,
            has_read,
            rows,
            drawn_top,
        }
    }

    fn encode(&self, bytes: &mut [u8]) {
        let flags = [
            self.has_begun,
            self.is_yes.is_some(),
            self.is_yes == Some(true),
            self.has_read,
            self.drawn_top.is_some(),
        ];
        ((flags, self.rows), self.drawn_top.unwrap_or(0)).encode(bytes);
    }
}

/// One call of a browser that may read the card.
struct Call<'a, S: 'static, C> {
    item: &'a Browsing<S, C>,
    state: &'a mut S,
    site: &'a Site,
    visit: &'a mut Visit,
}

impl<S, C: Copy> Call<'_, S, C> {
    fn browser(&mut self) -> Result<&mut Browser, Rejected> {
        self.item
            .browser
            .field_mut(self.state, &self.site.at)
            .ok_or(Rejected::new(""))
    }

    fn source(&mut self) -> &mut dyn FileSource {
        (self.item.source)(self.state)
    }

    fn read(&mut self, request: browser::Request) -> Result<Names, Rejected> {
        let endings = self.site.texts.own(ENDINGS);
        request.read(self.source(), endings)
    }

    fn follow(&mut self) -> Result<(), Rejected> {
        let card = self.source().card();
        if !core::mem::replace(&mut self.visit.has_begun, true) {
            self.browser()?.open(card);
        }
        if self.browser()?.trouble.is_none() {
            self.browser()?.check_card(card)?;
            self.read_missing()?;
        }
        Ok(())
    }

    fn read_missing(&mut self) -> Result<(), Rejected> {
        let rows = if self.visit.rows == 0 {
            4
        } else {
            self.visit.rows.into()
        };
        if let Some(request) = self
            .browser()?
            .settle(rows)
            .filter(|_| !self.visit.has_read)
        {
            let names = self.read(request)?;
            self.browser()?.take(names);
            self.browser()?.settle(rows);
            (self.visit.has_read, self.visit.drawn_top) = (true, None);
        }
        Ok(())
    }

    /// Makes sure that the focused entry is still on the card, and adds it to the path.
    fn choose(&mut self) -> Result<(), Rejected> {
        let request = self.browser()?.recheck();
        let names = self.read(request)?;
        let card = self.source().card();
        self.browser()?.check_card(card)?;
        self.browser()?.choose(&names)
    }

    fn press(&mut self, press: &Press, command: &mut Option<C>) -> Result<Reply, Rejected> {
        let (key, is_turn) = (press.key(), press.key().list_step() != 0);
        if self.browser()?.trouble.is_some() {
            return Ok(if is_turn {
                Reply::Ignore
            } else {
                Reply::Cancel
            });
        }
        let Some(is_yes) = &mut self.visit.is_yes else {
            return self.browse(press);
        };
        match prompt::press(is_yes, key) {
            Verdict::Open => {}
            Verdict::No => self.visit.is_yes = None,
            Verdict::Yes => {
                self.choose()?;
                *command = Some(self.item.command);
                return Ok(Reply::Commit);
            }
        }
        Ok(Reply::Edit)
    }

    fn browse(&mut self, press: &Press) -> Result<Reply, Rejected> {
        let (focus, last) = (self.browser()?.place.focus, self.browser()?.last_row());
        let was_drawn = self
            .visit
            .drawn_top
            .is_some_and(|top| focus.wrapping_sub(top as usize) < self.visit.rows.into());
        let sort = self.browser()?.focused().map(|name| name.sort);
        match (press.key(), press.key().list_step()) {
            (_, step @ (1 | -1)) => {
                let stride = usize::from(press.stride(Pace::Accelerating));
                self.browser()?.place.focus = match step {
                    1 if Some(focus) != last => focus.saturating_add(stride),
                    -1 if focus > 0 => focus.saturating_sub(stride),
                    _ if !press.wraps => return Ok(Reply::Refuse),
                    1 => 0,
                    _ => usize::MAX,
                }
            }
            (Key::Enter | Key::Right, _) if !was_drawn => return Ok(Reply::Ignore),
            (Key::Enter | Key::Right, _) if sort == Some(Sort::File) => {
                self.visit.is_yes = Some(false)
            }
            (Key::Enter | Key::Right, _) if sort == Some(Sort::Folder) => {
                self.choose()?;
                self.browser()?.descend()?;
                self.visit.drawn_top = None;
            }
            _ if self.browser()?.ascend().is_none() => return Ok(Reply::Cancel),
            _ => self.visit.drawn_top = None,
        }
        self.read_missing().map(|()| Reply::Edit)
    }
}

fn draw_question(name: &Name, is_yes: bool, site: &Site, view: &View<'_>) {
    let text = Sentence::filling(site.word(QUESTION), |out| _ = out.write(name.text.as_str()));
    // A long name is wrapped if that shows all of it, and otherwise scrolls.
    let (above, last) = view.area.split_top(view.area.height().saturating_sub(1));
    let mut pager = Pager::phrase(text.phrase());
    above.draw(&mut pager);
    let (area, label) = if pager.has_more || text.phrase().cells(&above) <= above.width().into() {
        view.area.clear();
        (view.area, text.phrase())
    } else {
        (last, Phrase::new(""))
    };
    prompt::draw(
        is_yes,
        site,
        &View {
            area,
            label,
            ..*view
        },
    );
}

fn draw_trouble(text: Phrase<'_>, view: &View<'_>) {
    let mut pager = Pager::phrase(text);
    view.area.draw(&mut pager);
    if pager.has_more {
        view.area.clear();
        scroll(&text, &view.area, view.elapsed);
    }
}

fn draw_folder(browser: &Browser, visit: &mut Visit, view: &View<'_>) {
    let (focus, mut top) = (browser.place.focus, browser.place.top);
    let total = browser.last_row().map_or(usize::MAX, |last| last + 1);
    let rest = &mut view.below_title();
    let height = rest.area.height();
    let mut window = Window::new(rest, &mut top, focus, total);
    (visit.rows, visit.drawn_top) = (height, u32::try_from(top).ok());
    for row in (top..total).take(height.into()) {
        let is_folder = browser
            .name_in(row)
            .is_some_and(|name| name.sort == Sort::Folder);
        let name = match browser.name_in(row) {
            Some(name) => name.text.as_str(),
            None if row == 0 => "..",
            None => {
                visit.drawn_top = None;
                ""
            }
        };
        window.draw_name_ending(
            Phrase::new(name),
            is_folder.then_some('/'),
            row - top,
            row == focus,
        );
    }
}

impl<S, C: Copy> Browsing<S, C> {
    /// Does `work` on the visit in the draft. Stops the browser, with a message, if that fails.
    fn attempt<T>(
        &self,
        state: &mut S,
        site: &Site,
        draft: &mut Draft,
        work: impl FnOnce(&mut Call<'_, S, C>) -> Result<T, Rejected>,
    ) -> Option<T> {
        let visit = &mut draft.editor.get();
        let mut call = Call {
            item: self,
            state,
            site,
            visit,
        };
        let result = work(&mut call);
        if let (Err(trouble), Ok(browser)) = (&result, call.browser()) {
            browser.trouble = Some(*trouble);
        }
        draft.editor.set(visit);
        result.ok()
    }
}

impl<S, C: Copy> Item<S, C> for Browsing<S, C> {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) {
        let at = &site.at;
        match request {
            Request::Show(_, out) => put_arrow(out),
            Request::Follow(state, work, followed) => {
                let outcome = self.attempt(state, site, &mut work.draft, |call| call.follow());
                if outcome.is_none() {
                    **followed = Followed::Moved;
                }
            }
            Request::Press(state, work, Stroke::Key(press), reply) => {
                let press = |call: &mut Call<'_, S, C>| call.press(press, &mut work.command);
                **reply = self
                    .attempt(state, site, &mut work.draft, press)
                    .unwrap_or(Reply::Refuse);
            }
            Request::Draw(state, Workspace { draft, .. }, view) => {
                let Some(browser) = self.browser.field(state, at) else {
                    return;
                };
                let mut visit = draft.editor.get::<Visit>();
                match (browser.trouble, visit.is_yes.zip(browser.focused())) {
                    (Some(trouble), _) => draw_trouble(view.words.get(trouble.text()), view),
                    (_, Some((is_yes, name))) => draw_question(name, is_yes, site, view),
                    _ => draw_folder(browser, &mut visit, view),
                }
                draft.editor.set(&Visit {
                    has_read: false,
                    ..visit
                });
            }
            _ => {}
        }
    }
}
