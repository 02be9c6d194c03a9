//! A folder in place of a printer's card.

use lcd_backpack_printer::Card;
use lcd_backpack_ui::menu::{DirEntry, Names, Rejected};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// A folder, whose entries come in the order of their names.
#[derive(Debug)]
pub struct FolderCard(PathBuf);

impl FolderCard {
    /// It fails if the folder cannot be read.
    pub fn open(path: &Path) -> io::Result<Self> {
        fs::read_dir(path).map(|_| Self(path.into()))
    }
}

impl Card for FolderCard {
    fn list(&self, folder: &str, names: &mut Names) -> Result<(), Rejected> {
        let paths: io::Result<Vec<_>> = fs::read_dir(self.0.join(folder))
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths = paths.or(Err(Rejected::new("The card cannot be read")))?;
        paths.sort();
        let _ = paths[names.skip(paths.len())..]
            .iter()
            .try_for_each(|path| {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                names.add(if path.is_dir() {
                    DirEntry::folder(&name)
                } else {
                    DirEntry::file(&name)
                })
            });
        Ok(())
    }
}
