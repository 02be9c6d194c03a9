//! A row that only shows something.

use crate::table::request::{Item, Request};
use crate::value::at::{Callback, Indices};
use crate::value::context::Site;
use lcd_backpack::Region;

/// A function of the program's that writes what a row shows.
pub type Writer<S> = Callback<fn(&S, &mut Region<'_>), fn(&S, Indices, &mut Region<'_>)>;

impl<S, C> Item<S, C> for Writer<S> {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) {
        match (self, request) {
            (Self::Plain(write), Request::Show(state, out)) => write(state, out),
            (Self::Indexed(write), Request::Show(state, out)) => {
                write(state, site.at.indices(), out)
            }
            _ => {}
        }
    }
}
