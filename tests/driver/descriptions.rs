//! Bad descriptions are typed errors.

use lcd_backpack::{Polarity::ActiveLow, *};

#[test]
fn impossible_sizes_and_layouts_are_refused() {
    for (columns, rows) in [
        (0, 2),
        (16, 0),
        (40, 4),
        (41, 2),
        (81, 1),
        (21, 3),
        (8, 5),
        (255, 255),
    ] {
        assert_eq!(Geometry::new(columns, rows), Err(ConfigError::Size));
    }
    for starts in [&[0, 8][..], &[0x20], &[0x80], &[0, 0x60]] {
        assert_eq!(
            Geometry::with_row_starts(16, starts),
            Err(ConfigError::RowStarts)
        );
    }
    assert_eq!(Geometry::with_row_starts(16, &[]), Err(ConfigError::Size));
}

#[test]
fn an_eight_bit_address_suggests_the_right_one() {
    let error = Address::new(0x4E).unwrap_err();
    assert_eq!(error, ConfigError::EightBitAddress(Address::PCF8574));
    assert!(error.to_string().ends_with("0x27"));
    assert_eq!(
        Address::new(0x7E),
        Err(ConfigError::EightBitAddress(Address::PCF8574A))
    );
    assert_eq!(
        (0..=255)
            .filter(|&address| Address::new(address).is_ok())
            .count(),
        16
    );
}

#[test]
fn a_pin_has_one_job() {
    let base = Wiring::custom().rs(0).enable(2).data([4, 5, 6, 7]);
    assert_eq!(base.rw(2).build(), Err(ConfigError::PinUsedTwice(2)));
    assert_eq!(
        base.red(7, ActiveLow).build(),
        Err(ConfigError::PinUsedTwice(7))
    );
    assert_eq!(base.rw(8).build(), Err(ConfigError::NoSuchPin(8)));
    assert_eq!(Wiring::custom().rs(0).build(), Err(ConfigError::MissingPin));
    let twice = RgbExpander::new(Address::PCF8574, [1, 2, 1], ActiveLow);
    assert_eq!(twice.unwrap_err(), ConfigError::PinUsedTwice(1));
}

#[test]
fn other_values_out_of_range_are_refused() {
    assert_eq!(Slot::new(8), Err(ConfigError::Slot));
    assert_eq!(BusSpeed::khz(0), Err(ConfigError::BusSpeed));
    assert_eq!(Timing::new(100, 50), Err(ConfigError::Timing));
    for art in [&[][..], &["####"], &["##x##"], &["#####"; 9]] {
        assert_eq!(Glyph::from_art(art), Err(ConfigError::Art));
    }
}
