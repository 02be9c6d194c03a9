//! The log in flash is a sequential-storage map.

use crate::media::{Memory, WideFlash};
use crate::settings::Settings;
use crate::store::{ALL, numbered};
use embedded_storage_async::nor_flash::NorFlash;
use lcd_backpack_sim::{Flash, PagedFlash, block_on};
use lcd_backpack_ui::menu::store::{FlashStore, Found};
use sequential_storage::cache::Cache;
use sequential_storage::map::{MapConfig, MapStorage};

/// Takes turns with sequential-storage, through which firmware with an earlier version saves.
fn take_turns<F: NorFlash + Clone>(mut flash: F) {
    let (range, mut random) = (0..flash.capacity() as u32, fastrand::Rng::with_seed(5));
    let image = |n| {
        let mut eeprom = Memory::eeprom(1024);
        eeprom.save(ALL, &numbered(n)).unwrap();
        let length = eeprom.bytes()[..512]
            .iter()
            .rposition(|&byte| byte != 0xFF)
            .unwrap()
            + 1;
        eeprom.bytes()[..length].to_vec()
    };
    let mut is_ours = true;
    for n in 0..250 {
        let (mut buffer, ours) = ([0; 1024], image(n));
        is_ours ^= random.u8(..4) == 0;
        if is_ours {
            block_on(FlashStore::new(&mut flash, range.clone(), ALL).save(&numbered(n))).unwrap();
        }
        let mut map = MapStorage::<u8, _, _>::new(
            &mut flash,
            MapConfig::new(range.clone()),
            Cache::new_uncached(),
        );
        for _ in 0..if is_ours { 0 } else { 2 } {
            block_on(map.store_item(&mut buffer, &0, &&ours[..])).unwrap();
        }
        let theirs: &[u8] = block_on(map.fetch_item(&mut buffer, &0)).unwrap().unwrap();
        // The last bytes have the generation.
        assert_eq!(theirs[..theirs.len() - 3], ours[..ours.len() - 3], "{n}");
        let mut state = Settings::default();
        let found = block_on(FlashStore::new(flash.clone(), range.clone(), ALL).load(&mut state));
        assert_eq!((found.ok(), state), (Some(Found::Settings), numbered(n)));
    }
}

#[test]
fn sequential_storage_reads_our_saves_and_we_read_its() {
    for pages in 2..5 {
        take_turns(PagedFlash::new(pages));
        take_turns(WideFlash::new(pages));
        take_turns(Flash::<4096, 1>::new(pages));
    }
    take_turns(Flash::<512, 8>::new(4));
}
