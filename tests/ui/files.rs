//! The file browser, over embedded-sdmmc on a FAT image.

use crate::panel::*;
use embedded_sdmmc::{
    Block, BlockCount, BlockDevice, BlockIdx, LfnBuffer, TimeSource, Timestamp, VolumeIdx,
    VolumeManager,
};
use lcd_backpack_bench::Bench;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{Key, field, pages};
use std::cell::Cell;
use std::io::{self, Cursor};
use std::ops::ControlFlow;
use std::sync::LazyLock;

const LONG: &str = "A boat with a rather long name.gcode";
const SECTORS: u32 = 16 * 2048;

/// A card with one FAT16 partition, which another implementation has written.
fn image(fill: impl FnOnce(fatfs::Dir<'_, &mut Cursor<Vec<u8>>>)) -> Vec<u8> {
    let mut volume = Cursor::new(vec![0; SECTORS as usize * 512]);
    fatfs::format_volume(
        &mut volume,
        fatfs::FormatVolumeOptions::new().fat_type(fatfs::FatType::Fat16),
    )
    .unwrap();
    fill(
        fatfs::FileSystem::new(&mut volume, fatfs::FsOptions::new())
            .unwrap()
            .root_dir(),
    );
    let mut table = vec![0; 512];
    (table[450], table[454], table[510], table[511]) = (6, 1, 0x55, 0xAA);
    table[458..462].copy_from_slice(&SECTORS.to_le_bytes());
    [table, volume.into_inner()].concat()
}

static MODELS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    image(|top| {
        let boats = top.create_dir("Boats and ships").unwrap();
        boats.create_dir("Empty").unwrap();
        boats.create_file(LONG).unwrap();
        let many = top.create_dir("Many").unwrap();
        (1..=600).for_each(|number| _ = many.create_file(&format!("{number}.gcode")).unwrap());
        top.create_file("cube.gco").unwrap();
    })
});
static OTHER: LazyLock<Vec<u8>> = LazyLock::new(|| {
    image(|top| (0..5).for_each(|number| _ = top.create_file(&format!("{number}.gco")).unwrap()))
});

struct Slot {
    image: &'static [u8],
    insertions: Option<u32>,
    is_broken: bool,
    lists: usize,
    sectors: Cell<usize>,
}

impl BlockDevice for &Slot {
    type Error = io::Error;

    fn read(&self, blocks: &mut [Block], first: BlockIdx) -> io::Result<()> {
        self.sectors.set(self.sectors.get() + blocks.len());
        for (block, bytes) in blocks
            .iter_mut()
            .zip(self.image.chunks(512).skip(first.0 as usize))
        {
            block.contents.copy_from_slice(bytes);
        }
        if self.is_broken {
            Err(io::ErrorKind::TimedOut.into())
        } else {
            Ok(())
        }
    }

    fn write(&self, _: &[Block], _: BlockIdx) -> io::Result<()> {
        Ok(())
    }

    fn num_blocks(&self) -> io::Result<BlockCount> {
        Ok(BlockCount(SECTORS + 1))
    }
}

struct NoClock;

impl TimeSource for NoClock {
    fn get_timestamp(&self) -> Timestamp {
        Timestamp::from_fat(0, 0)
    }
}

impl Slot {
    fn read(
        &self,
        folder: &str,
        names: &mut Names,
    ) -> Result<(), embedded_sdmmc::Error<io::Error>> {
        let manager = VolumeManager::new(self, NoClock);
        let volume = manager.open_volume(VolumeIdx(0))?;
        let mut directory = volume.open_root_dir()?;
        folder
            .split_terminator('/')
            .try_for_each(|name| directory.change_dir(name))?;
        directory.iterate_dir_lfn(&mut LfnBuffer::new(&mut [0; 255]), |entry, long| {
            let short = entry.name.to_string();
            let name = long.unwrap_or(&short);
            match entry.attributes {
                attributes if attributes.is_volume() => ControlFlow::Continue(()),
                attributes if attributes.is_directory() => {
                    names.add(DirEntry::folder(name).opened_as(&short))
                }
                _ => names.add(DirEntry::file(name).opened_as(&short)),
            }
        })
    }
}

impl FileSource for Slot {
    fn card(&self) -> Option<u32> {
        self.insertions
    }

    fn list(&mut self, folder: &str, names: &mut Names) -> Result<(), Rejected> {
        self.lists += 1;
        self.read(folder, names)
            .or(Err(Rejected::new("Card error")))
    }
}

struct Player {
    slot: Slot,
    browser: Browser,
}

impl Default for Player {
    fn default() -> Self {
        let slot = Slot {
            image: &MODELS,
            insertions: Some(0),
            is_broken: false,
            lists: 0,
            sectors: Cell::new(0),
        };
        Self {
            slot,
            browser: Browser::new(),
        }
    }
}

pages! {
    static TOP: Page<Player> = [Files::new("Card", field!(Player.browser), |player| &mut player.slot, ()).ask("Print {}?")];
}

type Deck = Bench<App<Player, ()>>;

