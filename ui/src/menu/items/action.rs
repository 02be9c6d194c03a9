//! A row that does something.

use crate::menu::{Draft, Item, Press, Reply, Row, View};

/// A row that hands the program a command, as [`Event::Command`](crate::menu::Event::Command).
///
/// With [`confirm`](Self::confirm) it also serves as a yes-or-no [`Menu::dialog`](crate::menu::Menu::dialog).
#[derive(Debug)]
#[must_use]
pub struct Action<S, C> {
    row: Row<S>,
    command: C,
    /// The words for no and yes, if it asks first. The draft's cursor is the answer.
    answers: Option<&'static [&'static str; 2]>,
}

impl<S, C: Copy> Action<S, C> {
    /// It acts as soon as it is chosen.
    pub const fn new(label: &'static str, command: C) -> Self {
        Self {
            row: Row::new(label),
            command,
            answers: None,
        }
    }

    /// Asks first. The answer starts at No.
    pub const fn confirm(self) -> Self {
        self.confirm_with(&["No", "Yes"])
    }

    /// Asks first, with your own words for no and yes.
    pub const fn confirm_with(self, no_and_yes: &'static [&'static str; 2]) -> Self {
        Self {
            answers: Some(no_and_yes),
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
        if self.answers.is_some() {
            Reply::Edit
        } else {
            Reply::Command(self.command)
        }
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        draft.set_cursor(draft.cursor() ^ press.key().value_step().unsigned_abs());
        match press.usual_reply() {
            Reply::Commit if draft.cursor() == 1 => Reply::Command(self.command),
            Reply::Commit => Reply::Cancel,
            other => other,
        }
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        if let Some(answers) = self.answers {
            view.show_text(answers[usize::from(draft.cursor() & 1)]);
        }
    }
}
