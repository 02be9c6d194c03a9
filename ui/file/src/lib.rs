//! Keeps a menu's settings in a TOML file that a person can read and edit.
//!
//! ```
//! use lcd_backpack_file::FileStore;
//! use lcd_backpack_ui::{field, menu::Menu, pages};
//!
//! struct Radio { volume: u8 }
//! pages! {
//!     static TOP: Page<Radio> = [Number::<u8>::new("Volume", field!(Radio.volume), 0..=100).id("volume")];
//! }
//!
//! # let path = std::env::temp_dir().join(format!("radio-{}.toml", std::process::id()));
//! let (mut menu, mut radio) = (Menu::new(TOP), Radio { volume: 50 });
//! let mut store = FileStore::load(&path, &mut menu, &mut radio)?;
//! radio.volume = 55;
//! store.save(&menu, &radio)?;
//! assert_eq!(std::fs::read_to_string(&path)?, "volume = 55\n");
//! # std::fs::remove_file(path)?;
//! # Ok::<(), std::io::Error>(())
//! ```

mod source;
mod store;

pub use source::Source;
pub use store::FileStore;
