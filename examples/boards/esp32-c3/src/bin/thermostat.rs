//! The thermostat, on a knob, with its settings in flash.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "saved"), allow(unused))]

use esp_bootloader_esp_idf::partitions::{self, DataPartitionSubType, PartitionType};
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Pull};
use esp_hal::i2c::master::{self as i2c, I2c, SoftwareTimeout};
use esp_hal::time::{Duration, Instant};
use esp_storage::FlashStorage;
use lcd_backpack::{Address, Config, Module, Screen, checked};
use lcd_backpack_ui::menu::store::BlockingFlashStore;
use lcd_backpack_ui::{Contacts, Detent, Encoder, Panel};
use panic_halt as _;
use thermostat::Thermostat;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(Default::default());
    let pull_up = InputConfig::default().with_pull(Pull::Up);
    let switches = [
        Input::new(chip.GPIO6, pull_up),
        Input::new(chip.GPIO7, pull_up),
        Input::new(chip.GPIO10, pull_up),
    ];
    let (mut knob, mut panel) = (Encoder::new(Detent::FourSteps), Thermostat::INITIAL);
    // The flash holds the boot loader and the program too, so the settings keep to a data partition.
    let (mut flash, mut table) = (
        FlashStorage::new(chip.FLASH),
        [0; partitions::PARTITION_TABLE_MAX_LEN],
    );
    let table = partitions::read_partition_table(&mut flash, &mut table).unwrap();
    let nvs = table
        .find_partition(PartitionType::Data(DataPartitionSubType::Nvs))
        .unwrap()
        .unwrap();
    #[cfg(feature = "saved")]
    let mut store = BlockingFlashStore::new(
        flash,
        nvs.offset()..nvs.offset() + nvs.len(),
        thermostat::MENU,
    );
    // If the flash fails, the panel says so, and goes on with what it has.
    #[cfg(feature = "saved")]
    panel.menu.report(store.load(&mut panel.settings));
    // After this timeout, esp-hal frees the bus by itself.
    let config = i2c::Config::default()
        .with_software_timeout(SoftwareTimeout::Transaction(Duration::from_millis(10)));
    let bus = I2c::new(chip.I2C0, config)
        .unwrap()
        .with_sda(chip.GPIO4)
        .with_scl(chip.GPIO5);
    let mut screen = Screen::new(bus, Delay::new(), CONFIG);
    loop {
        let now = Instant::now().duration_since_epoch().as_millis() as u32;
        let contacts = Contacts::closed(switches.each_ref().map(Input::is_low));
        let key = knob.poll(contacts, now);
        let _ = panel.turn(&mut screen, key, now);
        #[cfg(feature = "saved")]
        panel
            .menu
            .report(store.poll(&panel.menu, &panel.settings, now));
    }
}
