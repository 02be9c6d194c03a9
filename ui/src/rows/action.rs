//! A row that does something.

use super::common::row_options;
use super::literal::{Constructor, Literal};
use crate::edit::action::serve_action;
use crate::table::row::{Fill, Row, Template};
use crate::table::{entry::Role, page::Declaration};
use crate::text::packer::Packer;
use derive_where::derive_where;

/// A row that hands the program a command, as [`Event::Command`](crate::menu::Event::Command).
///
/// With [`confirm`](Self::confirm) it also serves as a yes-or-no [`Menu::dialog`](crate::menu::Menu::dialog).
///
/// ```
/// # use lcd_backpack_ui::{field, menu::*, pages};
/// #[derive(Clone, Copy)]
/// enum Command { Flush }
/// struct Pump {}
/// pages! {
///     static TOP: Page<Pump, Command> = [
///         Action::new("Flush", Command::Flush).confirm(),
///     ];
/// }
/// ```
#[derive_where(Debug; C)]
#[must_use]
pub struct Action<S, C> {
    row: Row<S>,
    command: C,
    /// The words for no and yes, if it asks first.
    answers: Option<&'static [&'static str; 2]>,
    /// What it asks, if not its label.
    question: &'static str,
}

impl<S, C: Copy> Action<S, C> {
    /// It acts as soon as it is chosen.
    pub const fn new(label: &'static str, command: C) -> Self {
        Self {
            row: Row::new(label),
            command,
            answers: None,
            question: "",
        }
    }

    /// Asks first. The answer starts at No.
    pub const fn confirm(self) -> Self {
        self.confirm_with(&["No", "Yes"])
    }

    /// Asks first, with your own words for no and yes.
    pub const fn confirm_with(mut self, no_and_yes: &'static [&'static str; 2]) -> Self {
        self.answers = Some(no_and_yes);
        self
    }

    /// Asks `question` first, with what `fill` writes in place of its `{}`.
    ///
    /// ```
    /// # struct Recipes { name: &'static str }
    /// # lcd_backpack_ui::pages! { static PAGE: Page<Recipes> = [
    /// Action::new("Delete", ()).ask("Delete {}?", |recipes, _, out| _ = out.write(recipes.name))
    /// # ]; }
    /// ```
    pub const fn ask(mut self, question: &'static str, fill: Fill<S>) -> Self {
        // It follows the two answers.
        (self.question, self.row.template) = (question, Some(Template { number: 2, fill }));
        if self.answers.is_some() {
            self
        } else {
            self.confirm()
        }
    }

    row_options!();
}

impl<S, C: 'static> Constructor for Action<S, C> {
    type Item = C;
}

#[doc(hidden)]
impl<S, C: Copy> Action<S, C> {
    pub const fn declare<_C, L: Literal<Row = Self>>(&self) -> Declaration<S, C> {
        let role = match self.answers {
            Some(_) => Role::Question(L::ITEM),
            None => Role::Action(L::ITEM),
        };
        Declaration::new(self.row, role).served_by(serve_action)
    }

    pub const fn pack(&self, packer: &mut Packer<'_>) {
        if let Some(answers) = self.answers {
            packer.add_all(answers);
        }
        if self.row.template.is_some() {
            packer.add(self.question);
        }
    }

    pub const fn item<L: Literal<Row = Self>>(&self) -> C {
        self.command
    }
}
