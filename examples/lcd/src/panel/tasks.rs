//! The three reasons to run a command. Each runs one at a time.

use super::job::{Job, Outcome, Script, finish};
use super::section::Section;
use crate::spelling::spell;
use lcd_backpack::Rom;
use std::cell::Cell;
use std::io::Result;
use std::path::Path;
use std::time::{Duration, Instant};
use unicode_normalization::UnicodeNormalization;

const USUAL_SECONDS: i32 = 5;

/// A row that runs a command each time that it is chosen.
pub struct Action {
    pub label: &'static str,
    script: Script,
    /// How often it has been chosen, and not yet started.
    pub waiting: u32,
    pub job: Option<Job>,
}

impl Action {
    pub fn new(label: &'static str, script: Script) -> Self {
        Self {
            label,
            script,
            waiting: 0,
            job: None,
        }
    }

    pub fn poll(&mut self) -> Option<Outcome> {
        let outcome = finish(&mut self.job);
        // A press while the spinner shows is only impatience.
        if matches!(outcome, Some(Err(_))) || self.job.as_ref().is_some_and(Job::is_slow) {
            self.waiting = 0;
        }
        if self.job.is_none() && self.waiting > 0 {
            (self.waiting, self.job) = (self.waiting - 1, Some(self.script.start(None)));
        }
        outcome
    }
}

/// Gives a command each new value, and takes the value back if that fails.
pub struct Setter {
    pub label: &'static str,
    script: Option<Script>,
    /// What stands for each value, unless that is its number.
    names: &'static [&'static str],
    runs_at_start: bool,
    /// The last value that the command has taken.
    pub accepted: i32,
    tried: i32,
    pub job: Option<Job>,
}

impl Setter {
    pub fn read(
        row: &Section<'_>,
        label: &'static str,
        names: &'static [&'static str],
        folder: &Path,
    ) -> Result<Self> {
        let (script, runs_at_start) = (Script::read(row, "set", folder)?, row.flag("at_start")?);
        if let Some(key) = ["at_start", "timeout"]
            .into_iter()
            .find(|key| script.is_none() && row.has(key))
        {
            return Err(row.error(key, "needs `set`"));
        }
        Ok(Self {
            label,
            script,
            names,
            runs_at_start,
            accepted: 0,
            tried: 0,
            job: None,
        })
    }

    pub fn poll(&mut self, value: &mut i32) -> Option<Outcome> {
        let outcome = finish(&mut self.job);
        match outcome {
            Some(Ok(_)) => self.accepted = self.tried,
            // The user may have gone on to another value meanwhile.
            Some(Err(_)) if *value == self.tried => *value = self.accepted,
            _ => {}
        }
        if self.job.is_none()
            && (std::mem::take(&mut self.runs_at_start) || *value != self.accepted)
        {
            let text = self
                .names
                .get(*value as usize)
                .map_or(value.to_string(), |name| name.to_string());
            match &self.script {
                Some(script) => (self.tried, self.job) = (*value, Some(script.start(Some(&text)))),
                None => self.accepted = *value,
            }
        }
        outcome
    }
}

/// A command that is run again and again, for as long as its output shows.
pub struct Watch {
    script: Script,
    period: Duration,
    started: Option<Instant>,
    is_showing: Cell<bool>,
    /// `None` until it has first ended.
    lines: Option<Vec<String>>,
    pub job: Option<Job>,
}

impl Watch {
    pub fn read(section: &Section<'_>, key: &str, folder: &Path) -> Result<Self> {
        let seconds = section
            .number("every", 1..=86_400)?
            .unwrap_or(USUAL_SECONDS);
        Ok(Self {
            script: Script::read(section, key, folder)?
                .ok_or_else(|| section.error(key, "is needed"))?,
            period: Duration::from_secs(seconds as u64),
            started: None,
            is_showing: Cell::new(false),
            lines: None,
            job: None,
        })
    }

    pub fn mark_showing(&self) {
        self.is_showing.set(true);
    }

    /// To draw. That keeps the command running.
    pub fn lines(&self) -> Vec<String> {
        self.mark_showing();
        self.lines.clone().unwrap_or_else(|| vec!["--".into()])
    }

    /// Whether it shows, and is slow to give its first output.
    pub fn is_awaited(&self) -> bool {
        self.is_showing.get() && self.lines.is_none() && self.job.as_ref().is_some_and(Job::is_slow)
    }

    pub fn poll(&mut self, rom: Rom) {
        if let Some(outcome) = finish(&mut self.job) {
            let text: String = outcome
                .unwrap_or_else(|why| format!("Failed:\n{why}"))
                .nfc()
                .collect();
            self.lines = Some(
                text.lines()
                    .map(|line| spell(line.trim_end(), rom))
                    .collect(),
            );
        }
        if self.is_showing.take()
            && self.job.is_none()
            && self
                .started
                .is_none_or(|started| started.elapsed() >= self.period)
        {
            (self.started, self.job) = (Some(Instant::now()), Some(self.script.start(None)));
        }
    }
}
