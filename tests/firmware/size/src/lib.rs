//! A bus and a delay that the optimiser cannot see through. These programs are measured, not run.
#![no_std]

use core::hint::black_box;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use embedded_storage::nor_flash::{self, NorFlash, NorFlashErrorKind, ReadNorFlash};
use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Panel};

pub struct Bus;

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        black_box((address, operations));
        black_box(Ok(()))
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

pub fn halt() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    halt()
}

/// An EEPROM of which the compiler knows nothing.
pub struct Eeprom;

impl embedded_storage::ReadStorage for Eeprom {
    type Error = ();

    fn read(&mut self, _: u32, bytes: &mut [u8]) -> Result<(), ()> {
        black_box(bytes);
        black_box(Ok(()))
    }

    fn capacity(&self) -> usize {
        black_box(0)
    }
}

impl embedded_storage::Storage for Eeprom {
    fn write(&mut self, _: u32, bytes: &[u8]) -> Result<(), ()> {
        black_box(bytes);
        black_box(Ok(()))
    }
}

/// Flash like that of an STM32G0, of which the compiler knows nothing.
pub struct Flash;

impl nor_flash::ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), NorFlashErrorKind> {
        black_box((offset, bytes));
        black_box(Ok(()))
    }

    fn capacity(&self) -> usize {
        32 * 1024
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 8;
    const ERASE_SIZE: usize = 2048;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), NorFlashErrorKind> {
        black_box((from, to));
        black_box(Ok(()))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), NorFlashErrorKind> {
        black_box((offset, bytes));
        black_box(Ok(()))
    }
}

/// Runs the thermostat on four buttons, and calls `after_turn` with the time.
#[inline(always)]
pub fn run_thermostat(
    panel: &mut Thermostat,
    mut after_turn: impl FnMut(&mut Thermostat, u32),
) -> ! {
    let mut screen = Screen::<_, _, 32>::sized(Bus, Delay, const { Config::new(Module::LCD_16X2) });
    let mut buttons = Buttons::new(ButtonLayout::Four);
    loop {
        let now = black_box(0);
        let key = buttons.poll(Contacts::closed(black_box([false; 4])), now);
        black_box(panel.turn(&mut screen, key, now).is_ok());
        after_turn(panel, now);
    }
}
