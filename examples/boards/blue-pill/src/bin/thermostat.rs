//! The thermostat, on a knob, with its settings in flash.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "saved"), allow(unused))]

use core::ops::Range;
use embassy_stm32::gpio::{Input, Level, OutputOpenDrain, Pull, Speed};
use embassy_stm32::{flash::Flash, i2c};
use embassy_time::{Delay, Duration, Instant};
use lcd_backpack::{Address, Config, Module, Screen, checked, clear_bus};
use lcd_backpack_ui::menu::store::BlockingFlashStore;
use lcd_backpack_ui::{Contacts, Detent, Encoder, Panel};
use lcd_on_blue_pill::WaitsForStop;
use panic_halt as _;
use thermostat::Thermostat;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

/// What memory.x leaves free.
const SETTINGS: Range<u32> = 60 * 1024..64 * 1024;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = embassy_stm32::init(Default::default());
    let switches = [
        Input::new(chip.PB12, Pull::Up),
        Input::new(chip.PB13, Pull::Up),
        Input::new(chip.PB14, Pull::Up),
    ];
    let (mut knob, mut panel) = (Encoder::new(Detent::FourSteps), Thermostat::INITIAL);
    // Half a page is room enough, and the store takes twice that of RAM.
    #[cfg(feature = "saved")]
    let mut store = BlockingFlashStore::<_, _, _, 512>::sized(
        Flash::new_blocking(chip.FLASH),
        SETTINGS,
        thermostat::MENU,
    );
    // If the flash fails, the panel says so, and goes on with what it has.
    #[cfg(feature = "saved")]
    panel.menu.report(store.load(&mut panel.settings));
    let mut config = i2c::Config::default();
    // A bus that is held is an error after this long. The longest write takes 3 ms.
    config.timeout = Duration::from_millis(10);
    // After an error the bus is freed and made anew, since a chip may be holding it.
    loop {
        let Ok(()) = clear_bus(
            &mut OutputOpenDrain::new(chip.PB6.reborrow(), Level::High, Speed::Low),
            &mut OutputOpenDrain::new(chip.PB7.reborrow(), Level::High, Speed::Low),
            &mut Delay,
        );
        let bus = i2c::I2c::new_blocking(
            chip.I2C1.reborrow(),
            chip.PB6.reborrow(),
            chip.PB7.reborrow(),
            config,
        );
        let mut screen = Screen::new(WaitsForStop(bus), Delay, CONFIG);
        loop {
            let now = Instant::now().as_millis() as u32;
            let contacts = Contacts::closed(switches.each_ref().map(Input::is_low));
            let key = knob.poll(contacts, now);
            #[cfg(feature = "saved")]
            panel
                .menu
                .report(store.poll(&panel.menu, &panel.settings, now));
            if panel.turn(&mut screen, key, now).is_err() {
                break;
            }
        }
    }
}
