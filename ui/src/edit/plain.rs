//! Rows with no editor.

use crate::panel::{press::Reply, window::put_arrow};
use crate::table::request::{Item, Request};
use crate::value::at::{Callback, Indices};
use crate::value::context::Site;
use lcd_backpack::Region;

/// What a row shows after its label, when that does not depend on the state.
#[derive(Clone, Copy, Debug)]
pub enum Sign {
    None,
    Arrow,
}

impl<S, C> Item<S, C> for Sign {
    fn serve(&self, _: &Site, request: &mut Request<'_, '_, S, C>) -> Reply {
        if let (Self::Arrow, Request::Show(_, out)) = (self, request) {
            put_arrow(out);
        }
        Reply::Ignore
    }
}

/// A function of the program's that writes what a row shows.
pub type Writer<S> = Callback<fn(&S, &mut Region<'_>), fn(&S, Indices, &mut Region<'_>)>;

impl<S, C> Item<S, C> for Writer<S> {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) -> Reply {
        match (self, request) {
            (Self::Plain(write), Request::Show(state, out)) => write(state, out),
            (Self::Indexed(write), Request::Show(state, out)) => {
                write(state, site.at.indices(), out)
            }
            _ => {}
        }
        Reply::Ignore
    }
}
