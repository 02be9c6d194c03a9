//! Settings over a reset, a power cut and damage, on each shape of memory.

use crate::media::Memory;
use crate::settings::*;
use lcd_backpack_sim::{BadRead, Flash, FragileEeprom};
use lcd_backpack_tests::sample;
use lcd_backpack_ui::menu::store::*;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{field, pages};

/// Every kind of setting. The stored images are of this table, so it must not change.
pub static ALL: Table = table![
    TARGET,
    HUGE,
    MODE,
    NAME,
    DATE,
    Locked::new(
        "Admin",
        |_| 191,
        table![
            DAYS,
            Number::<f32>::new("Gain", field!(Settings.gain), -5.0..=5.0)
                .id("gain")
                .step(0.1),
            TextInput::<64>::new("Secret", field!(Settings.secret))
                .id("secret")
                .masked()
                .when(|_| false),
        ]
    )
    .id("admin"),
    Repeat::new(
        "Zone",
        field!(Settings.zones),
        table![Toggle::new("Used", field!(Settings.zones[_].on)).id("on")]
    ),
];

/// Settings of which each differs from the one before.
pub fn numbered(n: u8) -> Settings {
    let mut settings = Settings {
        target: 50 + i16::from(n),
        huge: i128::MIN + i128::from(n),
        mode: [Mode::Off, Mode::Cool][usize::from(n % 2)],
        name: "Ünal!"[..2 + usize::from(n % 4)].try_into().unwrap(),
        date: [2000 + u16::from(n % 99), 2, 28],
        days: n % 8,
        gain: 0.123 - f32::from(n) / 64.0,
        secret: "hunter2".repeat(1 + usize::from(n % 9))[..]
            .try_into()
            .unwrap(),
        ..Settings::default()
    };
    settings.zones[usize::from(n % 3)].on = false;
    settings
}

pub fn loaded(memory: &mut Memory) -> (Found, Settings) {
    let mut settings = Settings::default();
    (memory.load(ALL, &mut settings).unwrap(), settings)
}

pub fn after_saves(mut memory: Memory, saves: u8) -> Memory {
    (0..saves).for_each(|n| memory.save(ALL, &numbered(n)).unwrap());
    memory.take_usage();
    memory
}

#[test]
fn every_kind_comes_back_and_an_unchanged_save_writes_nothing() {
    for mut memory in Memory::with_sectors() {
        assert_eq!(loaded(&mut memory), (Found::Erased, Settings::default()));
        for n in 0..40 {
            memory.save(ALL, &numbered(n)).unwrap();
            assert!(memory.take_written());
            assert_eq!(loaded(&mut memory), (Found::Settings, numbered(n)));
            memory.save(ALL, &numbered(n)).unwrap();
            assert!(!memory.take_written());
        }
    }
}

#[test]
fn the_images_of_version_1_load_and_can_be_saved_over() {
    let images: [(_, &[u8], _); 4] = [
        (
            Memory::eeprom(1024),
            include_bytes!("images/eeprom-1.bin"),
            2,
        ),
        (
            Memory::Async(Flash::new(2)),
            include_bytes!("images/flash-1.bin"),
            2,
        ),
        (
            Memory::Blocking(Flash::new(3)),
            include_bytes!("images/flash-1-generations.bin"),
            6,
        ),
        (
            Memory::Wide(Flash::new(2)),
            include_bytes!("images/flash-1-wide-words.bin"),
            6,
        ),
    ];
    for (mut memory, image, last) in images {
        memory.bytes_mut().copy_from_slice(image);
        for n in last..last + 9 {
            assert_eq!(loaded(&mut memory), (Found::Settings, numbered(n)));
            memory.save(ALL, &numbered(n + 1)).unwrap();
        }
    }
}

#[test]
fn a_cut_at_any_step_leaves_the_old_values_or_the_new_and_the_next_save_works() {
    for memory in Memory::all() {
        // So many go round the flash, and so through every way in which it moves and erases.
        for saves in 0..7 {
            let before = after_saves(memory.clone(), saves);
            let (old, new) = (loaded(&mut before.clone()).1, numbered(saves));
            for cut in 0.. {
                let mut memory = before.cut_after(cut);
                let outcome = memory.save(ALL, &new);
                memory.clear_faults();
                let first = loaded(&mut memory.clone()).1;
                if outcome.is_ok() {
                    assert!(first == new && cut > 30);
                    break;
                }
                assert!(matches!(outcome, Err(StoreError::Medium(_))), "{outcome:?}");
                assert!(first == old || first == new, "{saves} {cut} {first:?}");
                // The power goes again, in the load or the save that would have mended it.
                memory.cut_power_after(cut * 7 % 900);
                assert_eq!(loaded(&mut memory).1, first, "{saves} {cut}");
                let _ = memory.save(ALL, &numbered(50));
                memory.clear_faults();
                let second = loaded(&mut memory).1;
                assert!(
                    second == first || second == numbered(50),
                    "{saves} {cut} {second:?}"
                );
                memory.save(ALL, &numbered(51)).unwrap();
                assert_eq!(loaded(&mut memory).1, numbered(51), "{saves} {cut}");
            }
        }
    }
}

