//! A reading that may be missing.

use lcd_backpack::{Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

const MISSING: &str = "--";

/// What it holds, or `--` for `None`. Draw it or print it, as you would what it holds.
///
/// ```
/// # use lcd_backpack_ui::{Fixed, Maybe};
/// # fn draw(mut row: lcd_backpack::Region<'_>, tenths: Option<i16>) {
/// row.write("Plug ").print(Maybe(tenths.map(|tenths| Fixed::tenths(tenths).unit("°C"))));
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Maybe<T>(pub Option<T>);

impl<T: uDisplay> uDisplay for Maybe<T> {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        match &self.0 {
            Some(value) => value.fmt(f),
            None => f.write_str(MISSING),
        }
    }
}

impl<T: Widget> Widget for Maybe<T> {
    fn render(self, mut area: Region<'_>) {
        match self.0 {
            Some(widget) => widget.render(area),
            None => _ = area.write(MISSING).push_right(),
        }
    }
}
