//! A turn at the display: from taking the lock and the shared scene, to giving them back.

use super::{Display, Reach};
use crate::port::Commons;
use crate::report::Result;
use crate::scene::Scene;
use crate::values;
use lcd_backpack::{Backlight, Color};

impl Display {
    /// `work` is told whether the scene has changed.
    pub(super) fn take_turn<T>(
        &mut self,
        edit: impl FnOnce(&mut Scene),
        work: impl FnOnce(&mut Self, bool) -> Result<T>,
    ) -> Result<T> {
        self.commons
            .iter_mut()
            .try_for_each(|commons| commons.lock())?;
        self.catch_up();
        let before = self.scene.clone();
        if !self.worked {
            self.apply_options();
        }
        self.scene.end_covers();
        let is_abandoned = |commons: &dyn Commons| !commons.is_anyone_covering();
        if !self.scene.covers.is_empty() && self.commons.as_deref().is_some_and(is_abandoned) {
            self.scene.covers.clear();
        }
        edit(&mut self.scene);
        let result = work(self, self.scene != before);
        self.commons.iter_mut().for_each(|commons| commons.unlock());
        result
    }

    /// Takes in what other processes have done.
    fn catch_up(&mut self) {
        let known: Vec<_> = self.scene.rows.iter().map(Option::is_some).collect();
        if let Some(commons) = &mut self.commons {
            match commons.load() {
                Some(scene) if scene.turn == self.scene.turn => {}
                Some(scene) => (self.scene, self.overtaken) = (scene, true),
                // There is no knowing, so only our own rows are still believed in.
                None => {
                    let (writer, is_part) = (self.writer, self.reach == Reach::Part);
                    for row in self.scene.rows.iter_mut().filter(|_| is_part) {
                        row.take_if(|row| row.writer != writer);
                    }
                    self.overtaken = true;
                }
            }
        }
        let mut rows = self.scene.rows.iter().zip(known);
        self.lost_a_row |= rows.any(|(row, was_known)| was_known && row.is_none());
        if let Ok(size) = values::size(&self.scene.size)
            && self.follows_size
            && size != self.options.size()
        {
            (self.options.size, self.driver) = (Some(size), None);
        }
        let size = self.options.size();
        if self.scene.size != size.to_string() || self.scene.rows.len() != usize::from(size.rows())
        {
            (self.scene.size, self.scene.rows) = (size.to_string(), vec![None; size.rows().into()]);
            (self.scene.glass, self.driver) = (Default::default(), None);
        }
        if self.scene.unsettled {
            self.driver = None;
        }
    }

    fn apply_options(&mut self) {
        let (options, scene) = (&self.options, &mut self.scene);
        let kept = scene.color.filter(|_| self.reach != Reach::Whole);
        scene.rom = Some(options.rom());
        // A notice has a light of its own.
        let is_lasting = self.reach != Reach::Cover;
        let light = options.backlight.filter(|_| is_lasting);
        scene.dark = light.map_or(scene.held_dark, |light| light == Backlight::Off);
        scene.color = options
            .color
            .filter(|_| is_lasting)
            .map(Color::channels)
            .or(kept);
        scene.color = scene.color.or(options.rgb.map(|_| Color::WHITE.channels()));
    }

    /// Whether other processes may change the display without our being told.
    pub(super) fn is_out_of_touch(&self) -> bool {
        self.reach == Reach::Part
            && self
                .commons
                .iter()
                .any(|commons| commons.trouble().is_some())
    }

    pub(super) fn unsettle(&mut self) {
        self.scene.unsettled = true;
        self.publish();
    }

    pub(super) fn publish(&mut self) {
        self.scene.turn = fastrand::u64(..);
        self.commons
            .iter_mut()
            .for_each(|commons| commons.store(&self.scene));
    }
}