#[test]
fn a_flipped_bit_costs_no_value_and_is_mended_before_another_flips() {
    for memory in Memory::all() {
        for saves in [1, 4, 5] {
            let (whole, last) = (after_saves(memory.clone(), saves), numbered(saves - 1));
            let bits = whole.bytes().len() * 8;
            for bit in sample((0..bits).step_by(3)) {
                let mut memory = whole.clone();
                // The second is as far away as the same bit of the other copy might be.
                for bit in [bit, (bit + [bits / 2, 1600, 2400][bit % 9 / 3]) % bits] {
                    memory.bytes_mut()[bit / 8] ^= 1 << (bit % 8);
                    assert_eq!(
                        loaded(&mut memory),
                        (Found::Settings, last.clone()),
                        "{saves} {bit}"
                    );
                }
                if bit % 13 == 0 {
                    memory.save(ALL, &numbered(9)).unwrap();
                    assert_eq!(loaded(&mut memory).1, numbered(9), "{saves} {bit}");
                }
            }
        }
    }
}

#[test]
fn one_bad_read_anywhere_in_a_load_or_a_save_costs_nothing() {
    for (memory, how) in Memory::all().into_iter().flat_map(|memory| {
        [
            (memory.clone(), BadRead::Failed),
            (memory, BadRead::Garbled),
        ]
    }) {
        for saves in [1, 2, 3] {
            let saved = after_saves(memory.clone(), saves);
            for good in 0.. {
                let (mut memory, mut settings) = (saved.clone(), Settings::default());
                memory.spoil_reads(good, 1, how);
                let mut store = memory.store(ALL);
                assert_eq!(
                    (store.load(&mut settings), settings),
                    (Ok(Found::Settings), numbered(saves - 1)),
                    "{good} {how:?}"
                );
                let outcome = store.save(&numbered(7));
                let reads = memory.take_usage().reads;
                memory.clear_faults();
                let after = loaded(&mut memory).1;
                assert!(
                    after == numbered(7) || (outcome.is_err() && after == numbered(saves - 1)),
                    "{good} {how:?} {outcome:?}"
                );
                if reads <= good {
                    break;
                }
            }
        }
    }
}

#[test]
fn a_load_that_fails_changes_nothing_and_no_save_follows_it() {
    for (memory, how) in Memory::all().into_iter().flat_map(|memory| {
        [
            (memory.clone(), BadRead::Failed),
            (memory, BadRead::Garbled),
        ]
    }) {
        let (saved, mut failures) = (after_saves(memory, 2), 0);
        for good in 0..120 {
            let (mut memory, mut settings) = (saved.clone(), Settings::default());
            memory.spoil_reads(good, usize::MAX, how);
            let mut store = memory.store(ALL);
            let outcome = store.load(&mut settings);
            store.cells().clear_faults();
            if outcome.is_err() {
                failures += 1;
                assert_eq!(
                    (store.save(&settings), &settings),
                    (Err(StoreError::NotLoaded), &Settings::default())
                );
                assert_eq!(store.load(&mut settings), Ok(Found::Settings));
            }
            assert_eq!(settings, numbered(1), "{good} {how:?} {outcome:?}");
            assert_eq!(loaded(&mut memory).1, numbered(1), "{good} {how:?}");
        }
        assert!(failures > 10);
    }
}

#[test]
fn foreign_and_damaged_memory_is_named_and_a_save_replaces_it() {
    for memory in Memory::with_sectors() {
        let (mut foreign, mut damaged) = (memory.clone(), after_saves(memory.clone(), 1));
        foreign.bytes_mut()[..11].copy_from_slice(b"other stuff");
        for start in 0..damaged.bytes().len() {
            if damaged.bytes()[start..].starts_with(b"hunter") {
                damaged.bytes_mut()[start] = b'H';
            }
        }
        for (mut memory, found) in [(foreign, Found::Foreign), (damaged, Found::Damaged)] {
            assert_eq!(loaded(&mut memory), (found, Settings::default()));
            assert!(!memory.take_written());
            memory.save(ALL, &numbered(1)).unwrap();
            assert_eq!(loaded(&mut memory), (Found::Settings, numbered(1)));
        }
    }
}

