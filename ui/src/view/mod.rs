//! What a row sees of the panel: a key, the draft of its edit, and a place to draw.

pub mod bookmarks;
pub mod draft;
pub mod layout;
pub mod press;
pub mod reply;
pub mod typing;
pub mod window;
pub mod workspace;
