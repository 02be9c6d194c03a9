//! UTF-8 in a draft, up to the first zero. The draft's cursor counts bytes.

use crate::menu::draft::Draft;
use crate::text::phrase::Phrase;

pub(super) struct Buffer<'a> {
    pub draft: &'a mut Draft,
    capacity: usize,
}

impl<'a> Buffer<'a> {
    pub fn new(draft: &'a mut Draft, capacity: usize) -> Self {
        Self { draft, capacity }
    }

    fn cursor(&self) -> usize {
        self.draft.cursor().into()
    }

    #[inline(never)]
    fn length(&self) -> usize {
        self.draft
            .bytes
            .iter()
            .take(self.capacity)
            .take_while(|&&byte| byte != 0)
            .count()
    }

    #[inline(never)]
    fn part(&self, start: usize, end: usize) -> Phrase<'_> {
        Phrase::utf8(self.draft.bytes.get(start..end).unwrap_or(&[]))
    }

    pub fn whole(&self) -> Phrase<'_> {
        self.part(0, self.length())
    }

    pub fn before(&self) -> Phrase<'_> {
        self.part(0, self.cursor())
    }

    /// What follows the character under the cursor.
    pub fn after(&self) -> Phrase<'_> {
        self.part(self.cursor() + self.current_length(), self.length())
    }

    #[inline(never)]
    pub fn current(&self) -> Option<char> {
        self.part(self.cursor(), self.length()).chars().next()
    }

    #[inline(never)]
    fn current_length(&self) -> usize {
        let mut chars = self.part(self.cursor(), self.length()).chars_from(0);
        chars.next();
        chars.offset
    }

    pub fn has_room_to_replace(&self, c: char) -> bool {
        c != '\0' && self.length() - self.current_length() + c.len_utf8() <= self.capacity
    }

    /// `None` at the end.
    #[inline(never)]
    pub fn forward(&mut self) -> Option<()> {
        let length = self.current_length();
        self.draft.set_cursor((self.cursor() + length) as u8);
        (length > 0).then_some(())
    }

    /// `None` at the start.
    #[inline(never)]
    pub fn back(&mut self) -> Option<()> {
        let is_first_byte = |byte: &u8| byte & 0xC0 != 0x80;
        let start = self
            .draft
            .bytes
            .get(..self.cursor())?
            .iter()
            .rposition(is_first_byte)?;
        self.draft.set_cursor(start as u8);
        Some(())
    }

    /// The room from the cursor on.
    #[inline(never)]
    fn rest(&mut self) -> &mut [u8] {
        let room = self.cursor()..self.capacity;
        self.draft.bytes.get_mut(room).unwrap_or(&mut [])
    }

    /// Ends the text at the cursor.
    pub fn cut(&mut self) {
        self.rest().fill(0);
    }

    /// Takes out the character under the cursor.
    #[inline(never)]
    pub fn remove(&mut self) {
        for _ in 0..self.current_length() {
            self.rest()
                .iter_mut()
                .rev()
                .fold(0, |moving, byte| core::mem::replace(byte, moving));
        }
    }

    /// Puts a character under the cursor, before the one that was there. `None` if there is no room.
    #[inline(never)]
    pub fn insert(&mut self, c: char) -> Option<()> {
        let mut encoded = [0; 4];
        let encoded = c.encode_utf8(&mut encoded);
        if c == '\0' || self.length() + encoded.len() > self.capacity {
            return None;
        }
        for new in encoded.bytes().rev() {
            self.rest()
                .iter_mut()
                .fold(new, |moving, byte| core::mem::replace(byte, moving));
        }
        Some(())
    }
}
