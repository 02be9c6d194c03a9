//! Every widget, a page each.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use lcd_backpack::Frame;
use lcd_backpack_ui::*;

const STORY: &str =
    "A pager wraps long text at its spaces. Up and Down move through it, a row at a time.";

/// Enter and Back, or Right and Left, turn its pages. Up and Down scroll where there is text to scroll.
#[derive(Debug)]
pub struct Gallery {
    page: usize,
    pager: Pager<'static>,
    log: Log<16, 20>,
    logged: u32,
}

impl Default for Gallery {
    fn default() -> Self {
        let mut log = Log::new();
        log.push("Log started");
        Self {
            page: 0,
            pager: Pager::new(STORY),
            log,
            logged: 0,
        }
    }
}

impl Gallery {
    /// The pages, in order.
    pub const PAGES: [&'static str; 11] = [
        "text",
        "numbers",
        "marquee",
        "log",
        "pager",
        "bars",
        "progress",
        "sparkline",
        "digits",
        "icons",
        "canvas",
    ];

    fn draw_page(&mut self, area: Region<'_>, now: u32) {
        // From 0 to 100 and back, every 20 s.
        let swing = (now / 100 % 200).abs_diff(100) as i32;
        let (top, rest) = area.split_top(1);
        match Self::PAGES[self.page] {
            "text" => {
                top.draw(Text::new("Grüße, Łódź").align(Align::Center));
                let (long, alarm) = rest.split_right(2);
                long.draw(Text::new("Too long for its region, and so it is cut short").ellipsis());
                alarm.draw(Text::new("!").align(Align::Right).blink(now));
            }
            "numbers" => {
                let (left, right) = top.split_left(area.width() / 2);
                left.draw(Fixed::tenths(swing - 80).unit("°C"));
                right.draw(Fixed::new(swing * 5, 2).plus_sign().unit("V"));
                rest.row(0)
                    .write("Overflow ")
                    .print(Fixed::whole(swing * 20).width(3));
            }
            "marquee" => {
                top.draw(Marquee::new(
                    "This row goes round and round, and round again",
                    now,
                ));
                rest.draw(
                    Marquee::new("and this one bounces from end to end, and back", now)
                        .scroll(Scroll::Bounce),
                );
            }
            "log" => area.draw(&mut self.log),
            "pager" => area.draw(&mut self.pager),
            "bars" => {
                top.draw(Bar::new(swing, 0..=100));
                rest.row(0).draw(CenteredBar::new(50 - swing, -50..=50));
            }
            "progress" => {
                let (bar, spinner) = top.split_right(2);
                bar.draw(ProgressBar::new(swing, 0..=100));
                spinner.right(1).draw(Spinner::new(now));
                rest.draw(Fixed::whole(swing).unit("%"));
            }
            "sparkline" => {
                let wave: Vec<u32> = (0..80)
                    .map(|x| ((now / 400 + x) % 14).abs_diff(7).pow(2) + 2)
                    .collect();
                let (line, level) = area.split_right(2);
                line.draw(Sparkline::new(&wave, 0..=52));
                level.right(1).draw(VerticalBar::new(swing, 0..=100));
            }
            "digits" => area.draw(BigDigits::new(Fixed::tenths(143 + swing).unit("°C"))),
            "icons" => {
                let icons = [
                    Icon::BELL,
                    Icon::HEART,
                    Icon::LOCK,
                    Icon::CLOCK,
                    Icon::BATTERY,
                    Icon::THERMOMETER,
                    Icon::DROP,
                    Icon::CHECK,
                ];
                let pitch = (area.width() / 8).max(1);
                (0..)
                    .zip(icons)
                    .for_each(|(place, icon)| top.columns(place * pitch, 1).draw(icon));
                rest.draw("Icons");
            }
            _ => {
                let (mut canvas, pen) = (
                    Canvas::<4, 2>::new(),
                    PrimitiveStyle::with_stroke(BinaryColor::On, 1),
                );
                let Ok(()) = Circle::new(Point::new(2, 0), 16)
                    .into_styled(pen)
                    .draw(&mut canvas);
                let tip = Point::new(4 + swing / 9, 3);
                let Ok(()) = Line::new(Point::new(10, 11), tip)
                    .into_styled(pen)
                    .draw(&mut canvas);
                area.draw(&canvas);
                top.columns(5, u8::MAX).draw("Canvas");
            }
        }
    }
}

impl Panel for Gallery {
    fn update(&mut self, key: Option<Key>, now: u32) {
        let pages = Self::PAGES.len();
        match key {
            Some(Key::Enter | Key::Right) => self.page = (self.page + 1) % pages,
            Some(Key::Back | Key::Left) => self.page = (self.page + pages - 1) % pages,
            Some(key) if Self::PAGES[self.page] == "log" => self.log.scroll(key),
            Some(key) => self.pager.scroll(key),
            None => {}
        }
        if std::mem::replace(&mut self.logged, now / 1000) != self.logged {
            let Ok(()) = ufmt::uwriteln!(self.log, "Up for {} s", self.logged);
        }
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        self.draw_page(frame.area(), now);
    }
}
