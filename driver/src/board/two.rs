//! Two controllers that share every line but E, as on a 40x4. The second E is on the pin of R/W.

use super::script::{self, Errand, Script, Scripted};
use super::{Board, Hooks, REFRESH_MS, Wired};
use crate::config::{Config, Module};
use crate::controller::Transfer;
use crate::controller::instruction::*;
use crate::controller::startup::{Order, Stage};
use crate::link::{Link, Step};
use crate::transport::Buffer;

/// Two controllers behind a PCF8574, of [`Config::two_controllers`].
#[derive(Clone, Copy, Debug)]
pub struct TwoControllers {
    top: TopHalf,
    /// The pin that the wiring gives to E. The pins forget it, as they are told which to pulse.
    first_e: Option<u8>,
    /// The controller that gets text, and has the cursor.
    lower_selected: bool,
    in_glyphs: bool,
    script: Script<Task>,
}

#[derive(Clone, Copy, Debug)]
pub enum Task {
    Wake,
    /// This display control for the selected controller, once the other has hidden its cursor.
    Control(u8),
}

/// Where the E line of the top two rows is. Boards differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TopHalf {
    /// On the wiring's E, which on a common backpack is P2.
    OnE,
    /// On the wiring's R/W, which is P1.
    OnRw,
}

impl Config<TwoControllers, 160> {
    /// Four rows of up to 40 columns, on a common backpack at 0x27. `half` is two of the rows, so a
    /// 40x4 is `Module::LCD_40X2`. It cannot be read.
    pub const fn two_controllers(mut half: Module, top: TopHalf) -> Self {
        half.geometry = half.geometry.on_two_controllers();
        Config::new(half)
            .blind_refresh(REFRESH_MS)
            .on(TwoControllers {
                top,
                first_e: None,
                lower_selected: false,
                in_glyphs: false,
                script: Script::IDLE,
            })
    }
}

impl Board for TwoControllers {}
impl Wired for TwoControllers {}

/// The E of the selected controller, and that of the other.
fn lines(link: &mut Link<TwoControllers>) -> (u8, u8) {
    let (first, second) = (
        *link.board.first_e.get_or_insert(link.pins.enable),
        link.pins.rw(),
    );
    if link.board.lower_selected == (link.board.top == TopHalf::OnE) {
        (second, first)
    } else {
        (first, second)
    }
}

impl Scripted for TwoControllers {
    type Task = Task;

    fn script(&mut self) -> &mut Script<Task> {
        &mut self.script
    }

    fn errand(link: &mut Link<Self>, task: Task, number: u8) -> Option<Errand> {
        let (selected, other) = lines(link);
        let errand;
        (link.pins.enable, errand) = match task {
            Task::Wake => (
                selected | other,
                script::GENTLE_WAKE.get(usize::from(number)).copied(),
            ),
            Task::Control(code) => (
                selected,
                (number == 0).then_some(Errand::Send(Transfer::Instruction(code))),
            ),
        };
        errand
    }

    fn carry(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        link.pins.fill(buffer, room)
    }
}

impl Hooks for TwoControllers {
    const HAS_TWO_CONTROLLERS: bool = true;

    fn fill(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        script::fill(link, buffer, room)
    }

    fn obey(link: &mut Link<Self>, order: Order) {
        if script::is_first_wake(link, order) {
            link.board.script.begin(Task::Wake);
        } else {
            link.obey(order);
        }
    }

    /// Text and its address go to one controller. Modes and glyphs go to both.
    fn started(link: &mut Link<Self>, transfer: Transfer) {
        let (selected, other) = lines(link);
        let board = &mut link.board;
        if let Transfer::Instruction(code @ (CLEAR | HOME | SET_CGRAM..)) = transfer {
            board.in_glyphs = (SET_CGRAM..SET_DDRAM).contains(&code);
        }
        link.pins.enable = match transfer {
            Transfer::Instruction(SET_DDRAM.. | SHIFT_CURSOR..SHIFT_DISPLAY) => selected,
            Transfer::Data(_) if !board.in_glyphs => selected,
            Transfer::Instruction(code @ CONTROL..SHIFT_CURSOR) if code & CURSOR_BITS != 0 => {
                board.script.begin(Task::Control(code));
                link.pins.start(Transfer::Instruction(code & !CURSOR_BITS));
                other
            }
            _ => selected | other,
        };
    }

    fn is_busy(&self) -> bool {
        self.script.task().is_some()
    }

    fn forget(&mut self) {
        self.script = Script::IDLE;
    }

    fn select(link: &mut Link<Self>, row: u8) {
        if core::mem::replace(&mut link.board.lower_selected, row >= 2) != (row >= 2) {
            link.controller.forget_counter();
            if !link.controller.has_cursor(Cursor::Hidden) {
                link.controller.resend_from(Stage::Control);
            }
        }
    }
}
