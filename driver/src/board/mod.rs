//! The boards that can stand between the bus and the controller. Each has a constructor on [`Config`](crate::Config).
//!
//! A board is a type, so a program links the code of its own alone.

mod hooks;
mod lights;
mod mcp;
mod native;
mod script;
mod two;
mod ws0010;

pub use mcp::{Mcp23008, RgbPlate};
pub use native::{Aip31068, St7032, Supply};
pub use two::{TopHalf, TwoControllers};
pub use ws0010::{OledFont, Ws0010};

pub(crate) use hooks::Hooks;

use crate::controller::startup::Cause;
use core::fmt::Debug;

/// A kind of board. Each has a constructor on [`Config`](crate::Config). This trait is sealed.
pub trait Board: Copy + Debug + Hooks {}

/// A [`Board`] whose pins can be given another [`Wiring`](crate::Wiring).
pub trait Wired: Board {}

/// The usual backpack, of [`Config::new`](crate::Config::new).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pcf8574;

impl Board for Pcf8574 {}
impl Wired for Pcf8574 {}

impl Hooks for Pcf8574 {
    const REFRESH: Cause = Cause::Doubt;
}

/// How often a board that cannot be read is sent everything again, unless the program says otherwise.
const REFRESH_MS: u16 = 4000;
