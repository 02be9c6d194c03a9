//! How transfers become I²C steps. Nothing here knows how a controller is started.

pub mod lights;
pub mod mcp;
pub mod native;
pub mod pcf;
pub mod pins;
pub mod traits;
pub mod two;
