//! The thermostat, on a knob and an async bus, with its settings in flash.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "saved"), allow(unused))]

use core::ops::Range;
use embassy_executor::Spawner;
use embassy_rp::flash::{Blocking, Flash};
use embassy_rp::gpio::{Input, Level, OutputOpenDrain, Pull};
use embassy_rp::{bind_interrupts, i2c, peripherals::I2C0, watchdog::Watchdog};
use embassy_time::{Delay, Duration, Instant, Timer};
use lcd_backpack::{Budget, Config, Module, ScreenAsync, clear_bus};
use lcd_backpack_ui::menu::store::BlockingFlashStore;
use lcd_backpack_ui::{Contacts, Detent, Encoder, Panel};
use panic_halt as _;
use thermostat::Thermostat;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

const FLASH_BYTES: u32 = 2048 * 1024;
/// What memory.x leaves free.
const SETTINGS: Range<u32> = FLASH_BYTES - 16 * 1024..FLASH_BYTES;
/// The watchdog resets the chip after this long, which covers a bus that is seized within a transfer.
const PATIENCE: Duration = Duration::from_secs(2);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut chip = embassy_rp::init(Default::default());
    let switches = [
        Input::new(chip.PIN_10, Pull::Up),
        Input::new(chip.PIN_11, Pull::Up),
        Input::new(chip.PIN_12, Pull::Up),
    ];
    let (mut knob, mut panel) = (Encoder::new(Detent::FourSteps), Thermostat::INITIAL);
    let flash = Flash::<_, Blocking, { FLASH_BYTES as usize }>::new_blocking(chip.FLASH);
    #[cfg(feature = "saved")]
    let mut store = BlockingFlashStore::new(flash, SETTINGS, thermostat::MENU);
    // If the flash fails, the panel says so, and goes on with what it has.
    #[cfg(feature = "saved")]
    panel.menu.report(store.load(&mut panel.settings));
    let mut watchdog = Watchdog::new(chip.WATCHDOG);
    watchdog.start(PATIENCE);
    // After an error the bus is freed and made anew, since a chip may be holding it.
    loop {
        let Ok(()) = clear_bus(
            &mut OutputOpenDrain::new(chip.PIN_5.reborrow(), Level::High),
            &mut OutputOpenDrain::new(chip.PIN_4.reborrow(), Level::High),
            &mut Delay,
        );
        let (scl, sda) = (chip.PIN_5.reborrow(), chip.PIN_4.reborrow());
        let bus = i2c::I2c::new_async(
            chip.I2C0.reborrow(),
            scl,
            sda,
            Interrupts,
            Default::default(),
        );
        let mut screen = ScreenAsync::new(bus, Delay, Config::new(Module::LCD_16X2));
        loop {
            watchdog.feed(PATIENCE);
            Timer::after_millis(1).await;
            let now = Instant::now().as_millis() as u32;
            let contacts = Contacts::closed(switches.each_ref().map(Input::is_low));
            panel.update(knob.poll(contacts, now), now);
            #[cfg(feature = "saved")]
            panel
                .menu
                .report(store.poll(&panel.menu, &panel.settings, now));
            screen.draw(|frame| panel.draw(frame, now));
            screen.set_backlight(panel.backlight());
            if screen.poll(now, Budget::millis(3)).await.is_err() {
                break;
            }
        }
    }
}
