//! The thermostat on `ScreenAsync`, with its settings in flash.
//!
//! SDA is GP4 and SCL is GP5. The encoder's A, B and switch go from GP10, GP11 and GP12 to ground.
//! GP13, GP14 and GP15 drive transistors for the red, green and blue cathodes.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::flash::{Async, Flash};
use embassy_rp::gpio::{Input, Level, Output, OutputOpenDrain, Pull};
use embassy_rp::peripherals::{DMA_CH0, I2C0};
use embassy_rp::{bind_interrupts, dma, i2c};
use embassy_time::{Delay, Instant, Timer};
use lcd_backpack::{Budget, Config, Module, Polarity, RgbPins, ScreenAsync, clear_bus};
use lcd_backpack_thermostat::{MENU, Thermostat};
use lcd_backpack_ui::menu::store::FlashStore;
use lcd_backpack_ui::{Contacts, Detent, Encoder};
use panic_halt as _;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

const FLASH_BYTES: u32 = 2048 * 1024;
/// What memory.x leaves free.
const SETTINGS: core::ops::Range<u32> = FLASH_BYTES - 16 * 1024..FLASH_BYTES;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut chip = embassy_rp::init(Default::default());
    // A reset may have come while the expander was holding SDA.
    let Ok(()) = clear_bus(
        &mut OutputOpenDrain::new(chip.PIN_5.reborrow(), Level::High),
        &mut OutputOpenDrain::new(chip.PIN_4.reborrow(), Level::High),
        &mut Delay,
    );
    let bus = i2c::I2c::new_async(
        chip.I2C0,
        chip.PIN_5,
        chip.PIN_4,
        Interrupts,
        Default::default(),
    );
    let mut screen = ScreenAsync::new(bus, Delay, Config::new(Module::LCD_16X2));
    let switches = [
        Input::new(chip.PIN_10, Pull::Up),
        Input::new(chip.PIN_11, Pull::Up),
        Input::new(chip.PIN_12, Pull::Up),
    ];
    let mut rgb = RgbPins::new(
        Output::new(chip.PIN_13, Level::Low),
        Output::new(chip.PIN_14, Level::Low),
        Output::new(chip.PIN_15, Level::Low),
        Polarity::ActiveHigh,
    );
    let (mut encoder, mut panel) = (Encoder::new(Detent::FourSteps), Thermostat::INITIAL);
    let flash =
        Flash::<_, Async, { FLASH_BYTES as usize }>::new(chip.FLASH, chip.DMA_CH0, Interrupts);
    // If the flash fails, the panel goes on with what it has.
    let mut store = FlashStore::new(flash, SETTINGS, MENU);
    let _ = store.load(&mut panel.settings).await;
    loop {
        let now = Instant::now().as_millis() as u32;
        let contacts = Contacts::closed(switches.each_ref().map(Input::is_low));
        panel.update(encoder.poll(contacts, now), now);
        let _ = store.poll(&panel.menu, &panel.settings, now).await;
        let Ok(()) = rgb.set_color(screen.draw(|frame| panel.draw(frame, now)));
        // The next poll repairs whatever an error left behind.
        let _ = screen.poll(now, Budget::millis(2)).await;
        Timer::after_micros(500).await;
    }
}
