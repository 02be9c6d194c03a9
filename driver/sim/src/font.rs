//! Pictures for ROM characters. They resemble a real ROM's, and are not a dump of one.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoFont, iso_8859_1, iso_8859_5, iso_8859_7};
use embedded_graphics::prelude::{OriginDimensions, Point};
use std::collections::HashMap;
use std::sync::LazyLock;

/// `font.txt` draws what the borrowed fonts lack, or draw too tall.
static PICTURES: LazyLock<HashMap<char, [u8; 8]>> = LazyLock::new(|| {
    let borrowed = [
        (&iso_8859_1::FONT_6X10, ' '..='ÿ'),
        (&iso_8859_7::FONT_6X10, 'Α'..='ω'),
        (&iso_8859_5::FONT_6X10, 'Ё'..='ё'),
    ];
    let mut pictures = HashMap::new();
    for (font, range) in borrowed {
        pictures.extend(range.map(|c| (c, crop(font, c))));
    }
    for line in include_str!("font.txt").lines() {
        let mut words = line.split(' ');
        let name = words
            .next()
            .and_then(|word| word.chars().next())
            .expect("a character");
        let row = |art: &str| {
            art.bytes()
                .fold(0, |row, dot| row << 1 | u8::from(dot == b'#'))
        };
        pictures.insert(name, std::array::from_fn(|_| words.next().map_or(0, row)));
    }
    pictures
});

fn crop(font: &MonoFont<'_>, c: char) -> [u8; 8] {
    let per_line = font.image.size().width as usize / 6;
    let index = font.glyph_mapping.index(c);
    let corner = Point::new(
        (index % per_line * 6) as i32,
        (index / per_line * 10) as i32,
    );
    let dark = |x, y| {
        font.image
            .pixel(corner + Point::new(x, y))
            .is_some_and(|p| p.is_on())
    };
    let row = |y| (0..5).fold(0, |row, x| row << 1 | u8::from(dark(x, y)));
    // Accented capitals start one row higher than the rest.
    let top = i32::from(row(0) == 0);
    std::array::from_fn(|y| row(top + y as i32))
}

pub(crate) fn picture(c: char) -> [u8; 8] {
    PICTURES
        .get(&c)
        .copied()
        .unwrap_or(PICTURES[&char::REPLACEMENT_CHARACTER])
}

/// Names the pieces that bar graphs are made of.
pub(crate) fn recognise(rows: [u8; 8]) -> char {
    let solid = rows.iter().rev().take_while(|&&row| row == 0x1F).count();
    if rows[..8 - solid].iter().all(|&row| row == 0) {
        return [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'][solid];
    }
    match rows[0] {
        _ if rows != [rows[0]; 8] => '▒',
        0x10 => '▎',
        0x18 => '▍',
        0x1C => '▋',
        0x1E => '▊',
        _ => '▒',
    }
}
