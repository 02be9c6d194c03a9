//! The boards that can stand between the bus and the controller. Each has a constructor on [`Config`](crate::Config).
//!
//! A board is a type, so a program links the code of its own alone.

mod backpacks;
mod native;

pub use crate::chip::native::Supply;
pub use crate::config::model::{Hardware, Model};
pub use crate::config::pair::{Board, Pcf8574, Wired};
pub use crate::port::two::TopHalf;
pub use backpacks::{Mcp23008, OledFont, RgbPlate, TwoControllers, Ws0010};
pub use native::{Aip31068, St7032};
