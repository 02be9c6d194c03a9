//! A row that does something.

use super::common::*;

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

copy!([S, C: Copy] Action<S, C>);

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

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        if let Some([no, yes]) = self.answers {
            packer.add(no);
            packer.add(yes);
            self.answers = Some(&super::NO_WORDS);
        }
        self
    }
}

impl<S: 'static, C: Copy + Sync + 'static> Item<S, C> for Action<S, C> {
    item_methods!();

    fn begin(&self, _: &S, draft: &mut Draft) -> Reply<C> {
        draft.shape = Shape::Question;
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
        let answer = usize::from(draft.cursor() & 1);
        if let Some(answers) = self.answers {
            view.show_text(&self.row.texts, answer, answers[answer]);
        }
    }
}
