//! Every board, ROM, pack, widget and row, the stores and the console on unknown input, to show that none of them links a panic.
#![no_std]
#![no_main]

use core::hint::black_box as any;
use lcd_backpack::{board::*, *};
use lcd_backpack_ui::{menu::*, *};
use size::{Bus, Delay, Eeprom, halt};

#[derive(Default)]
struct State {
    number: i32,
    flag: bool,
    name: heapless::String<8>,
    date: [u16; 3],
    gains: [f32; 2],
    pin: u32,
    browser: Browser,
    limit: Option<u16>,
    minutes: u16,
    time: [u8; 2],
    days: heapless::Vec<u8, 4>,
    log: History<u16, 4>,
}

impl FileSource for State {
    fn card(&self) -> Option<u32> {
        any(None)
    }

    fn list(&mut self, _: &str, names: &mut Names) -> Result<(), Rejected> {
        let _ = any((names.skip(any(0)), names.add(any(DirEntry::file("")))));
        any(Ok(()))
    }
}

#[derive(Clone, Copy)]
struct Jog;

impl Pane<State, usize> for Jog {
    fn press(&self, _: &mut State, _: Press) -> Response<usize> {
        any(Response::Stay)
    }

    fn draw(&self, _: &State, _: Region<'_>, _: u32) {}
}

pages! {
    static PAGE: Page<State, usize> = [
        Number::<i32>::new("", field!(State.number), 0..=1).id("number").preview(),
        Number::<u8>::new("", Binding::accessor(|_, _| any(None), |_, _, _| any(Ok(()))), 0..=1),
        Toggle::new("", field!(State.flag)),
        TextInput::<8>::new("", field!(State.name)),
        Fields::<u16, 3>::date("", field!(State.date)),
        Value::new("", |_, _| {}),
        List::new("", |_, _| any(None), |index| index),
        Action::new("", 0).confirm(),
        Locked::new("", |_| any(0), GAIN),
        FullScreen::<Jog>::new("", Jog),
        Message::new(""),
    ];
    static NOTE: Dialog<State, usize> = [Message::new("")];
    static TABLE: Page<State, usize> = [
        Row::new(""),
        Repeat::new("", field!(State.gains), GAIN).id("gains"),
        Choice::<i32>::new("", field!(State.number), &[(0, "")]),
        Wizard::new("", PAGE),
        Digits::<i32>::new("", field!(State.number), 0..=1).live(),
        Measure::<i32>::new("", field!(State.number), 0..=1, |_| any(Unit::CELSIUS)),
        Pin::new("", field!(State.pin)),
        Task::new("", |_| any(Ok(())), |_| any(Work::Busy)),
        Files::new("", field!(State.browser), |state| state, 0),
        Action::new("", 0).ask("{}", |_, _, out| _ = out.print(any(0))),
        Optional::<u16>::new("", field!(State.limit), 0..=1),
        Duration::<u16>::new("", field!(State.minutes), 0..=1),
        OptionalDuration::<u16>::new("", field!(State.limit), 0..=1),
        Fields::<u8, 2>::time("", field!(State.time)).hours(|_| any(Hours::Twelve)),
        Growing::<u8, 4>::new("", field!(State.days), DAYS).summary(|_, _, _| {}),
        Add::<u8, 4>::new("", field!(State.days), || 0).id("count"),
        Journal::<u16, 4>::new("log", field!(State.log), |_, _, _| {}),
    ];
    static DAYS: Page<State, usize> = [
        Custom::<Weekdays>::new("", field!(State.days[_]), Weekdays).id("days"),
        Delete::<u8, 4>::new("", field!(State.days)),
    ];
    static GAIN: Page<State, usize> = [
        Number::<f32>::new("", field!(State.gains[_]), 0.0..=1.0).range_with(|_| any(0.0..=1.0)).id("gain"),
    ];
}

fn product(menu: Menu<State, usize>, state: &mut State) {
    let mut menu = any(menu
        .in_place()
        .titles("")
        .translate(|_| dictionary! { "a" => "b" }));
    let matrix =
        Matrix::from_expander(&mut Bus, Address::PCF8574).unwrap_or(Matrix::from_rows([0; 4]));
    any(menu.input(
        state,
        any(Keypad::FOUR_BY_FOUR).poll(matrix, any(0)),
        any(0),
    ));
    any(any(Ladder::new(ButtonLayout::Two, 0, [1, 2])).poll(any(0), any(0)));
    any(any(CountedEncoder::new(Detent::OneStep)).poll(
        any(0),
        Contacts::closed([any(true)]),
        any(0),
    ));
    any((
        menu.open_at(state, any("")).is_ok(),
        menu.alarm(state, any(NOTE)).is_ok(),
    ));
    menu.dialog(state, any(NOTE));
    menu.withdraw(state, any(NOTE));
    state.log.push(any(0));
    any(menu.due_in_ms());
    any((menu.take_ending(any(NOTE)), menu.page(), menu.edited()));
}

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

fn on<B: Board, const CELLS: usize>(config: Config<B, CELLS>) -> Screen<Bus, Delay, CELLS, B> {
    let mut screen = Screen::new(Bus, Delay, any(config));
    screen.draw(|frame| frame.area().draw(any("")));
    screen.set_color(any(Color::RED));
    any(screen.flush(any(0)).is_ok());
    any(Lcd::new(Bus, Delay, any(config)).write_str(any("")).is_ok());
    screen
}

fn boards(module: Module) {
    on(Config::adafruit_292(module));
    any(on(Config::rgb_plate(module)).buttons().is_ok());
    on(Config::grove_rgb(module));
    on(Config::st7032(module, any(Supply::V5)));
    on(Config::ws0010(module));
    on(Config::two_controllers(module, any(TopHalf::OnE)));
}

fn settings(state: &mut State) {
    let (host, defaults) = (any(Menu::new(TABLE)), any(State::default()));
    let mut store = store::EepromStore::new(Eeprom, any(TABLE));
    any((store.load(state).is_ok(), store.save(state).is_ok()));
    any(store.poll(&host, state, any(0)).is_ok());
    any(store.factory_reset(state, &defaults).is_ok());
    let mut console = any(console::Console::new());
    any(console.feed(any(&[])));
    any(console.answer(&mut any(Menu::new(TABLE)), state, any(0)));
}

fn widgets(area: Region<'_>) {
    let (text, value, range) = (any(""), any(0i32), || any(0..=0));
    let mut log = Log::<4, 8>::new();
    any(&mut log).push(text);
    area.draw(any(Text::new(text)).blink(any(0)));
    area.draw(any(Fixed::whole(value)));
    area.draw(any(Fixed::tenths(0.0)));
    area.draw(any(Bar::new(0.0, 0.0..=1.0)));
    area.draw(any(Marquee::new(text, 0)));
    area.draw(&mut log);
    area.draw(&mut Pager::new(text));
    area.draw(Bar::new(value, range()));
    area.draw(CenteredBar::new(value, range()));
    area.draw(ProgressBar::new(value, range()));
    area.draw(Sparkline::new(any(&[0][..]), range()));
    area.draw(BigDigits::new(Time::new(value, value)));
    area.draw(Spinner::new(any(0)));
    area.draw(Maybe(any(Some(Fixed::whole(value)))));
    let (mut trend, mut home) = any((Trend::<i32, 4>::every_ms(1), Carousel::new(1, 1)));
    trend.update(value, any(0));
    home.update(any(None), any(0));
    area.draw(trend.graph(range()));
    area.draw(any(&Canvas::<4, 2>::new()));
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    any([
        Rom::A00,
        Rom::A02,
        Rom::ASCII,
        Rom::WESTERN,
        Rom::CYRILLIC,
        Rom::ST7032,
    ]);
    any([Pack::CYRILLIC, Pack::GREEK, Pack::BLOCKS]);
    boards(any(Module::LCD_16X2));
    any(Geometry::with_row_starts(any(0), any(&[])).is_ok());
    any(Wiring::custom().rs(any(0)).build().is_ok());
    let config = any(Config::new(Module::LCD_16X2).packs(Pack::ALL));
    any(direct(config).is_ok());
    let mut screen = Screen::new(Bus, Delay, config);
    let (mut state, mut menu) = (State::default(), any(Menu::new(PAGE)));
    product(Menu::new(TABLE), &mut state);
    settings(&mut state);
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
