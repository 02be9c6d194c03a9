//! What a row sees of the panel: a key, the draft of its edit, and a place to draw.

pub mod bookmarks;
pub mod draft;
pub mod press;
pub mod typing;
pub mod view;
pub mod window;
