//! Joins texts into one run of bytes, at compile time.

/// Follows each text. UTF-8 never has this byte.
pub(crate) const END: u8 = 0xFF;

/// Collects bytes. What does not fit is only counted, so an empty one measures.
#[derive(Debug)]
pub struct Packer<'a> {
    bytes: &'a mut [u8],
    length: usize,
}

impl<'a> Packer<'a> {
    /// Fills `bytes` from their start.
    pub const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, length: 0 }
    }

    /// How many bytes it has been given.
    pub const fn length(&self) -> usize {
        self.length
    }

    pub(crate) const fn push(&mut self, byte: u8) {
        if self.length < self.bytes.len() {
            self.bytes[self.length] = byte;
        }
        self.length += 1;
    }

    /// Adds a text.
    pub const fn add(&mut self, text: &str) {
        self.append(text);
        self.push(END);
    }

    /// Adds each of some texts.
    pub const fn add_all(&mut self, mut texts: &[&str]) {
        while let [text, later @ ..] = texts {
            self.add(text);
            texts = later;
        }
    }

    pub(crate) const fn append(&mut self, text: &str) {
        let mut index = 0;
        while index < text.len() {
            self.push(text.as_bytes()[index]);
            index += 1;
        }
    }
}

/// Declares `$name` in flash, holding what `$fill` gives to the packer.
#[doc(hidden)]
#[macro_export]
macro_rules! __packed {
    ($name:ident, |$packer:ident| $fill:expr) => {
        const __LENGTH: usize = {
            let $packer = &mut $crate::__private::Packer::new(&mut []);
            $fill;
            $packer.length()
        };
        $crate::__flash!($name: [u8; __LENGTH] = {
            let mut bytes = [0; __LENGTH];
            let $packer = &mut $crate::__private::Packer::new(&mut bytes);
            $fill;
            bytes
        });
    };
}
