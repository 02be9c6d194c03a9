//! Memories as earlier releases left them.

use crate::media::Memory;
use lcd_backpack_sim::Flash;
use lcd_backpack_ui::menu::store::{BlockingFlashStore, Found};
use lcd_backpack_ui::{field, pages};

#[derive(Clone, Debug, PartialEq)]
struct Bed {
    max: u16,
    mode: u8,
    added: u8,
    mesh: [i16; 50],
}

const BLANK: Bed = Bed {
    max: 0,
    mode: 0,
    added: 0,
    mesh: [0; 50],
};

// The images are of these tables, so they must not change.
pages! {
    static NEWER: Page<Bed> = [
        Number::<u16>::new("", field!(Bed.max), 0..=300).id("max"),
        Choice::<u8>::new("", field!(Bed.mode), &[(0, "Off"), (1, "Low"), (2, "High")]).id("mode"),
        Number::<u8>::new("", field!(Bed.added), 0..=99).id("added"),
        Repeat::times("", 50, POINT),
    ];
    static OLDER: Page<Bed> = [
        Number::<u16>::new("", field!(Bed.max), 0..=275).id("max"),
        Choice::<u8>::new("", field!(Bed.mode), &[(0, "Off"), (1, "Low")]).id("mode"),
        Repeat::times("", 50, POINT),
    ];
    static POINT: Page<Bed> = [Number::<i16>::new("", field!(Bed.mesh[_]), -999..=999).id("z")];
}

fn chosen() -> Bed {
    Bed {
        max: 295,
        mode: 2,
        added: 42,
        mesh: core::array::from_fn(|place| place as i16 * 30 - 700),
    }
}

#[test]
fn runs_and_kept_records_load_whole_and_outlast_a_save() {
    let images: [(_, &[u8]); 2] = [
        (
            Memory::eeprom(1024),
            include_bytes!("images/eeprom-1-runs-and-kept.bin"),
        ),
        (
            Memory::Blocking(Flash::new(2)),
            include_bytes!("images/flash-1-runs-and-kept.bin"),
        ),
    ];
    for (mut memory, image) in images {
        memory.bytes_mut().copy_from_slice(image);
        let (mut newer, mut older) = (BLANK, BLANK);
        assert!(memory.clone().store(NEWER).losses(&mut newer).is_empty());
        assert_eq!(newer, chosen());

        let mut store = memory.store(OLDER);
        assert_eq!(store.losses(&mut older), ["max Altered"]);
        assert_eq!(store.cells().take_usage().bytes_written, 0);
        assert_eq!(
            older,
            Bed {
                max: 275,
                mesh: chosen().mesh,
                ..BLANK
            }
        );
        (older.mesh[49], newer.mesh[49]) = (1, 1);
        store.save(&older).unwrap();
        let mut updated = BLANK;
        memory.load(NEWER, &mut updated).unwrap();
        assert_eq!(updated, newer);
    }
}

#[test]
fn single_records_load_although_they_are_longer_than_the_buffer() {
    let (mut flash, mut bed) = (Flash::<1024, 4>::new(3), BLANK);
    flash
        .bytes_mut()
        .copy_from_slice(include_bytes!("images/flash-1-single-records.bin"));
    let mut store = BlockingFlashStore::<_, _, _, 256>::sized(&mut flash, 0..3072, NEWER);
    assert_eq!(store.load(&mut bed), Ok(Found::Settings));
    assert_eq!(
        bed,
        Bed {
            mode: 0,
            added: 0,
            ..chosen()
        }
    );
    store.save(&chosen()).unwrap();
    assert_eq!((store.load(&mut bed), bed), (Ok(Found::Settings), chosen()));
}
