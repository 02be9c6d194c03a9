//! Bounds whose errors say what to write instead.

/// What `print` takes: an integer, a `&str`, a heapless `String`, or anything else with ufmt's `uDisplay`.
#[diagnostic::on_unimplemented(
    message = "`print` cannot show a `{Self}`",
    label = "not an integer, a `&str` or a `uDisplay`",
    note = "for a `String`, write `print(text.as_str())`",
    note = "for an `f32`, write `print(Fixed::new(value, 1))`, with `Fixed` from lcd-backpack-ui and the count of decimals",
    note = "for anything with `Display`, use `write!`"
)]
pub trait Print {
    /// Writes it.
    fn print_to<W: ufmt::uWrite>(&self, out: &mut W) -> Result<(), W::Error>;
}

#[diagnostic::do_not_recommend]
impl<T: ufmt::uDisplay> Print for T {
    #[inline(always)]
    fn print_to<W: ufmt::uWrite>(&self, out: &mut W) -> Result<(), W::Error> {
        self.fmt(&mut ufmt::Formatter::new(out))
    }
}

/// What the closure of `draw` may return: nothing, or any value that is `Copy`.
#[diagnostic::on_unimplemented(
    message = "the closure of `draw` must not return a `{Self}`",
    label = "end it with a semicolon, as in `|frame| {{ frame.row(0).write(\"Hello\"); }}`"
)]
pub trait DrawResult {}

#[diagnostic::do_not_recommend]
impl<T: Copy> DrawResult for T {}

/// ufmt's `uwrite!`, which formats as `write!` does in far less flash. It needs no dependency on ufmt.
///
/// ```
/// # use lcd_backpack::{Config, Lcd, Module};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let mut lcd = Lcd::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
/// lcd_backpack::uwrite!(lcd, "{} of {}", 3, 10).unwrap();
/// # module.assert_shows(&["3 of 10"]);
/// ```
#[macro_export]
macro_rules! uwrite {
    ($($arguments:tt)*) => {{
        use $crate::ufmt;
        ufmt::uwrite!($($arguments)*)
    }};
}
