//! A heater whose control loop is a task of its own. That gets the settings from the panel, and shares
//! the bus with it for an LM75 sensor. Every task sleeps while it has nothing to do.
#![no_std]
#![no_main]

use embassy_embedded_hal::shared_bus::asynch::i2c::I2cDevice;
use embassy_executor::Spawner;
use embassy_futures::select::select_array;
use embassy_rp::flash::{Blocking, Flash};
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::peripherals::FLASH;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex as Raw;
use embassy_sync::{channel::Channel, mutex::Mutex, signal::Signal};
use embassy_time::{Delay, Duration, Instant, Timer, with_timeout};
use embedded_hal_async::i2c::I2c;
use lcd_backpack::{Address, Config, Frame, Module, ScreenAsync, checked};
use lcd_backpack_ui::menu::{Event, Menu, store::BlockingFlashStore};
use lcd_backpack_ui::{Contacts, Detent, Encoder, Fixed, Key, Maybe, Panel, field, pages};
use lcd_on_pico::{Bus, FLASH_BYTES, now_ms};
use static_cell::StaticCell;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

const SENSOR: u8 = 0x48;

/// Temperatures are in tenths of a degree.
#[derive(Clone, Copy)]
struct Settings {
    target: i16,
}

pages! {
    static TOP: Page<Settings> = [
        Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .step(5).decimals(1).unit("°C").id("target"),
    ];
}

static KEYS: Channel<Raw, Key, 16> = Channel::new();
static SETTINGS: Signal<Raw, Settings> = Signal::new();
static ROOM: Signal<Raw, Option<i16>> = Signal::new();

struct Heater {
    settings: Settings,
    room: Option<i16>,
    menu: Menu<Settings>,
    store: BlockingFlashStore<Flash<'static, FLASH, Blocking, FLASH_BYTES>, Settings>,
}

impl Panel for Heater {
    fn update(&mut self, key: Option<Key>, now: u32) {
        if let Some(Event::Changed) = self.menu.update(&mut self.settings, key, now) {
            SETTINGS.signal(self.settings);
        }
        self.room = ROOM.try_take().unwrap_or(self.room);
        self.menu
            .report(self.store.poll(&self.menu, &self.settings, now));
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        let degrees = |tenths| Fixed::tenths(tenths).unit("°C");
        frame
            .row(0)
            .write("Room   ")
            .print(Maybe(self.room.map(degrees)));
        frame
            .row(1)
            .write("Target ")
            .print(degrees(self.settings.target));
        self.menu.draw(&self.settings, frame.area(), now);
    }

    fn due_in_ms(&self) -> u32 {
        self.menu.due_in_ms()
    }
}

#[embassy_executor::task]
async fn control(mut bus: I2cDevice<'static, Raw, Bus>, mut heater: Output<'static>) {
    let mut settings = SETTINGS.wait().await;
    loop {
        // The sensor counts 256ths of a degree. Without it, the heater stays off.
        let mut bytes = [0; 2];
        let read = bus.write_read(SENSOR, &[0], &mut bytes).await;
        let room = read
            .ok()
            .map(|()| (i16::from_be_bytes(bytes) >> 5) * 10 / 8);
        heater.set_level(room.is_some_and(|room| room < settings.target).into());
        ROOM.signal(room);
        settings = with_timeout(Duration::from_secs(1), SETTINGS.wait())
            .await
            .unwrap_or(settings);
    }
}

/// Polls the knob for two seconds after it has moved, which is long enough for a hold.
#[embassy_executor::task]
async fn knob(mut switches: [Input<'static>; 3]) {
    let mut encoder = Encoder::new(Detent::FourSteps);
    let (mut last, mut moved) = ([false; 3], Instant::now());
    loop {
        let closed = switches.each_ref().map(Input::is_low);
        if let Some(key) = encoder.poll(Contacts::closed(closed), now_ms()) {
            let _ = KEYS.try_send(key);
        }
        if core::mem::replace(&mut last, closed) != closed {
            moved = Instant::now();
        }
        if moved.elapsed() < Duration::from_secs(2) {
            Timer::after_millis(1).await;
        } else {
            select_array(switches.each_mut().map(Input::wait_for_any_edge)).await;
        }
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    static BUS: StaticCell<Mutex<Raw, Bus>> = StaticCell::new();
    let chip = embassy_rp::init(Default::default());
    let bus = BUS.init(Mutex::new(Bus {
        i2c: chip.I2C0,
        sda: chip.PIN_4,
        scl: chip.PIN_5,
    }));
    let mut panel = Heater {
        settings: Settings { target: 210 },
        room: None,
        menu: Menu::new(TOP).back_row("Back"),
        store: BlockingFlashStore::new(Flash::new_blocking(chip.FLASH), lcd_on_pico::SETTINGS, TOP),
    };
    panel.menu.report(panel.store.load(&mut panel.settings));
    SETTINGS.signal(panel.settings);
    let switches = [
        Input::new(chip.PIN_10, Pull::Up),
        Input::new(chip.PIN_11, Pull::Up),
        Input::new(chip.PIN_12, Pull::Up),
    ];
    spawner.spawn(knob(switches).unwrap());
    spawner.spawn(control(I2cDevice::new(bus), Output::new(chip.PIN_25, Level::Low)).unwrap());

    let mut screen = ScreenAsync::new(I2cDevice::new(bus), Delay, CONFIG);
    let mut key = None;
    loop {
        let _ = panel.turn_async(&mut screen, key, now_ms()).await;
        let sleep = Duration::from_millis(panel.sleep_ms(screen.due_in_ms(now_ms())).into());
        key = with_timeout(sleep, KEYS.receive()).await.ok();
    }
}