fn opened() -> Deck {
    let mut bench = Deck::with(20, 4, Menu::new(TOP).titles("Top"));
    bench
        .keys("EE")
        .assert_shows(&["Card", ">..", " Boats and ships/", " Many/             ↓"]);
    bench
}

fn focused(bench: &Deck) -> String {
    let rows = bench.glass().text();
    let row = rows.iter().find_map(|row| row.strip_prefix('>')).unwrap();
    row.trim_end_matches([' ', '↑', '↓']).into()
}

#[test]
fn folders_open_a_long_name_scrolls_and_the_path_has_the_short_names() {
    let mut bench = opened();
    bench.keys("+E+E").assert_shows(&["Card", ">.."]).keys("E+");
    assert_eq!(focused(bench.wait(2100)), "…t with a rather l…");
    bench
        .keys("E+")
        .assert_shows(&[
            "Print A boat with a",
            "rather long",
            "name.gcode?",
            "               [Yes]",
        ])
        .keys("E");
    let App { state, events, .. } = &bench.panel;
    assert_eq!(
        (state.browser.path(), state.browser.name(), &events[..]),
        ("BOATSA~1/ABOATW~1.GCO", LONG, &[Event::Command(())][..])
    );
    assert!(focused(bench.wait(60_000).keys("EE")).starts_with("A boat"));
    assert_eq!(focused(bench.keys("B")), "Boats and ships/");
    bench
        .keys("-E")
        .assert_shows(&["Top", ">Card              →"]);
}

#[test]
fn the_card_is_read_at_most_once_a_key_and_never_on_an_idle_turn() {
    let mut bench = opened();
    bench.keys("++E");
    let (first, mut rng, mut row) = (bench.panel.state.slot.lists, fastrand::Rng::with_seed(3), 0);
    for _ in 0..300 {
        let (before, step) = (
            bench.panel.state.slot.lists,
            if row > 0 && rng.u8(..3) == 0 { -1 } else { 1 },
        );
        row += step;
        let sectors = bench.turn(step).panel.state.slot.sectors.get();
        assert_eq!(
            focused(&bench),
            if row == 0 {
                "..".into()
            } else {
                format!("{row}.gcode")
            }
        );
        assert_eq!(bench.wait(100).panel.state.slot.sectors.get(), sectors);
        assert!(bench.panel.state.slot.lists <= before + 1);
    }
    assert!(bench.panel.state.slot.lists - first < 60);
}

#[test]
fn a_fast_knob_accelerates_to_the_very_end_and_queued_keys_share_their_reads() {
    let mut bench = opened();
    assert_eq!(focused(bench.keys("++E").spin(30)), "210.gcode");
    bench
        .spin(40)
        .assert_shows(&["Card", " 598.gcode         ↑", " 599.gcode", ">600.gcode"]);
    let before = bench.panel.state.slot.lists;
    (0..25).for_each(|_| _ = bench.update(Some(Key::CounterClockwise)));
    assert_eq!(
        focused(bench.update(Some(Key::Enter)).draw().wait(20)),
        "440.gcode"
    );
    assert_eq!(bench.panel.state.slot.lists, before + 2);
}

#[test]
fn a_card_that_fails_goes_or_is_swapped_under_the_question_prints_nothing() {
    type Mishap = fn(&mut Slot);
    let mishaps: [(Mishap, &str); 4] = [
        (|slot| slot.is_broken = true, "Card error"),
        (|slot| slot.insertions = None, "No card"),
        (|slot| slot.insertions = Some(1), "The card has changed"),
        // A slot with no switch does not know.
        (|slot| slot.image = &OTHER, "The card has changed"),
    ];
    for (mishap, message) in mishaps {
        let mut bench = opened();
        mishap(
            &mut bench
                .keys("+++E+")
                .assert_shows(&["Print cube.gco?", "               [Yes]"])
                .panel
                .state
                .slot,
        );
        bench
            .keys("E+")
            .assert_shows(&[message])
            .keys("E")
            .assert_shows(&["Top", ">Card              →"]);
        assert_eq!(bench.panel.events, []);
        bench.panel.state.slot = Player::default().slot;
        assert_eq!(focused(bench.keys("E")), "..");
    }
}

#[test]
fn a_path_past_its_limits_is_refused() {
    #[derive(Default)]
    struct Name(String);
    #[derive(Default)]
    struct Maze(Name, Browser);

    impl FileSource for Name {
        fn card(&self) -> Option<u32> {
            Some(0)
        }

        fn list(&mut self, _: &str, names: &mut Names) -> Result<(), Rejected> {
            let _ = names.add(DirEntry::folder(&self.0));
            Ok(())
        }
    }
    pages! {
        static MAZE: Page<Maze> = [Files::new("Maze", field!(Maze.1), |maze| &mut maze.0, ())];
    }
    for (length, depth) in [(1, 16), (127, 2), (255, 1), (256, 0)] {
        let mut bench = Bench::with(20, 2, Menu::new(MAZE));
        bench.panel.state.0 = Name("x".repeat(length));
        assert!(bench.keys("EE").keys(&"+E".repeat(depth)).glass().text()[0].starts_with(">.."));
        bench.keys("+E").assert_shows(&["The path is too long"]);
    }
}
