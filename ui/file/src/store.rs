//! Loading the file, and replacing it.

use crate::source::Source;
use atomic_write_file::AtomicWriteFile;
use lcd_backpack_ui::menu::console::{Setting, export, import};
use lcd_backpack_ui::menu::{Schema, console::Host};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, Item, Key, Value};

const F64_DIGITS: usize = f64::DIGITS as usize;

/// Keeps each setting under its id, as in `volume = 55`. The `host` is your `Menu` or `Headless`.
#[derive(Debug)]
pub struct FileStore {
    path: PathBuf,
    /// As of the last load or save.
    saved: Vec<Setting>,
    warnings: Vec<io::Error>,
}

/// `None` if there is no such file yet.
fn read(path: &Path) -> io::Result<Option<Source>> {
    match Source::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
    }
}

fn text_of(item: &Item) -> Option<String> {
    Some(match item.as_value()? {
        Value::String(text) => text.value().clone(),
        Value::Integer(number) => number.value().to_string(),
        Value::Float(number) => number.value().to_string(),
        Value::Boolean(is_on) => is_on.value().to_string(),
        _ => return None,
    })
}

fn value_of(setting: &Setting) -> Value {
    let (text, number) = (setting.text(), setting.text().parse::<Value>().ok());
    match setting.schema() {
        Schema::Toggle => (setting.number() == Some(1)).into(),
        // A number that TOML would round stays a text.
        Schema::Integer { .. } | Schema::Float { .. } if text.len() <= F64_DIGITS => number
            .filter(|number| number.is_integer() || number.is_float())
            .unwrap_or(text.into()),
        _ => text.into(),
    }
}

impl FileStore {
    /// Loads the file over your defaults, if it exists.
    ///
    /// If it is not TOML, the error names the line, and nothing changes. A line that no row can use gives a
    /// [warning](Self::warnings), and stays in the file.
    pub fn load<S: 'static, C: 'static>(
        path: impl AsRef<Path>,
        host: &mut impl Host<S, C>,
        state: &mut S,
    ) -> io::Result<Self> {
        let (path, mut warnings) = (path.as_ref().to_owned(), Vec::new());
        if let Some(source) = read(&path)? {
            let document = source.document();
            let error = |id: &str, why: &str| {
                source.error(document.key(id).and_then(Key::span), format!("`{id}`{why}"))
            };
            let mut texts = Vec::new();
            for (id, item) in document.iter() {
                let why = " must be a number, a text in quotes, true or false; an id with a point needs quotes too";
                texts.push((id, text_of(item).ok_or_else(|| error(id, why))?));
            }
            while let Err((id, why)) = import(
                host,
                state,
                texts.iter().map(|(id, text)| (*id, text.as_str())),
            ) {
                let id = id.ok_or_else(|| source.error(None, &why))?.to_owned();
                // An option may have been typed with combining accents. A text that is allowed stays as it is.
                if let Some((_, text)) = texts
                    .iter_mut()
                    .find(|(own, text)| *own == id && !is_nfc(text))
                {
                    *text = text.nfc().collect();
                    continue;
                }
                warnings.push(error(&id, &format!(" keeps its default: {why}")));
                texts.retain(|(other, _)| *other != id);
            }
            let known: Vec<_> = export(host, state).map(|setting| setting.id()).collect();
            let unknown = texts
                .iter()
                .filter(|(id, _)| known.iter().all(|known| known != id));
            warnings.extend(unknown.map(|(id, _)| error(id, " is the id of no setting")));
        } else if !std::path::absolute(&path)?.with_file_name("").is_dir() {
            return Err(io::Error::other(format!(
                "{} cannot be made, since its folder does not exist",
                path.display()
            )));
        }
        let saved = export(host, state).collect();
        Ok(Self {
            path,
            saved,
            warnings,
        })
    }

    /// One for each line that the load could not use: an id that no row has, or a value that its row does not allow.
    pub fn warnings(&self) -> &[io::Error] {
        &self.warnings
    }

    /// Replaces the file whole and syncs it, if a setting has changed. Call it on `Event::Save`, or every few seconds.
    ///
    /// Remarks, other ids and a person's edits of other settings stay. A file that is no longer TOML is left alone.
    pub fn save<S: 'static, C: 'static>(
        &mut self,
        host: &impl Host<S, C>,
        state: &S,
    ) -> io::Result<()> {
        let settings: Vec<_> = export(host, state).collect();
        if settings == self.saved {
            return Ok(());
        }
        let mut document = read(&self.path)?.map_or_else(DocumentMut::new, |source| {
            source.document().clone().into_mut()
        });
        // These are the elements that a list has lost.
        let is_gone = |old: &&Setting| settings.iter().all(|new| new.id() != old.id());
        for gone in self.saved.iter().filter(is_gone) {
            document.retain(|key, _| gone.id() != key);
        }
        for setting in &settings {
            let mut value = value_of(setting);
            let line = document
                .iter_mut()
                .find(|(key, _)| setting.id() == key.get());
            match line.and_then(|(_, item)| item.as_value_mut()) {
                Some(_) if self.saved.contains(setting) => {}
                Some(old) => {
                    *value.decor_mut() = old.decor().clone();
                    *old = value;
                }
                None => _ = document.insert(&setting.id().to_string(), value.into()),
            }
        }
        self.replace(&document.to_string()).map_err(|error| {
            io::Error::new(
                error.kind(),
                format!("{} cannot be written: {error}", self.path.display()),
            )
        })?;
        self.saved = settings;
        Ok(())
    }

    fn replace(&self, text: &str) -> io::Result<()> {
        let mut options = AtomicWriteFile::options();
        // A new file may come to hold a password. One that exists keeps its mode.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        // A link stays a link.
        let mut file = options.open(self.path.canonicalize().unwrap_or(self.path.clone()))?;
        file.write_all(text.as_bytes())?;
        file.commit()
    }
}
