//! A graph that takes its own samples.

use super::bars::Sparkline;
use crate::number::quantity::Quantity;
use core::ops::RangeInclusive;
use heapless::Deque;
use lcd_backpack::Widget;

/// The last `SAMPLES` readings of a value, taken at even times.
///
/// ```
/// # use lcd_backpack_ui::Trend;
/// # fn turn(frame: &lcd_backpack::Frame, amps: u8, now: u32) {
/// let mut trend = Trend::<u8, 16>::every_ms(60_000);
/// // On every turn of the main loop:
/// trend.update(amps, now);
/// frame.row(1).draw(trend.graph(0..=32));
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Trend<T, const SAMPLES: usize> {
    samples: Deque<T, SAMPLES>,
    period_ms: u32,
    sampled_ms: u32,
}

impl<T: Quantity, const SAMPLES: usize> Trend<T, SAMPLES> {
    /// It takes its first sample at the first update.
    pub const fn every_ms(period_ms: u32) -> Self {
        Self {
            samples: Deque::new(),
            period_ms,
            sampled_ms: 0,
        }
    }

    /// Takes the value as it is now, if a sample is due. It also fills in any that a pause has missed.
    pub fn update(&mut self, value: T, now_ms: u32) {
        if self.samples.is_empty() {
            self.sampled_ms = now_ms.wrapping_sub(self.period_ms);
        }
        for _ in 0..SAMPLES {
            if now_ms.wrapping_sub(self.sampled_ms) < self.period_ms {
                return;
            } else if self.samples.is_full() {
                self.samples.pop_front();
            }
            let _ = self.samples.push_back(value);
            self.sampled_ms = self.sampled_ms.wrapping_add(self.period_ms);
        }
        self.sampled_ms = now_ms;
    }

    /// A [`Sparkline`] of the samples, with the newest at the right.
    pub fn graph(&self, range: RangeInclusive<T>) -> impl Widget {
        Sparkline::new(self.samples.iter(), range)
    }
}
