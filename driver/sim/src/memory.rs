//! The controller's RAM, registers and instruction set.

#[derive(Clone, Debug)]
pub(crate) struct Memory {
    pub ddram: [u8; 80],
    pub cgram: [u8; 64],
    pub counter: u8,
    pub in_cgram: bool,
    pub eight_bit: bool,
    pub two_lines: bool,
    pub tall: bool,
    pub on: bool,
    pub underline: bool,
    pub blink: bool,
    pub increment: bool,
    pub follow: bool,
    /// How far the display has moved left.
    pub shift: u8,
    /// Whether the data register holds the byte at the counter.
    pub prefetched: bool,
}

impl Memory {
    pub fn after_reset() -> Self {
        Self {
            ddram: [b' '; 80],
            cgram: std::array::from_fn(|i| (i * 73 + 41) as u8),
            counter: 0,
            in_cgram: false,
            eight_bit: true,
            two_lines: false,
            tall: false,
            on: false,
            underline: false,
            blink: false,
            increment: true,
            follow: false,
            shift: 0,
            prefetched: false,
        }
    }

    pub fn line_length(&self) -> u8 {
        if self.two_lines { 40 } else { 80 }
    }

    pub fn ddram_index(&self, address: u8) -> Option<usize> {
        match (self.two_lines, address) {
            (false, 0..=0x4F) | (true, 0..=0x27) => Some(address.into()),
            (true, 0x40..=0x67) => Some(usize::from(address) - 0x40 + 40),
            _ => None,
        }
    }

    /// The DDRAM address shown at a place on the glass, if that line is driven.
    pub fn shown_at(&self, (line, place): (u8, u8)) -> Option<u8> {
        let driven = self.on && (self.two_lines || line == 0) && place < self.line_length();
        driven.then(|| line * 0x40 + (place + self.shift) % self.line_length())
    }

    /// The CGRAM bytes that a character code shows.
    pub fn glyph_rows(&self, code: u8) -> Option<std::ops::Range<usize>> {
        let (slot, rows) = if self.is_tall() {
            (code & 6, 11)
        } else {
            (code & 7, 8)
        };
        let first = usize::from(slot) * 8;
        (code < 0x10).then_some(first..first + rows)
    }

    pub fn is_tall(&self) -> bool {
        self.tall && !self.two_lines
    }

    pub fn at_counter(&mut self) -> Option<&mut u8> {
        if self.in_cgram {
            return self.cgram.get_mut(usize::from(self.counter));
        }
        self.ddram_index(self.counter).map(|i| &mut self.ddram[i])
    }

    pub fn count(&mut self, up: bool) {
        let next = self.counter.wrapping_add(if up { 1 } else { 0xFF });
        self.counter = match (self.two_lines, up, self.counter) {
            _ if self.in_cgram => next & 0x3F,
            (true, true, 0x27) => 0x40,
            (true, true, 0x67) | (false, true, 0x4F) => 0,
            (true, false, 0x40) => 0x27,
            (true, false, 0) => 0x67,
            (false, false, 0) => 0x4F,
            _ => next & 0x7F,
        };
    }

    pub fn shift_display(&mut self, left: bool) {
        self.shift = (self.shift + if left { 1 } else { 79 }) % 80;
    }

    pub fn execute(&mut self, code: u8) {
        let bit = |n: u8| code >> n & 1 == 1;
        match code {
            0 => {}
            1..=3 => {
                if code == 1 {
                    self.ddram.fill(b' ');
                    self.increment = true;
                }
                (self.counter, self.in_cgram, self.shift, self.prefetched) = (0, false, 0, false);
            }
            0x04..=0x07 => (self.increment, self.follow) = (bit(1), bit(0)),
            0x08..=0x0F => (self.on, self.underline, self.blink) = (bit(2), bit(1), bit(0)),
            0x10..=0x17 => {
                self.count(bit(2));
                self.prefetched = !self.in_cgram;
            }
            0x18..=0x1F => self.shift_display(!bit(2)),
            0x20..=0x3F => (self.eight_bit, self.two_lines, self.tall) = (bit(4), bit(3), bit(2)),
            0x40..=0x7F => {
                (self.counter, self.in_cgram, self.prefetched) = (code & 0x3F, true, true)
            }
            0x80.. => (self.counter, self.in_cgram, self.prefetched) = (code & 0x7F, false, true),
        }
    }
}
