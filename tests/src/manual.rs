//! Compiles and runs the Rust in the manual. `tests/manual.rs` covers the README and the tutorial.

#[doc = include_str!("../../docs/from-arduino.md")]
mod from_arduino {}

#[doc = include_str!("../../docs/machines.md")]
mod machines {}

#[doc = include_str!("../../docs/driver.md")]
mod driver {}

#[doc = include_str!("../../docs/wiring.md")]
mod wiring {}

#[doc = include_str!("../../docs/widgets.md")]
mod widgets {}

#[doc = include_str!("../../docs/menus.md")]
mod menus {}

#[doc = include_str!("../../docs/text.md")]
mod text {}

#[doc = include_str!("../../docs/faults.md")]
mod faults {}

#[doc = include_str!("../../docs/testing.md")]
mod testing {}

#[doc = include_str!("../../docs/products.md")]
mod products {}

#[doc = include_str!("../../docs/input.md")]
mod input {}

#[doc = include_str!("../../docs/settings.md")]
mod settings {}

#[doc = include_str!("../../docs/boards.md")]
mod boards {}

#[doc = include_str!("../../docs/rows.md")]
mod rows {}

#[doc = include_str!("../../docs/schedules.md")]
mod schedules {}
