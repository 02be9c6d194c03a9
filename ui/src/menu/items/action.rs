//! A row that does something.

use super::dialogs::Question;
use crate::menu::{Draft, Item, Press, Reply, Row, View};

/// A row that hands the program a command, as [`Event::Command`](crate::menu::Event::Command).
///
/// With [`confirm`](Self::confirm) it also serves as a yes-or-no [`Menu::dialog`](crate::menu::Menu::dialog).
#[derive(Debug)]
#[must_use]
pub struct Action<S, C> {
    row: Row<S>,
    command: C,
    question: Option<Question>,
}

impl<S, C: Copy> Action<S, C> {
    /// It acts as soon as it is chosen.
    pub const fn new(label: &'static str, command: C) -> Self {
        Self {
            row: Row::new(label),
            command,
            question: None,
        }
    }

    /// Asks first. The answer starts at No.
    pub const fn confirm(self) -> Self {
        Self {
            question: Some(Question::ENGLISH),
            ..self
        }
    }

    /// Asks first, with your own words for no and yes.
    pub const fn confirm_with(self, no_and_yes: &'static [&'static str; 2]) -> Self {
        Self {
            question: Some(Question(no_and_yes)),
            ..self
        }
    }

    row_methods!();
}

impl<S: 'static, C: Copy + Sync + 'static> Item<S, C> for Action<S, C> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn begin(&self, _: &S, _: &mut Draft) -> Reply<C> {
        if self.question.is_some() {
            Reply::Edit
        } else {
            Reply::Command(self.command)
        }
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        Question::press(draft, press, self.command)
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        if let Some(question) = self.question {
            question.draw(draft, view);
        }
    }
}
