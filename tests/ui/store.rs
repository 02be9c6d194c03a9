//! Settings over a reset, a power cut and damage, on both kinds of memory.

use crate::media::{Kind, Memory, PAGE_BYTES};
use crate::settings::*;
use lcd_backpack_ui::menu::store::{EepromStore, Found, StoreError};
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{field, pages};

/// Every kind of setting. The stored images are of this table, so it must not change.
static ALL: Table = table![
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
fn numbered(n: u8) -> Settings {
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

fn loaded(memory: &mut Memory) -> (Found, Settings) {
    let mut settings = Settings::default();
    (memory.load(ALL, &mut settings).unwrap(), settings)
}

fn after_saves(mut memory: Memory, saves: u8) -> Memory {
    (0..saves).for_each(|n| memory.save(ALL, &numbered(n)).unwrap());
    memory.written = 0;
    memory
}

#[test]
fn every_kind_comes_back_and_an_unchanged_save_writes_nothing() {
    for mut memory in Memory::all() {
        assert_eq!(loaded(&mut memory), (Found::Erased, Settings::default()));
        for n in 0..40 {
            memory.save(ALL, &numbered(n)).unwrap();
            let written = memory.written;
            assert_eq!(loaded(&mut memory), (Found::Settings, numbered(n)));
            memory.save(ALL, &numbered(n)).unwrap();
            assert_eq!(memory.written, written);
        }
    }
}

#[test]
fn the_images_of_version_1_load() {
    let images: [&[u8]; 2] = [
        include_bytes!("images/eeprom-1.bin"),
        include_bytes!("images/flash-1.bin"),
    ];
    for (memory, image) in Memory::all().into_iter().zip(images) {
        let mut stored = Memory {
            bytes: image.to_vec(),
            ..memory
        };
        assert_eq!(loaded(&mut stored), (Found::Settings, numbered(2)));
    }
}

#[test]
fn a_cut_at_any_byte_leaves_the_old_values_or_the_new_and_the_next_save_works() {
    for memory in Memory::all() {
        // So many go round the flash, and so through every way in which it moves and erases.
        for saves in 0..7 {
            let before = after_saves(memory.clone(), saves);
            let (old, new) = (loaded(&mut before.clone()).1, numbered(saves));
            for cut in 0.. {
                let mut memory = Memory {
                    cut_at: Some(cut),
                    ..before.clone()
                };
                let outcome = memory.save(ALL, &new);
                memory.cut_at = None;
                let first = loaded(&mut memory).1;
                if outcome.is_ok() {
                    assert!(first == new && cut > 100);
                    break;
                }
                assert!(matches!(outcome, Err(StoreError::Medium(_))), "{outcome:?}");
                assert!(first == old || first == new, "{saves} {cut} {first:?}");
                // The power goes again, in the save that would have mended it.
                memory.cut_at = Some(memory.written + cut * 7 % 500);
                let _ = memory.save(ALL, &numbered(50));
                memory.cut_at = None;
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
fn no_flipped_bit_costs_a_value() {
    for memory in Memory::all() {
        for saves in [1, 4, 5] {
            let whole = after_saves(memory.clone(), saves);
            for bit in 0..whole.bytes.len() * 8 {
                let mut memory = whole.clone();
                memory.bytes[bit / 8] ^= 1 << (bit % 8);
                assert_eq!(
                    loaded(&mut memory),
                    (Found::Settings, numbered(saves - 1)),
                    "{saves} {bit}"
                );
                if bit % 13 == 0 {
                    memory.save(ALL, &numbered(9)).unwrap();
                    assert_eq!(loaded(&mut memory).1, numbered(9), "{saves} {bit}");
                }
            }
        }
    }
}

#[test]
fn foreign_and_damaged_memory_is_named_and_a_save_replaces_it() {
    for memory in Memory::all() {
        let (mut foreign, mut damaged) = (memory.clone(), after_saves(memory.clone(), 1));
        foreign.bytes[..11].copy_from_slice(b"other stuff");
        for start in 0..damaged.bytes.len() {
            if damaged.bytes[start..].starts_with(b"hunter") {
                damaged.bytes[start] = b'H';
            }
        }
        for (mut memory, found) in [(foreign, Found::Foreign), (damaged, Found::Damaged)] {
            assert_eq!(loaded(&mut memory), (found, Settings::default()));
            memory.save(ALL, &numbered(1)).unwrap();
            assert_eq!(loaded(&mut memory), (Found::Settings, numbered(1)));
        }
    }
}

#[test]
fn a_full_or_failing_medium_is_an_error_and_the_last_save_still_loads() {
    let mut small = Memory::new(Kind::Eeprom, 400);
    small.save(ALL, &numbered(0)).unwrap();
    let written = small.written;
    assert_eq!(small.save(ALL, &numbered(8)), Err(StoreError::Full));
    assert_eq!(
        (small.written, loaded(&mut small).1),
        (written, numbered(0))
    );

    pages! {
        static MANY: Page<Many> = [Repeat::new("", field!(Many.values), ONE)];
        static ONE: Page<Many> = [Number::<u8>::new("", field!(Many.values[_]), 0..=9).id("n")];
    }
    for memory in Memory::all() {
        let saved = after_saves(memory, 2);
        let mut full = saved.clone();
        assert_eq!(
            full.save(MANY, &Many { values: [1; 120] }),
            Err(StoreError::Full)
        );
        let mut worn = Memory {
            worn: true,
            ..saved.clone()
        };
        assert_eq!(worn.save(ALL, &numbered(7)), Err(StoreError::Worn));
        for memory in [&mut full, &mut worn] {
            assert_eq!(loaded(memory).1, numbered(1));
        }
        for reads_left in 0.. {
            let mut memory = Memory {
                reads_left,
                ..saved.clone()
            };
            let outcome = memory.save(ALL, &numbered(7));
            memory.reads_left = usize::MAX;
            assert!([numbered(1), numbered(7)].contains(&loaded(&mut memory).1));
            match outcome {
                Ok(()) => break,
                Err(error) => assert!(matches!(error, StoreError::Medium(_))),
            }
        }
    }
    let mut one_page = Memory::new(Kind::Flash, PAGE_BYTES);
    assert_eq!(one_page.load(ALL, &mut numbered(0)), Err(StoreError::Range));
    let mut beyond = EepromStore::new(&mut small, ALL).within(0..401);
    assert_eq!(beyond.save(&numbered(0)), Err(StoreError::Range));
}

struct Many {
    values: [u8; 120],
}

#[test]
fn a_store_keeps_within_its_range() {
    let mut memory = Memory::new(Kind::Eeprom, 1024);
    memory.bytes.fill(7);
    let (mut store, mut settings) = (
        EepromStore::new(&mut memory, ALL).within(100..701),
        numbered(8),
    );
    store.save(&settings).unwrap();
    store
        .factory_reset(&mut settings, &Settings::default())
        .unwrap();
    assert!(
        memory.bytes[..100]
            .iter()
            .chain(&memory.bytes[701..])
            .all(|&byte| byte == 7)
    );
}

#[test]
fn a_factory_reset_leaves_no_secret_and_a_cut_in_it_brings_back_no_older_save() {
    for memory in Memory::all() {
        let before = after_saves(memory, 5);
        for cut in (0..).step_by(7) {
            let mut memory = Memory {
                cut_at: Some(cut),
                ..before.clone()
            };
            let mut settings = Settings {
                light: 9,
                ..numbered(4)
            };
            let outcome = memory.reset(ALL, &mut settings, &Settings::default());
            // What has no id in the table is not a setting.
            assert_eq!(
                settings,
                Settings {
                    light: 9,
                    ..Settings::default()
                }
            );
            memory.cut_at = None;
            let (found, settings) = loaded(&mut memory);
            assert!(settings == numbered(4) || settings == Settings::default());
            if outcome.is_ok() {
                assert_eq!(found, Found::Erased);
                assert!(!memory.bytes.windows(6).any(|bytes| bytes == b"hunter"));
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
        assert_eq!(memory.written, 0);
    }
    // One id may stand twice over one field.
    Memory::new(Kind::Eeprom, 4096)
        .save(GARDEN, &numbered(0))
        .unwrap();
}

fn crc32(bytes: &[u8]) -> u32 {
    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}

#[test]
fn random_bytes_load_only_what_the_table_allows_even_under_a_right_checksum() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..300 {
        for mut memory in Memory::all() {
            let length = random.usize(1..=memory.bytes.len());
            random.fill(&mut memory.bytes[..length]);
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
        let mut memory = Memory::new(Kind::Eeprom, 1024);
        memory.bytes[..image.len()].copy_from_slice(&image);
        let (found, mut settings) = loaded(&mut memory);
        assert_eq!(
            (found, clamp(ALL, &mut settings)),
            (Found::Settings, Change::Unchanged)
        );
        changed += usize::from(settings != Settings::default());
    }
    assert!(changed > 15_000);
}