#[test]
fn a_full_or_worn_memory_is_an_error_and_the_last_save_still_loads() {
    let mut small = after_saves(Memory::eeprom(400), 1);
    assert_eq!(small.save(ALL, &numbered(8)), Err(StoreError::Full));
    assert_eq!(
        (small.take_written(), loaded(&mut small).1),
        (false, numbered(0))
    );

    struct Many {
        values: [u128; 200],
    }
    pages! {
        static MANY: Page<Many> = [Repeat::new("", field!(Many.values), ONE)];
        static ONE: Page<Many> = [Number::<u128>::new("", field!(Many.values[_]), 0..=9).id("n")];
    }
    for memory in Memory::with_sectors() {
        let (mut full, mut worn) = (after_saves(memory.clone(), 2), after_saves(memory, 2));
        assert_eq!(
            full.save(MANY, &Many { values: [1; 200] }),
            Err(StoreError::Full)
        );
        worn.wear_out();
        for _ in 0..3 {
            assert_eq!(worn.save(ALL, &numbered(7)), Err(StoreError::Worn));
        }
        for memory in [&mut full, &mut worn] {
            assert_eq!(loaded(memory).1, numbered(1));
        }
    }
    let mut one_page = Memory::Async(Flash::new(1));
    assert_eq!(one_page.load(ALL, &mut numbered(0)), Err(StoreError::Range));
    let mut beyond = EepromStore::new(FragileEeprom::new(400), ALL).within(0..401);
    assert_eq!(beyond.save(&numbered(0)), Err(StoreError::Range));
}

#[test]
fn a_table_with_no_stored_setting_is_an_error() {
    let table = table![Toggle::new("Beep", field!(Settings.german))];
    for mut memory in Memory::all() {
        assert_eq!(
            memory.load(table, &mut numbered(0)),
            Err(StoreError::NoSettings)
        );
        assert_eq!(
            memory.save(table, &numbered(0)),
            Err(StoreError::NoSettings)
        );
    }
}

#[test]
fn a_whole_flash_chip_is_not_taken_for_an_eeprom() {
    let (mut chip, mut settings) = (FragileEeprom::new(4 << 20), numbered(0));
    for range in [0..4 << 20, 0x9000..0xA000] {
        let mut store = EepromStore::new(&mut chip, ALL).within(range);
        let reset = store.factory_reset(&mut settings, &Settings::default());
        for outcome in [
            reset,
            store.save(&settings),
            store.load(&mut settings).map(drop),
        ] {
            assert!(
                outcome
                    .unwrap_err()
                    .to_string()
                    .contains("BlockingFlashStore")
            );
        }
    }
    assert_eq!(chip.take_usage().bytes_written, 0);
    assert_eq!(
        EepromStore::new(chip, ALL).not_flash().save(&settings),
        Ok(())
    );
}

#[test]
fn a_driver_without_the_trait_needs_two_closures() {
    let memory = EepromAdapter::new(
        vec![0xFF; 1024],
        1024,
        |chip, at, bytes| {
            chip.get(at.into()..)
                .map(|rest| bytes.copy_from_slice(&rest[..bytes.len()]))
                .ok_or(())
        },
        |chip, at, bytes| {
            chip.get_mut(at.into()..)
                .map(|rest| rest[..bytes.len()].copy_from_slice(bytes))
                .ok_or(())
        },
    );
    let (mut store, mut settings) = (EepromStore::new(memory, ALL), Settings::default());
    store.save(&numbered(3)).unwrap();
    assert_eq!(
        (store.load(&mut settings), settings),
        (Ok(Found::Settings), numbered(3))
    );
}

/// A 24C16 at 400 kHz: it answers nothing for 5 ms after a write, and a write wraps round within its page.
struct Serial {
    bytes: Vec<u8>,
    busy_us: u32,
}

impl Serial {
    fn address(&mut self) -> Result<&mut [u8], &'static str> {
        self.busy_us = self.busy_us.saturating_sub(25);
        (self.busy_us == 0)
            .then_some(&mut self.bytes[..])
            .ok_or("no answer")
    }
}

#[test]
fn a_chip_that_is_busy_after_each_write_needs_no_help_from_its_driver() {
    let chip = Serial {
        bytes: vec![0xFF; 1024],
        busy_us: 0,
    };
    let memory = EepromAdapter::new(
        chip,
        1024,
        |chip, at, bytes| {
            chip.address()
                .map(|all| bytes.copy_from_slice(&all[at.into()..][..bytes.len()]))
        },
        |chip, at, bytes| {
            let page = &mut chip.address()?[usize::from(at & !7)..][..8];
            (at..)
                .zip(bytes)
                .for_each(|(at, &byte)| page[usize::from(at % 8)] = byte);
            chip.busy_us = 5000;
            Ok(())
        },
    );
    let (mut store, mut settings) = (EepromStore::new(memory, ALL), Settings::default());
    store.save(&numbered(3)).unwrap();
    assert_eq!(
        (store.load(&mut settings), &settings),
        (Ok(Found::Settings), &numbered(3))
    );
    store
        .factory_reset(&mut settings, &Settings::default())
        .unwrap();
    assert_eq!(store.load(&mut settings), Ok(Found::Erased));
}

