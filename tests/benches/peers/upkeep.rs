//! How each driver comes through faults, left alone or started again every few seconds.

use crate::board::Board;
use crate::drivers::{Contender, Driver, OURS, PEERS};
use crate::{Rows, SCENES, edits, shows};
use lcd_backpack_sim::Fault;
use std::time::Duration;

const FAULTS: [Fault; 8] = [
    Fault::Nack,
    Fault::ExtraPulse,
    Fault::LostPulse,
    Fault::ControllerReset,
    Fault::ExpanderReset,
    Fault::PowerCycle,
    Fault::Instruction(0x08),
    Fault::FlipDdram {
        address: 0,
        mask: 0x10,
    },
];
const PLACES: u64 = 20;
const TICK: Duration = Duration::from_millis(100);
const TICKS_PER_RESTART: u32 = 50;

#[derive(Clone, Copy, PartialEq)]
enum Upkeep {
    None,
    /// The program initialises the display again every 5 s, as users of the other drivers do.
    Restart,
}

struct Program<'a> {
    contender: &'a Contender,
    upkeep: Upkeep,
    board: Board,
    driver: Driver,
    ticks: u32,
}

impl<'a> Program<'a> {
    /// `ticks` says how far it is toward its first restart.
    fn new(contender: &'a Contender, upkeep: Upkeep, rows: &Rows, ticks: u32) -> Self {
        let board = Board::new(100);
        let mut driver = contender.1(&board);
        driver(&edits(&Rows::default(), rows));
        Self {
            contender,
            upkeep,
            board,
            driver,
            ticks,
        }
    }

    /// Sends what differs between two screens, and then waits for the next tick.
    fn tick(&mut self, old: &Rows, new: &Rows) {
        let (next, blank) = (self.board.bus.now() + TICK, Rows::default());
        self.ticks += 1;
        let restarts =
            self.upkeep == Upkeep::Restart && self.ticks.is_multiple_of(TICKS_PER_RESTART);
        if restarts {
            self.driver = self.contender.1(&self.board);
        }
        (self.driver)(&edits(if restarts { &blank } else { old }, new));
        self.board
            .bus
            .advance(next.saturating_sub(self.board.bus.now()));
    }
}

/// How long the glass is wrong, in 10 s of repainting it. `None` if it still is at the end.
fn time_wrong(contender: &Contender, upkeep: Upkeep, fault: Fault, place: u64) -> Option<Duration> {
    let ticks = (place * u64::from(TICKS_PER_RESTART) / PLACES) as u32;
    let (mut program, rows) = (
        Program::new(contender, upkeep, &SCENES[0].1(0), ticks),
        SCENES[0].1(1),
    );
    program.board.module.inject_after(place * 7, fault);
    let mut wrong = Duration::ZERO;
    for _ in 0..100 {
        let start = program.board.bus.now();
        program.tick(&Rows::default(), &rows);
        if !shows(&program.board, &rows) {
            wrong += program.board.bus.now() - start;
        }
    }
    shows(&program.board, &rows).then_some(wrong)
}

/// Over a minute of one digit a second and no fault: how often the screen is cleared, and the bus share.
fn quiet_minute(contender: &Contender, upkeep: Upkeep) -> (u64, f64) {
    let digit = SCENES[1].1;
    let mut program = Program::new(contender, upkeep, &digit(0), 0);
    let (bus, module) = (program.board.bus.clone(), program.board.module.clone());
    let (start, traffic) = (bus.now(), bus.traffic());
    let (mut blinks, mut clears_seen) = (0, module.activity().clears());
    for tick in 0..600 {
        program.tick(&digit(tick / 10), &digit((tick + 1) / 10));
        let clears = module.activity().clears();
        blinks += u64::from(std::mem::replace(&mut clears_seen, clears) != clears);
    }
    (
        blinks,
        100.0
            * (bus.traffic() - traffic)
                .time()
                .div_duration_f64(bus.now() - start),
    )
}

pub fn print_table() {
    // Some drivers answer a fault with a panic or a hang. Both count as not surviving.
    std::panic::set_hook(Box::new(|_| {}));
    println!(
        "\n| 100 kHz | Restarted | Faults survived | Wrong for: mean, worst | Blinks a minute | Bus share |\n|---|---|---|---|---|---|"
    );
    let ours = [&OURS[0], &OURS[1], &OURS[3]].map(|contender| (contender, Upkeep::None));
    let peers = PEERS
        .iter()
        .flat_map(|contender| [(contender, Upkeep::None), (contender, Upkeep::Restart)]);
    for (contender, upkeep) in ours.into_iter().chain(peers) {
        let trials = FAULTS
            .into_iter()
            .flat_map(|fault| (0..PLACES).map(move |place| (fault, place)));
        let times: Vec<f64> = trials
            .filter_map(|(fault, place)| {
                std::panic::catch_unwind(|| time_wrong(contender, upkeep, fault, place)).ok()?
            })
            .map(|time| time.as_secs_f64())
            .collect();
        let all = FAULTS.len() * PLACES as usize;
        let quiet = match std::panic::catch_unwind(|| quiet_minute(contender, upkeep)) {
            Ok((blinks, share)) => format!("{blinks} | {share:.2}%"),
            Err(_) => "Panics or hangs |".into(),
        };
        let wrong = if times.len() == all {
            format!(
                "{:.2} s, {:.2} s",
                times.iter().sum::<f64>() / all as f64,
                times.iter().copied().fold(0.0, f64::max)
            )
        } else {
            "For good".into()
        };
        let restarted = if upkeep == Upkeep::Restart {
            "Every 5 s"
        } else {
            "Never"
        };
        println!(
            "| {} | {restarted} | {} of {all} | {wrong} | {quiet} |",
            contender.0,
            times.len()
        );
    }
    drop(std::panic::take_hook());
}
