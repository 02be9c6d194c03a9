//! A model of the printer, in place of its heaters, motor, clock and card.

use core::fmt::Debug;
use heapless::String;
use lcd_backpack_ui::menu::{DirEntry, FileSource, Names, Rejected, Work};

/// In tenths of a °C, as every temperature here is.
const ROOM: i16 = 215;
const PRINT_SECONDS: u16 = 1200;
const DAY_SECONDS: u32 = 24 * 3600;

/// What is in the card slot.
pub trait Card: Debug {
    /// As [`FileSource::list`].
    fn list(&self, folder: &str, names: &mut Names) -> Result<(), Rejected>;
}

/// A card with 5,000 files.
#[derive(Debug)]
pub struct MadeUpCard;

impl Card for MadeUpCard {
    fn list(&self, _: &str, names: &mut Names) -> Result<(), Rejected> {
        let _ = (names.skip(5000) + 1..=5000).try_for_each(|number| {
            let mut name = String::<12>::new();
            let digits = lcd_backpack_ui::Fixed::whole(number).zero_padded(4);
            let _ = ufmt::uwrite!(name, "part{}.gco", digits);
            names.add(DirEntry::file(&name))
        });
        Ok(())
    }
}

/// What is heated.
#[derive(Clone, Copy, Debug)]
pub enum Hot {
    Nozzle,
    Bed,
}

/// A heater and its sensor.
#[derive(Debug)]
pub struct Heater {
    target: i16,
    /// `None` with the sensor unplugged.
    reading: Option<i16>,
}

impl Heater {
    const COLD: Self = Self {
        target: 0,
        reading: Some(ROOM),
    };

    pub fn target(&self) -> i16 {
        self.target
    }

    pub fn reading(&self) -> Option<i16> {
        self.reading
    }

    fn heat_to(&mut self, target: i16) -> Result<(), Rejected> {
        self.reading.ok_or(Rejected::new("No sensor"))?;
        self.target = target;
        Ok(())
    }

    fn pass_second(&mut self) {
        if let Some(reading) = &mut self.reading {
            *reading += (self.target.max(ROOM) - *reading).clamp(-10, 30);
        }
    }
}

#[derive(Debug)]
struct Job {
    name: String<96>,
    seconds: u16,
    is_paused: bool,
}

/// The printer, which the panel reaches only through methods.
#[derive(Debug)]
pub struct Machine {
    nozzle: Heater,
    bed: Heater,
    /// In tenths of a millimetre.
    z: u16,
    levelling: Work,
    mesh: Option<[i16; 49]>,
    job: Option<Job>,
    filament_mm: u32,
    card: &'static dyn Card,
    insertions: u32,
    has_card: bool,
    second_ms: u32,
    time_of_day: u32,
    /// Since the last whole hour was taken.
    running_seconds: u32,
}

impl Machine {
    /// A cold printer, at noon.
    pub const fn new(card: &'static dyn Card) -> Self {
        Self {
            nozzle: Heater::COLD,
            bed: Heater::COLD,
            z: 100,
            levelling: Work::Done,
            mesh: None,
            job: None,
            filament_mm: 0,
            card,
            insertions: 0,
            has_card: true,
            second_ms: 0,
            time_of_day: DAY_SECONDS / 2,
            running_seconds: 0,
        }
    }

    /// Pulls out the nozzle's sensor, which switches that heater off.
    pub fn unplug_sensor(&mut self) {
        self.nozzle = Heater {
            target: 0,
            reading: None,
        };
    }

    /// Takes the card out, which ends a print.
    pub fn eject_card(&mut self) {
        self.has_card = false;
        self.stop();
    }

    /// Puts it in again.
    pub fn insert_card(&mut self) {
        (self.has_card, self.insertions) = (true, self.insertions.wrapping_add(1));
    }

    /// Ends levelling, if that is under way.
    pub fn end_levelling(&mut self, result: Work) {
        if self.levelling == Work::Busy {
            // A bed that slopes to one corner, in micrometres.
            let height = |point: usize| (point % 7 + point / 7) as i16 * 5 - 30;
            (self.levelling, self.mesh) = (
                result,
                (result == Work::Done).then(|| core::array::from_fn(height)),
            );
        }
    }

