//! The thermostat, on a knob, with its settings in flash.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "saved"), allow(unused))]

use core::ops::Range;
use embassy_nrf::gpio::{Flex, Input, OutputDrive, Pull};
use embassy_nrf::{bind_interrupts, nvmc::Nvmc, peripherals::TWISPI0, twim, wdt};
use embassy_time::{Delay, Instant};
use lcd_backpack::{Address, Config, Module, Screen, checked, clear_bus};
use lcd_backpack_ui::menu::store::BlockingFlashStore;
use lcd_backpack_ui::{Contacts, Detent, Encoder, Panel};
use panic_halt as _;
use thermostat::Thermostat;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<TWISPI0>;
});

/// What memory.x leaves free.
const SETTINGS: Range<u32> = 1008 * 1024..1024 * 1024;

fn open_drain(mut pin: Flex<'_>) -> Flex<'_> {
    pin.set_high();
    pin.set_as_input_output(Pull::None, OutputDrive::Standard0Disconnect1);
    pin
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = embassy_nrf::init(Default::default());
    let switches = [
        Input::new(chip.P1_01, Pull::Up),
        Input::new(chip.P1_02, Pull::Up),
        Input::new(chip.P1_03, Pull::Up),
    ];
    let (mut knob, mut panel) = (Encoder::new(Detent::FourSteps), Thermostat::INITIAL);
    #[cfg(feature = "saved")]
    let mut store = BlockingFlashStore::new(Nvmc::new(chip.NVMC), SETTINGS, thermostat::MENU);
    // If the flash fails, the panel says so, and goes on with what it has.
    #[cfg(feature = "saved")]
    panel.menu.report(store.load(&mut panel.settings));
    // The bus has no timeout, so the watchdog resets the chip if that is seized. It outlasts most resets.
    let config = wdt::Config::try_new(&chip.WDT).unwrap_or_default();
    let (_, [mut watchdog]) = wdt::Watchdog::try_new(chip.WDT, config).unwrap();
    // After an error the bus is freed and made anew, since a chip may be holding it.
    loop {
        let Ok(()) = clear_bus(
            &mut open_drain(Flex::new(chip.P0_27.reborrow())),
            &mut open_drain(Flex::new(chip.P0_26.reborrow())),
            &mut Delay,
        );
        let (sda, scl) = (chip.P0_26.reborrow(), chip.P0_27.reborrow());
        // The driver writes only from RAM, so the bus needs no buffer of its own.
        let bus = twim::Twim::new(
            chip.TWISPI0.reborrow(),
            Interrupts,
            sda,
            scl,
            Default::default(),
            &mut [],
        );
        let mut screen = Screen::new(bus, Delay, CONFIG);
        loop {
            watchdog.pet();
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
