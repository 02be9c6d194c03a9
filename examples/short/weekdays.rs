//! A kind of row of your own: the days of the week on which each of two alarms rings.

use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_sim::{Bus, Eeprom, Spec};
use lcd_backpack_ui::menu::{Context, Editor, Kind, Menu, Press, Reply, View};
use lcd_backpack_ui::menu::{console::Remote, store::EepromStore};
use lcd_backpack_ui::{Key, Region, field, pages};

/// A bit for each day, with Monday in the lowest.
#[derive(Clone, Copy)]
struct Weekdays;

impl<S> Kind<S> for Weekdays {
    type Value = u8;

    fn limit(&self, days: u8, _: Context<'_, S>) -> u8 {
        days.min(0b111_1111)
    }
}

impl<S> Editor<S> for Weekdays {
    /// The day under the cursor.
    type State = u8;

    fn show(&self, days: &u8, _: Context<'_, S>, out: &mut Region<'_>) {
        (0..7).for_each(|day| out.put(letter(*days, day)));
    }

    fn press(&self, days: &mut u8, cursor: &mut u8, press: Press, _: Context<'_, S>) -> Reply {
        if press.key().value_step() != 0 {
            *days ^= 1 << *cursor;
        }
        press.move_cursor(cursor, 7)
    }

    fn draw(&self, days: &u8, cursor: &u8, _: Context<'_, S>, view: &View<'_>) {
        view.show_part(|out| {
            (0..*cursor).for_each(|day| out.put(letter(*days, day)));
            ['[', letter(*days, *cursor), ']']
                .into_iter()
                .for_each(|c| out.put(c));
            let end_of_part = out.pen();
            (cursor + 1..7).for_each(|day| out.put(letter(*days, day)));
            end_of_part
        });
    }
}

fn letter(days: u8, day: u8) -> char {
    if days >> day & 1 == 1 {
        b"MTWTFSS"[usize::from(day)].into()
    } else {
        '-'
    }
}

struct Clock {
    days: [u8; 2],
}

pages! {
    static TOP: Page<Clock> = [Repeat::new("Alarm", field!(Clock.days), ALARM)];
    static ALARM: Page<Clock> = [Custom::<Weekdays>::new("Days", field!(Clock.days[_]), Weekdays).id("days")];
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen = Screen::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    let (mut clock, mut menu) = (Clock { days: [0; 2] }, Menu::new(TOP));

    // Switch on Monday and Tuesday for the second alarm, and go on past Sunday.
    menu.open_at(&mut clock, "days.2")?;
    for key in [Key::Up, Key::Right, Key::Up]
        .into_iter()
        .chain([Key::Enter; 6])
    {
        menu.update(&mut clock, Some(key), bus.now_ms());
        screen.draw(|frame| menu.draw(&clock, frame.area(), bus.now_ms()));
        screen.flush(bus.now_ms())?;
        println!("{} after {key:?}", module.glass());
    }
    module.assert_shows(&[">Days    MT-----"]);

    // The console and the store need nothing more.
    let remote = Remote::new();
    remote.set(&mut menu, &mut clock, "days.1", "96")?;
    let (mut store, mut restarted) = (
        EepromStore::new(Eeprom::new(128), TOP),
        Clock { days: [0; 2] },
    );
    store.save(&clock)?;
    store.load(&mut restarted)?;
    remote
        .list(&menu, &restarted)
        .for_each(|setting| println!("{setting}"));
    Ok(())
}
