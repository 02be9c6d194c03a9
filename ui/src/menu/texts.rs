//! The texts of a row, in RAM or in flash.

use crate::text::{dictionary::Dictionary, flash::Flash, phrase::Phrase};
use lcd_backpack::Region;

const LABEL: usize = 0;
const ID: usize = 1;
/// Where the item's own texts begin: its unit, its choices and so on.
const OWN: usize = 2;

#[derive(Clone, Copy)]
pub(super) enum Texts {
    /// The item keeps its own.
    Ram {
        label: &'static str,
        id: &'static str,
    },
    /// The label, the id, and then the item's own.
    Flash(Flash<[u8]>),
}

impl Texts {
    pub fn label(&self) -> Phrase<'static> {
        self.get(LABEL, "")
    }

    /// Empty if the row has none.
    pub fn id(&self) -> Phrase<'static> {
        self.get(ID, "")
    }

    /// The text that the item packed as its `number`th, or `in_ram` if it is not packed.
    pub fn own(&self, number: usize, in_ram: &'static str) -> Phrase<'static> {
        self.get(number.wrapping_add(OWN), in_ram)
    }

    /// Writes such a text at the pen.
    #[inline(never)]
    pub fn write(
        &self,
        number: usize,
        in_ram: &'static str,
        words: Dictionary,
        out: &mut Region<'_>,
    ) {
        let text = &mut self.own(number, in_ram);
        words.translate(text);
        text.write(out);
    }

    #[inline(never)]
    fn get(&self, place: usize, in_ram: &'static str) -> Phrase<'static> {
        match *self {
            Self::Flash(texts) => Phrase::among(texts, place),
            Self::Ram { label, id } => Phrase::new(match place {
                LABEL => label,
                ID => id,
                _ => in_ram,
            }),
        }
    }
}
