//! The thermostat, on a knob and an async bus, with its settings in flash.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "saved"), allow(unused))]

use embassy_executor::Spawner;
use embassy_rp::flash::{Blocking, Flash};
use embassy_rp::gpio::{Input, Pull};
use embassy_time::{Delay, Timer};
use lcd_backpack::{Address, Config, Module, ScreenAsync, checked};
use lcd_backpack_ui::menu::store::BlockingFlashStore;
use lcd_backpack_ui::{Contacts, Detent, Encoder, Panel};
use lcd_on_pico::{Bus, FLASH_BYTES, SETTINGS, now_ms};
use thermostat::Thermostat;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let switches = [
        Input::new(chip.PIN_10, Pull::Up),
        Input::new(chip.PIN_11, Pull::Up),
        Input::new(chip.PIN_12, Pull::Up),
    ];
    let (mut knob, mut panel) = (Encoder::new(Detent::FourSteps), Thermostat::INITIAL);
    let flash = Flash::<_, Blocking, FLASH_BYTES>::new_blocking(chip.FLASH);
    #[cfg(feature = "saved")]
    let mut store = BlockingFlashStore::new(flash, SETTINGS, thermostat::MENU);
    // If the flash fails, the panel says so, and goes on with what it has.
    #[cfg(feature = "saved")]
    panel.menu.report(store.load(&mut panel.settings));
    let bus = Bus {
        i2c: chip.I2C0,
        sda: chip.PIN_4,
        scl: chip.PIN_5,
    };
    let mut screen = ScreenAsync::new(bus, Delay, CONFIG);
    loop {
        Timer::after_millis(1).await;
        let now = now_ms();
        let contacts = Contacts::closed(switches.each_ref().map(Input::is_low));
        let _ = panel
            .turn_async(&mut screen, knob.poll(contacts, now), now)
            .await;
        #[cfg(feature = "saved")]
        panel
            .menu
            .report(store.poll(&panel.menu, &panel.settings, now));
    }
}