    pub(crate) fn run(&mut self, now_ms: u32) {
        while now_ms.wrapping_sub(self.second_ms) >= 1000 {
            self.second_ms = self.second_ms.wrapping_add(1000);
            self.time_of_day = (self.time_of_day + 1) % DAY_SECONDS;
            self.running_seconds += 1;
            self.nozzle.pass_second();
            self.bed.pass_second();
            if let Some(job) = self.job.as_mut().filter(|job| !job.is_paused) {
                (job.seconds, self.filament_mm) = (job.seconds + 1, self.filament_mm + 4);
                if job.seconds == PRINT_SECONDS {
                    self.stop();
                }
            }
        }
    }

    pub(crate) fn heater(&self, which: Hot) -> &Heater {
        match which {
            Hot::Nozzle => &self.nozzle,
            Hot::Bed => &self.bed,
        }
    }

    pub(crate) fn heat(&mut self, which: Hot, target: i16) -> Result<(), Rejected> {
        match which {
            Hot::Nozzle => self.nozzle.heat_to(target),
            Hot::Bed => self.bed.heat_to(target),
        }
    }

    /// The whole hours that it has run since it was last asked.
    pub(crate) fn take_hours(&mut self) -> u32 {
        let hours = self.running_seconds / 3600;
        self.running_seconds %= 3600;
        hours
    }

    pub(crate) fn z(&self) -> u16 {
        self.z
    }

    pub(crate) fn move_to(&mut self, z: u16) -> Result<(), Rejected> {
        self.check_idle().map(|()| self.z = z)
    }

    pub(crate) fn start_levelling(&mut self) -> Result<(), Rejected> {
        self.check_idle().map(|()| self.levelling = Work::Busy)
    }

    pub(crate) fn levelling(&self) -> Work {
        self.levelling
    }

    /// What levelling has measured, once.
    pub(crate) fn take_mesh(&mut self) -> Option<[i16; 49]> {
        self.mesh.take()
    }

    pub(crate) fn time(&self) -> [u8; 2] {
        [
            (self.time_of_day / 3600) as u8,
            (self.time_of_day / 60 % 60) as u8,
        ]
    }

    pub(crate) fn set_time(&mut self, [hours, minutes]: [u8; 2]) -> Result<(), Rejected> {
        self.time_of_day = u32::from(hours) * 3600 + u32::from(minutes) * 60;
        Ok(())
    }

    pub(crate) fn filament_cm(&self) -> u32 {
        self.filament_mm / 10
    }

    /// Starts a print, with the nozzle at this temperature.
    pub(crate) fn print(&mut self, name: &str, nozzle: i16) -> Result<(), Rejected> {
        self.nozzle.heat_to(nozzle)?;
        let name = name.try_into().unwrap_or_default();
        self.job = Some(Job {
            name,
            seconds: 0,
            is_paused: false,
        });
        Ok(())
    }

    /// The name of the file that is being printed, and how many percent are done.
    pub(crate) fn job(&self) -> Option<(&str, u8)> {
        let job = self.job.as_ref()?;
        Some((&job.name, (job.seconds / (PRINT_SECONDS / 100)) as u8))
    }

    pub(crate) fn is_paused(&self) -> Option<bool> {
        self.job.as_ref().map(|job| job.is_paused)
    }

    pub(crate) fn pause_or_resume(&mut self) {
        self.job.iter_mut().for_each(|job| job.is_paused ^= true);
    }

    pub(crate) fn stop(&mut self) {
        if self.job.take().is_some() {
            (self.nozzle.target, self.bed.target) = (0, 0);
        }
    }

    fn check_idle(&self) -> Result<(), Rejected> {
        match self.is_paused() {
            Some(false) => Err(Rejected::new("Printing")),
            _ => Ok(()),
        }
    }
}

impl FileSource for Machine {
    fn card(&self) -> Option<u32> {
        self.has_card.then_some(self.insertions)
    }

    fn list(&mut self, folder: &str, names: &mut Names) -> Result<(), Rejected> {
        self.card.list(folder, names)
    }
}
