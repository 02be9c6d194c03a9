//! Every ROM, pack, widget and item on unknown input, to show that none of them links a panic.
#![no_std]
#![no_main]

use core::hint::black_box as any;
use lcd_backpack::*;
use lcd_backpack_ui::{menu::*, *};
use size::{Bus, Delay, halt};

#[derive(Default)]
struct State {
    number: i32,
    flag: bool,
    name: heapless::String<8>,
    date: [u16; 3],
}

static PAGE: Page<State, usize> = &[
    &Number::new("", field!(State.number), 0..=1),
    &Choice::new("", field!(State.number), &[(0, "")]),
    &Toggle::new("", field!(State.flag)),
    &TextInput::new("", field!(State.name)),
    &Fields::date("", field!(State.date)),
    &Value::new("", |_, _| {}),
    &List::new("", |_, _| any(None), |index| index),
    &Action::new("", 0).confirm(),
    &Submenu::new("", &[&Locked::new("", |_| any(0), &[])]),
    &Message::new(""),
];

fn direct(config: Config) -> Result<(), Error<embedded_hal::i2c::ErrorKind>> {
    let mut lcd = Lcd::new(Bus, Delay, config);
    any(probe(lcd.bus_mut(), any(Address::PCF8574))?);
    lcd.set_wait(any(Wait::Timed));
    lcd.set_overflow(any(Overflow::Clip));
    lcd.set_font(any(Font::Dots5x8))?;
    lcd.set_entry_mode(any(Direction::Left), any(Shift::Cursor))?;
    lcd.set_color(any(Color::RED))?;
    lcd.clear()?;
    lcd.set_cursor(any(0), any(0))?;
    lcd.shift_cursor(any(Direction::Left))?;
    lcd.define_glyph(Slot::new(any(0))?, Glyph::from_art(any(&[]))?)?;
    lcd.read_ram(any(Ram::Glyph), any(0), any(&mut []))?;
    lcd.write_str(any(""))
}

fn widgets(area: Region<'_>) {
    let (text, value, range) = (any(""), any(0i32), || any(0..=0));
    let mut log = Log::<4, 8>::new();
    any(&mut log).push(text);
    area.draw(any(Text::new(text)).blink(any(0)));
    area.draw(any(Fixed::whole(value)));
    area.draw(any(Marquee::new(text, 0)));
    area.draw(&mut log);
    area.draw(&mut Pager::new(text));
    area.draw(Bar::new(value, range()));
    area.draw(CenteredBar::new(value, range()));
    area.draw(ProgressBar::new(value, range()));
    area.draw(Sparkline::new(any(&[0][..]), range()));
    area.draw(BigDigits::new(Time::new(value, value)));
    area.draw(Spinner::new(any(0)));
    area.draw(any(&Canvas::<4, 2>::new()));
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    any([Rom::A00, Rom::A02, Rom::ASCII]);
    any(Geometry::with_row_starts(any(0), any(&[])).is_ok());
    any(Wiring::custom().rs(any(0)).build().is_ok());
    let config = any(Config::new(Module::LCD_16X2).packs(Pack::ALL));
    any(direct(config).is_ok());
    let mut screen = Screen::new(Bus, Delay, config);
    let (mut state, mut menu) = (State::default(), any(Menu::new(PAGE)));
    let contacts = Contacts::from_port(any(0), any([0; 3]));
    let key = any(Encoder::new(Detent::FourSteps)).poll(contacts, any(0));
    any(clamp(any(PAGE), &mut state));
    any(menu.update(&mut state, key, any(0)));
    screen.draw(|frame| {
        widgets(any(frame.area()));
        menu.draw(&state, frame.area(), any(0));
    });
    any((screen.flush(any(0)).is_ok(), screen.fallbacks()));
    halt()
}
