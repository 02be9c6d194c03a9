//! The trait for a whole screen of the program's own.

use crate::table::request::{Followed, Item, Request};
use crate::value::{binding::Change, context::Site};
use crate::view::press::{Press, Reply, Stroke};
use crate::view::window::put_arrow;
use lcd_backpack::Region;

/// A whole screen of your own, such as a jog control or a graph.
/// [`FullScreen`](crate::menu::FullScreen) makes a row or a dialog of one.
///
/// It is a constant, so what it must remember goes into the state.
///
/// ```
/// use lcd_backpack_ui::menu::{Pane, Press, Response};
/// use lcd_backpack_ui::{Key, Region, pages};
///
/// struct Lathe { position: i16 }
///
/// #[derive(Clone, Copy)]
/// struct Jog;
///
/// impl Pane<Lathe> for Jog {
///     fn press(&self, lathe: &mut Lathe, press: Press) -> Response<()> {
///         lathe.position += i16::from(press.key().value_step());
///         match press.key() {
///             Key::Enter | Key::Back => Response::Close,
///             _ => Response::Stay,
///         }
///     }
///
///     fn draw(&self, lathe: &Lathe, mut area: Region<'_>, _now_ms: u32) {
///         area.write("At ").print(lathe.position);
///     }
/// }
///
/// pages! {
///     static PAGE: Page<Lathe> = [FullScreen::<Jog>::new("Jog", Jog).no_timeout()];
/// }
/// ```
pub trait Pane<S, C = ()>: Copy + Sync + 'static {
    /// Takes a key. That may be Back, so give the user a way to close it.
    fn press(&self, state: &mut S, press: Press) -> Response<C>;

    /// Draws on the whole of the menu's region, which is blank.
    fn draw(&self, state: &S, area: Region<'_>, now_ms: u32);

    /// Whether it should close without a key. The menu asks on every update.
    fn is_finished(&self, _state: &S) -> bool {
        false
    }
}

/// What a [`Pane`] wants to happen after a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response<C> {
    /// Stay open.
    Stay,
    /// Stay open, and tell the program that the key was [refused](crate::menu::Feedback::Refused).
    Refuse,
    /// Stay open, and hand the program a command.
    Command(C),
    /// Close. As a dialog, it ends as cancelled.
    Close,
    /// Close, having changed settings: `Changed` and `Save` follow. As a dialog, it ends as accepted.
    Commit,
}

/// The item of a pane.
#[derive(Clone, Copy, Debug)]
pub struct PaneItem<P>(pub(crate) P);

impl<S, C, P: Pane<S, C>> Item<S, C> for PaneItem<P> {
    fn serve(&self, _: &Site, request: &mut Request<'_, '_, S, C>) {
        match request {
            Request::Show(_, out) => put_arrow(out),
            Request::Draw(state, _, view) => self.0.draw(state, view.area(), view.now),
            Request::Follow(state, _, followed) if self.0.is_finished(state) => {
                **followed = Followed::Finished
            }
            Request::Press(state, work, Stroke::Key(press), reply) => {
                **reply = match self.0.press(state, *press) {
                    Response::Stay => Reply::Edit,
                    Response::Refuse => Reply::Refuse,
                    Response::Command(command) => {
                        work.command = Some(command);
                        Reply::Edit
                    }
                    Response::Close => Reply::Cancel,
                    Response::Commit => {
                        work.change = Change::Changed;
                        Reply::Commit
                    }
                }
            }
            _ => {}
        }
    }
}
