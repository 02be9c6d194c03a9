//! A unit whose settings keep changing, run on a virtual clock to see what its memory takes.

use lcd_backpack_sim::{Cells, FragileEeprom, PagedFlash};
use lcd_backpack_ui::menu::console::{Headless, Remote};
use lcd_backpack_ui::menu::store::{BlockingFlashStore, EepromStore, Saving};
use lcd_backpack_ui::{field, pages};

/// The settings of such a unit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meter {
    /// For a console.
    pub setpoint: u16,
    /// It is not stored.
    pub jog: u16,
    /// For the program, as are the next two.
    pub count: u32,
    /// The last fault.
    pub code: u16,
    /// Others.
    pub totals: [u16; 8],
}

pages! {
    static TOP: Page<Meter> = [
        Number::<u16>::new("", field!(Meter.setpoint), 0..=999).id("setpoint"),
        Number::<u16>::new("", field!(Meter.jog), 0..=999).id("jog").unstored(),
        Number::<u32>::new("", field!(Meter.count), 0..=u32::MAX).id("count"),
        Number::<u16>::new("", field!(Meter.code), 0..=u16::MAX).id("code"),
        Repeat::new("", field!(Meter.totals), TOTAL),
    ];
    static TOTAL: Page<Meter> = [Number::<u16>::new("", field!(Meter.totals[_]), 0..=u16::MAX).id("total")];
}

/// Which memory it has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Chip {
    /// 1 KiB, whose bytes take 100,000 writes.
    Eeprom,
    /// Two pages of 1 KiB, which take 10,000 erases.
    Flash,
}

impl Chip {
    /// The wear that it is rated for.
    pub fn endurance(self) -> u32 {
        match self {
            Self::Eeprom => 100_000,
            Self::Flash => 10_000,
        }
    }
}

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one to a unit")]
enum Store {
    Eeprom(EepromStore<FragileEeprom, Meter>),
    Flash(BlockingFlashStore<PagedFlash, Meter>),
}

/// The unit, which has just been switched on.
#[derive(Debug)]
pub struct Unit {
    /// Its settings.
    pub state: Meter,
    /// How long it has run.
    pub seconds: u32,
    host: Headless<Meter>,
    store: Store,
}

impl Unit {
    /// With a new memory.
    pub fn new(chip: Chip) -> Self {
        let mut state = Meter::default();
        let store = match chip {
            Chip::Eeprom => {
                let mut store = EepromStore::new(FragileEeprom::new(1024), TOP);
                store.load(&mut state).map(|_| Store::Eeprom(store))
            }
            Chip::Flash => {
                let mut store = BlockingFlashStore::new(PagedFlash::new(2), 0..2048, TOP);
                store.load(&mut state).map(|_| Store::Flash(store))
            }
        };
        Self {
            state,
            seconds: 0,
            host: Headless::new(TOP),
            store: store.unwrap(),
        }
    }

    /// Gives a row another value, as a console does.
    pub fn set(&mut self, id: &str) {
        let value = i64::from(self.seconds / 10 % 999 + 1);
        Remote::new()
            .set_number(&mut self.host, &mut self.state, id, value)
            .unwrap();
    }

    /// Lets a second pass, with one poll.
    pub fn tick(&mut self) -> Saving {
        self.seconds += 1;
        let now = self.seconds.wrapping_mul(1000);
        match &mut self.store {
            Store::Eeprom(store) => store.poll(&self.host, &self.state, now),
            Store::Flash(store) => store.poll(&self.host, &self.state, now),
        }
        .unwrap()
    }

    /// Lets so many pass, and calls `each` before every one.
    pub fn run(&mut self, seconds: u32, each: Use) {
        for _ in 0..seconds {
            each(self);
            self.tick();
        }
    }

    /// What it would load if the power went now.
    pub fn saved(&mut self) -> Meter {
        let mut state = Meter::default();
        match &mut self.store {
            Store::Eeprom(store) => {
                EepromStore::new(store.medium_mut().clone(), TOP).load(&mut state)
            }
            Store::Flash(store) => {
                BlockingFlashStore::new(store.medium_mut().clone(), 0..2048, TOP).load(&mut state)
            }
        }
        .unwrap();
        state
    }

    /// That of the byte or the page which has had the most.
    pub fn wear(&mut self) -> u32 {
        let cells: &Cells = match &mut self.store {
            Store::Eeprom(store) => store.medium_mut(),
            Store::Flash(store) => store.medium_mut(),
        };
        cells.most_wear()
    }
}

/// What happens to a unit in each second.
pub type Use = fn(&mut Unit);

/// Uses that would wear a memory out if each change were saved.
pub const USES: [(&str, Use); 5] = [
    ("A console sets a stored row every 10 s", |unit| {
        if unit.seconds % 10 == 0 {
            unit.set("setpoint");
        }
    }),
    (
        "It sets an unstored one, beside a count of minutes",
        |unit| {
            unit.state.count = unit.seconds / 60;
            if unit.seconds % 10 == 0 {
                unit.set("jog");
            }
        },
    ),
    ("A count of seconds", |unit| unit.state.count = unit.seconds),
    ("A change every ten minutes", |unit| {
        unit.state.count = unit.seconds / 600
    }),
    ("Eight values that each change once an hour", |unit| {
        let total = &mut unit.state.totals[unit.seconds as usize / 450 % 8];
        *total = (unit.seconds / 3600) as u16;
    }),
];
