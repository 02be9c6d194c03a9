#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![deny(
    clippy::float_arithmetic,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

// The layers, from the lowest. Each imports only from those before it.
mod number;
mod text;

mod input;
mod widget;

mod value;

mod view;

mod table;

mod console;
mod files;
mod store;

mod edit;

mod rows;

mod nav;

mod panel;

pub mod menu;

pub use input::buttons::{ButtonLayout, Buttons};
pub use input::encoder::{Encoder, Reverse};
pub use input::keypad::{Keypad, Matrix};
pub use input::quadrature::{Detent, Quadrature};
pub use input::timed::Timed;
pub use input::{
    contacts::Contacts, counted::CountedEncoder, key::Key, ladder::Ladder, typed::Input,
};
#[doc(no_inline)]
pub use lcd_backpack::{Icon, Region, Widget};
pub use number::quantity::{Integer, Quantity};
pub use number::unit::Unit;
pub use panel::Panel;
pub use text::{dictionary::Dictionary, phrase::Phrase};
pub use widget::bars::{Bar, CenteredBar, ProgressBar, Sparkline, VerticalBar};
pub use widget::hours::{Hours, TimeOfDay};
pub use widget::marquee::{Marquee, Scroll};
pub use widget::reading::Reading;
pub use widget::text::{Align, Text};
pub use widget::{big::BigDigits, canvas::Canvas, fixed::Fixed, log::Log};
pub use widget::{carousel::Carousel, maybe::Maybe, trend::Trend};
pub use widget::{pager::Pager, spinner::Spinner, time::Time};

/// What the macros expand to. It is no part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::edit::extras::Extras;
    pub use crate::rows::literal::{ChoiceValues, Constructor, Literal};
    pub use crate::rows::mistakes::{no_command, unbound, untyped};
    pub use crate::table::entry::{Node, Slot};
    pub use crate::table::index::{Index, Keyed};
    pub use crate::table::key::field_checksum;
    pub use crate::table::listing::{blanks, count_rows, count_stored, list_rows, list_stored};
    pub use crate::table::page::{Declaration, Written};
    pub use crate::table::stored::{StoredRow, add_up, has_shared_key};
    pub use crate::table::stored::{count_settings, list_settings, sort_settings};
    pub use crate::text::dictionary::{look_up, pack_entries};
    pub use crate::text::flash::Flash;
    #[cfg(target_arch = "avr")]
    pub use crate::text::flash::progmem;
    pub use crate::text::packer::Packer;
}
