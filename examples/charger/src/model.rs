//! A made-up charger, with a car plugged in.

const DAY: u32 = 24 * 60 * 60;

/// What the charger is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    /// No timer is running, or the session has reached its limit.
    Ready,
    /// Current flows.
    Charging,
    /// It has tripped, until the alarm is answered.
    Fault,
}

/// The clock, the meter and the sensor.
#[derive(Debug)]
pub struct Model {
    /// What it is doing.
    pub activity: Activity,
    /// The current that flows.
    pub amps: u8,
    /// The plug's temperature in tenths of a degree, if it has a sensor.
    pub plug: Option<i16>,
    /// Since Monday began.
    seconds: u32,
    session_seconds: u32,
    amp_seconds: u32,
    ticked_ms: u32,
}

impl Model {
    /// At noon on a Monday.
    pub const START: Self = Self {
        activity: Activity::Ready,
        amps: 0,
        plug: Some(215),
        seconds: DAY / 2,
        session_seconds: 0,
        amp_seconds: 0,
        ticked_ms: 0,
    };

    /// Lets the time pass. `allowed` is the current that the timers allow, and `limit` the longest session in minutes.
    pub fn run(&mut self, allowed: Option<u8>, limit: Option<u16>, now_ms: u32) {
        let passed = now_ms.wrapping_sub(self.ticked_ms) / 1000;
        self.ticked_ms = self.ticked_ms.wrapping_add(passed * 1000);
        self.seconds = (self.seconds + passed) % (7 * DAY);
        self.amp_seconds = self
            .amp_seconds
            .saturating_add(passed * u32::from(self.amps));
        if allowed.is_none() {
            self.session_seconds = 0;
        } else if self.amps > 0 {
            self.session_seconds = self.session_seconds.saturating_add(passed);
        }
        let is_over = limit.is_some_and(|minutes| self.session_seconds / 60 >= minutes.into());
        (self.activity, self.amps) = match allowed {
            _ if self.activity == Activity::Fault => (Activity::Fault, 0),
            Some(amps) if !is_over => (Activity::Charging, amps),
            _ => (Activity::Ready, 0),
        };
        self.plug = self.plug.and(Some(215 + 5 * i16::from(self.amps)));
    }

    /// The hour and the minute.
    pub fn time(&self) -> [u8; 2] {
        [
            (self.seconds % DAY / 3600) as u8,
            (self.seconds / 60 % 60) as u8,
        ]
    }

    /// The day, from 0 for Monday, on which a span of the clock began, if the time is within it.
    pub fn day_of(&self, start: [u8; 2], stop: [u8; 2]) -> Option<u8> {
        let (now, today) = (self.time(), (self.seconds / DAY) as u8);
        match (start <= now, now < stop) {
            (true, is_before_stop) if is_before_stop || stop < start => Some(today),
            (false, true) if stop < start => Some((today + 6) % 7),
            _ => None,
        }
    }

    /// The energy so far, in tenths of a kWh at 230 V.
    pub fn energy(&self) -> u32 {
        self.amp_seconds / (360_000 / 230)
    }
}
