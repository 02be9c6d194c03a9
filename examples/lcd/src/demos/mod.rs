//! Small panels, and a card for the printer.

mod card;
mod clock;
mod gallery;
mod monitor;
mod picture;

pub use card::FolderCard;
pub use clock::Clock;
pub use gallery::Gallery;
pub use monitor::Monitor;
pub use picture::TestPicture;
