//! Each driver, set up as its own documentation shows. Errors are ignored, as a main loop would.

use crate::board::Board;
use lcd_backpack::{BusSpeed, Checks, Config, Lcd, Module, Screen};

/// Text to put at a column and a row.
pub type Edit = (u8, u8, String);
/// Applies edits, and has them on the glass when it returns.
pub type Driver = Box<dyn FnMut(&[Edit])>;
pub type Contender = (&'static str, fn(&Board) -> Driver);

pub const OURS: [Contender; 4] = [
    ("`Screen`, checks on", |board| screen(board, config(board))),
    ("`Screen`, checks off", |board| {
        screen(board, config(board).checks(Checks::Off))
    }),
    ("`Screen`, checks off, 38 µs stated", |board| {
        let module =
            Module::LC162E_FFDCH6_D.with_timing(Module::LC162E_FFDCH6_D.datasheet_timing());
        screen(
            board,
            Config::new(module)
                .bus_speed(speed(board))
                .checks(Checks::Off),
        )
    }),
    ("`Lcd`", |board| {
        let mut lcd = Lcd::new(board.hal(), board.hal(), config(board));
        each(move |column, row, text| {
            _ = lcd
                .set_cursor(column, row)
                .and_then(|()| lcd.write_str(text))
        })
    }),
];

pub const PEERS: [Contender; 6] = [
    ("hd44780-driver", |board| {
        let mut delay = board.hal();
        let mut lcd = hd44780_driver::HD44780::new_i2c(board.hal(), 0x27, &mut delay).unwrap();
        lcd.reset(&mut delay)
            .and_then(|()| lcd.clear(&mut delay))
            .unwrap();
        each(move |column, row, text| {
            _ = lcd
                .set_cursor_pos(row * 0x40 + column, &mut delay)
                .and_then(|()| lcd.write_str(text, &mut delay));
        })
    }),
    ("i2c-character-display", |board| {
        use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
        let mut lcd =
            CharacterDisplayPCF8574T::new(board.hal(), LcdDisplayType::Lcd16x2, board.hal());
        assert!(lcd.init().is_ok());
        // Its `init` returns while the controller is still clearing, and the first text would be lost.
        board.bus.advance(std::time::Duration::from_millis(2));
        assert!(
            lcd.backlight(true)
                .and_then(|lcd| lcd.clear())
                .and_then(|lcd| lcd.home())
                .is_ok()
        );
        each(move |column, row, text| {
            _ = lcd.set_cursor(column, row).and_then(|lcd| lcd.print(text))
        })
    }),
    ("liquid_crystal", |board| {
        use liquid_crystal::{I2C, prelude::*};
        let (mut delay, mut lcd) = (
            board.hal(),
            LiquidCrystal::new(leak(I2C::new(board.hal(), 0x27)), Bus4Bits, LCD16X2),
        );
        lcd.begin(&mut delay);
        each(move |column, row, text| {
            _ = lcd
                .set_cursor(&mut delay, row.into(), column)
                .write(&mut delay, Text(text))
        })
    }),
    ("lcd-lcm1602-i2c", |board| {
        let lcd = lcd_lcm1602_i2c::sync_lcd::Lcd::new(leak(board.hal()), leak(board.hal()));
        let mut lcd = lcd
            .with_address(0x27)
            .with_rows(2)
            .with_cursor_on(false)
            .init()
            .unwrap();
        each(move |column, row, text| {
            _ = lcd
                .set_cursor(row, column)
                .and_then(|()| lcd.write_str(text))
        })
    }),
    ("lcd1602-driver", lcd1602),
    ("ag-lcd", |board| {
        let expander = leak(port_expander::dev::pcf8574::Pcf8574::new(
            board.hal(),
            true,
            true,
            true,
        ));
        let mut lcd = ag_lcd::LcdDisplay::new_pcf8574(expander, board.hal())
            .with_lines(ag_lcd::Lines::TwoLines)
            .build();
        each(move |column, row, text| {
            lcd.set_position(column, row);
            lcd.print(text);
        })
    }),
];

fn lcd1602(board: &Board) -> Driver {
    use lcd1602_driver::lcd::{self, Ext};
    let sender = leak(lcd1602_driver::sender::I2cSender::new(
        leak(board.hal()),
        0x27,
    ));
    let mut lcd = lcd::Lcd::new(sender, leak(board.hal()), lcd::Config::default(), None);
    each(move |column, row, text| lcd.write_str_to_pos(text, (column, row)))
}

pub fn speed(board: &Board) -> BusSpeed {
    BusSpeed::khz(board.khz).unwrap()
}

pub fn config(board: &Board) -> Config {
    Config::new(Module::LCD_16X2).bus_speed(speed(board))
}

pub fn screen<B: lcd_backpack::board::Board + 'static, const CELLS: usize>(
    board: &Board,
    config: Config<B, CELLS>,
) -> Driver {
    let (bus, mut screen) = (
        board.bus.clone(),
        Screen::new(board.hal(), board.hal(), config),
    );
    Box::new(move |edits| {
        for (column, row, text) in edits {
            screen.frame().area().at((*column).into(), *row).write(text);
        }
        _ = screen.flush(bus.now_ms());
    })
}

pub fn each(mut put: impl FnMut(u8, u8, &str) + 'static) -> Driver {
    Box::new(move |edits| {
        edits
            .iter()
            .for_each(|(column, row, text)| put(*column, *row, text))
    })
}

/// For drivers that only borrow their bus.
fn leak<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}