#[test]
fn a_store_keeps_within_its_range() {
    let (mut eeprom, mut flash, mut settings) = (
        FragileEeprom::new(1024),
        Flash::<1024, 4>::new(4),
        numbered(8),
    );
    eeprom.bytes_mut().fill(7);
    flash.bytes_mut().fill(7);
    let mut by_byte = EepromStore::new(&mut eeprom, ALL).within(100..701);
    let mut by_page = BlockingFlashStore::new(&mut flash, 1024..3072, ALL);
    for n in 0..9 {
        by_byte.save(&numbered(n)).unwrap();
        by_page.save(&numbered(n)).unwrap();
    }
    by_byte
        .factory_reset(&mut settings, &Settings::default())
        .unwrap();
    by_page
        .factory_reset(&mut settings, &Settings::default())
        .unwrap();
    let (eeprom, flash) = (eeprom.bytes(), flash.bytes());
    let outside = [
        &eeprom[..100],
        &eeprom[701..],
        &flash[..1024],
        &flash[3072..],
    ];
    assert!(outside.concat().iter().all(|&byte| byte == 7));
}

#[test]
fn a_factory_reset_leaves_no_secret_and_a_cut_in_it_brings_back_no_older_save() {
    for memory in Memory::all() {
        let before = after_saves(memory, 5);
        for cut in 0.. {
            let (mut memory, mut settings) = (
                before.cut_after(cut),
                Settings {
                    light: 9,
                    ..numbered(4)
                },
            );
            let outcome = memory.reset(ALL, &mut settings, &Settings::default());
            // What has no id in the table is not a setting.
            assert_eq!(
                settings,
                Settings {
                    light: 9,
                    ..Settings::default()
                }
            );
            memory.clear_faults();
            let (found, settings) = loaded(&mut memory);
            assert!(settings == numbered(4) || settings == Settings::default());
            if outcome.is_ok() {
                assert_eq!(found, Found::Erased);
                assert!(!memory.bytes().windows(6).any(|bytes| bytes == b"hunter"));
                break;
            }
        }
    }
}

#[test]
fn ids_that_clash_unseen_by_the_compiler_are_refused_before_anything_is_written() {
    const GERMAN: Field<Settings, bool> = field!(Settings.german);
    let table = table![BEEP, Toggle::new("", GERMAN).id("BEEP")];
    for mut memory in Memory::all() {
        let loading = memory.load(table, &mut numbered(0)).map(drop);
        for outcome in [loading, memory.save(table, &numbered(0))] {
            assert!(matches!(outcome, Err(StoreError::Clash(named)) if named == "beep"));
        }
        assert!(!memory.take_written());
    }
    // One id may stand twice over one field.
    Memory::eeprom(4096).save(GARDEN, &numbered(0)).unwrap();
}

fn crc32(bytes: &[u8]) -> u32 {
    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}

#[test]
fn random_bytes_load_only_what_the_table_allows_even_under_a_right_checksum() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..300 {
        for mut memory in Memory::all() {
            let length = random.usize(1..=memory.bytes().len());
            random.fill(&mut memory.bytes_mut()[..length]);
            assert_eq!(loaded(&mut memory), (Found::Foreign, Settings::default()));
            memory.save(ALL, &numbered(3)).unwrap();
            assert_eq!(loaded(&mut memory).1, numbered(3));
        }
    }
    let keys = [
        ("target", 6, 1),
        ("huge", 6, 0),
        ("mode", 2, 0),
        ("name", 3, 0),
        ("date", 6, 0),
        ("gain", 4, 0),
        ("secret", 3, 0),
        ("on.\x01", 1, 0),
    ];
    let mut changed = 0;
    for _ in 0..20_000 {
        let mut image = b"LCDS\x01".to_vec();
        for _ in 0..4 {
            let ((id, kind, decimals), length) = (random.choice(keys).unwrap(), random.u8(..=64));
            image.extend(crc32(id.as_bytes()).to_le_bytes());
            image.extend([kind, decimals, random.u8(..) & 0x9F, length]);
            image.extend((0..length).map(|_| random.u8(..)));
        }
        image.extend([crc32(&image).to_le_bytes(), [0; 4]].concat());
        let mut memory = Memory::eeprom(1024);
        memory.bytes_mut()[..image.len()].copy_from_slice(&image);
        let (found, mut settings) = loaded(&mut memory);
        assert_eq!(
            (found, clamp(ALL, &mut settings)),
            (Found::Settings, Change::Unchanged)
        );
        changed += usize::from(settings != Settings::default());
    }
    assert!(changed > 15_000);
}
