//! Injects each kind of fault before every wire byte of some work, and times the repair.

use crate::boards::{Pairing, Sight};
use crate::{Rig, random_frame};
use fastrand::Rng;
use lcd_backpack::board::Board;
use lcd_backpack::{Budget, Checks, Progress};
use lcd_backpack_sim::{Fault, Glass, Spec};
use std::time::Duration;

/// A kind of fault, and the time within which the glass must be right again.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// Its name in the table.
    pub name: &'static str,
    /// The limit.
    pub limit: Duration,
    checks: Checks,
    /// How long the module takes over an instruction.
    micros: u64,
    /// Faults, each with the wire bytes after the first.
    make: fn(&mut Rng) -> Vec<(u64, Fault)>,
}

const fn kind(name: &'static str, seconds: u64, make: fn(&mut Rng) -> Vec<(u64, Fault)>) -> Kind {
    Kind {
        name,
        limit: Duration::from_secs(seconds),
        checks: Checks::On,
        micros: 100,
        make,
    }
}

/// Every kind.
pub const KINDS: [Kind; 15] = [
    kind("refused byte", 1, |_| vec![(0, Fault::Nack)]),
    kind("lost acknowledge", 1, |_| vec![(0, Fault::LostAck)]),
    Kind {
        micros: 53,
        ..kind("extra pulse on E, 53 µs module", 1, pulse)
    },
    // A module that is busy for longer than a wire byte can drop the real pulse after the extra one.
    // That leaves no slip, only a wrong byte.
    kind("extra pulse on E, 100 µs module", 10, pulse),
    Kind {
        checks: Checks::Thorough,
        ..kind("the same, `Checks::Thorough`", 1, pulse)
    },
    kind("lost pulse on E", 1, |_| vec![(0, Fault::LostPulse)]),
    kind("controller reset", 1, |_| vec![(0, Fault::ControllerReset)]),
    kind("expander reset", 1, |_| vec![(0, Fault::ExpanderReset)]),
    kind("both reset", 1, |_| vec![(0, Fault::PowerCycle)]),
    kind("unplugged and back", 1, |rng| {
        vec![(0, Fault::Unplug), (rng.u64(1..4), Fault::Replug)]
    }),
    kind("display off its backpack", 1, |rng| {
        vec![(0, Fault::DetachDisplay), (rng.u64(1..12), Fault::Replug)]
    }),
    kind("stray instruction", 10, |rng| vec![(0, stray(rng))]),
    kind("flipped DDRAM bit", 10, |rng| vec![(0, flip_ddram(rng))]),
    kind("flipped CGRAM bit", 10, |rng| vec![(0, flip_cgram(rng))]),
    kind("double fault", 10, |rng| {
        vec![(0, random_fault(rng)), (rng.u64(1..200), random_fault(rng))]
    }),
];

impl Kind {
    fn rig(&self, (columns, rows): (u8, u8)) -> Rig {
        let spec = Spec::new(columns, rows).timing(
            Duration::from_micros(self.micros),
            Duration::from_micros(self.micros * 41),
        );
        Rig::new(spec, Rig::config(columns, rows).checks(self.checks))
    }
}

fn pulse(_: &mut Rng) -> Vec<(u64, Fault)> {
    vec![(0, Fault::ExtraPulse)]
}

fn stray(rng: &mut Rng) -> Fault {
    // Each class of instruction is as likely as any other.
    Fault::Instruction((rng.u8(..) | 0x80) >> rng.u8(..8))
}

fn flip_ddram(rng: &mut Rng) -> Fault {
    Fault::FlipDdram {
        address: rng.u8(..16) + 0x40 * rng.u8(..2),
        mask: 1 << rng.u8(..8),
    }
}

fn flip_cgram(rng: &mut Rng) -> Fault {
    Fault::FlipCgram {
        address: rng.u8(..64),
        mask: 1 << rng.u8(..5),
    }
}

/// Any fault that passes by itself.
pub fn random_fault(rng: &mut Rng) -> Fault {
    match rng.u8(..12) {
        0 => Fault::Nack,
        1 => Fault::LostAck,
        2..=4 => Fault::ExtraPulse,
        5 => Fault::LostPulse,
        6 => Fault::ControllerReset,
        7 => Fault::ExpanderReset,
        8 => Fault::PowerCycle,
        9 => stray(rng),
        10 => flip_ddram(rng),
        _ => flip_cgram(rng),
    }
}

/// How one kind of fault went.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outcome {
    /// Runs, each with one fault.
    pub runs: u32,
    /// Runs that were right within the limit, and could then show another frame.
    pub repaired: u32,
    /// The longest time from a fault until the glass was right for good.
    pub worst: Duration,
}

/// Frames to show one after another, `pause` apart. The fault strikes after the first.
struct Scenario {
    /// A first one that is empty is not shown, so the fault strikes in the start-up.
    frames: Vec<String>,
    pause: Duration,
}

impl Scenario {
    fn repaint(size: (u8, u8)) -> Self {
        let mut rng = Rng::with_seed(1);
        let first = format!("áíóú{}\n", "_".repeat(16)).repeat(size.1.into());
        let second = random_frame(&mut rng, size.0, size.1, "éàçøåžłő");
        Self {
            frames: vec![first, second],
            pause: Duration::ZERO,
        }
    }

    fn start() -> Self {
        Self {
            frames: vec![String::new(), "one é\ntwo\nthree\nfour".into()],
            pause: Duration::ZERO,
        }
    }

    fn sparse(size: (u8, u8), seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut cells: Vec<char> = random_frame(&mut rng, size.0, size.1, "éàçøåžłő")
            .chars()
            .collect();
        let mut next = |_| {
            for _ in 0..rng.u8(1..4) {
                let index = rng.usize(..cells.len());
                if cells[index] != '\n' {
                    cells[index] = rng.choose_multiple("0123 #\"2Bbé".chars(), 1)[0];
                }
            }
            cells.iter().collect::<String>().replace('ő', "o")
        };
        // Slow enough that checks, and their sending of the modes, fall among the updates.
        Self {
            frames: (0..11).map(&mut next).collect(),
            pause: Duration::from_millis(150),
        }
    }

    /// Plays the frames, up to the second after the fault. Those two may deepen or hide its damage.
    fn play<B: Board, const CELLS: usize>(
        &self,
        mut rig: Rig<B, CELLS>,
        faults: &[(u64, Fault)],
    ) -> Played<B, CELLS> {
        let is_starting = self.frames[0].is_empty();
        if !is_starting {
            rig.show(&self.frames[0]);
        }
        faults
            .iter()
            .for_each(|&(bytes, fault)| rig.module.inject_after(bytes, fault));
        let (before, mut struck, mut last, mut after_fault) = (rig.bus.traffic(), None, 0, 0);
        while last + 1 < self.frames.len() && after_fault < 2 {
            last += 1;
            after_fault += u8::from(struck.is_some());
            rig.write(&self.frames[last]);
            let next = rig.bus.now() + self.pause;
            let goes_on = |progress| match progress {
                Some(Progress::Wait(_)) => is_starting,
                other => other == Some(Progress::More),
            };
            while goes_on(turn(&mut rig, &mut struck)) || rig.bus.now() < next {}
        }
        Played {
            bytes: (rig.bus.traffic() - before).bytes(),
            rig,
            struck,
            last,
        }
    }
}

struct Played<B, const CELLS: usize> {
    rig: Rig<B, CELLS>,
    bytes: u64,
    /// When the last fault struck, or just before.
    struck: Option<Duration>,
    /// The last frame drawn.
    last: usize,
}

fn turn<B: Board, const CELLS: usize>(
    rig: &mut Rig<B, CELLS>,
    struck: &mut Option<Duration>,
) -> Option<Progress> {
    let before = rig.bus.now();
    let progress = rig.turn(Budget::millis(5));
    if rig.module.pending_faults() == 0 {
        struck.get_or_insert(before);
    }
    progress
}

/// The time to repair, or `None` if the limit passed.
fn time_repair<B: Board, const CELLS: usize>(
    mut rig: Rig<B, CELLS>,
    mut struck: Option<Duration>,
    right: &Glass,
    limit: Duration,
) -> Option<Duration> {
    let mut right_since = None;
    let mut seen = None;
    loop {
        let at_rest = turn(&mut rig, &mut struck) == Some(Progress::Done);
        let Some(struck) = struck else { continue };
        let traffic = Some(rig.bus.traffic());
        if at_rest && std::mem::replace(&mut seen, traffic) != traffic {
            right_since =
                (rig.module.glass() == *right).then(|| right_since.unwrap_or(rig.bus.now()));
        }
        if at_rest && rig.bus.now() >= struck + limit {
            // A controller that is out of step can show the right text until it is written to.
            let usable = rig.show("again ł").text()[0].starts_with("again ▒");
            return right_since.map(|since| since - struck).filter(|_| usable);
        }
    }
}

/// Sweeps the start-up from its first byte, a whole repaint, and `sparse` sequences of random sparse updates.
/// The fault strikes before every `stride`th byte.
pub fn sweep(kind: &Kind, size: (u8, u8), sparse: u64, stride: usize) -> Outcome {
    sweep_rigs(kind, || kind.rig(size), sparse, stride)
}

/// As [`sweep`], on another board.
pub fn sweep_board<B: Board, const CELLS: usize>(
    kind: &Kind,
    board: &Pairing<B, CELLS>,
    sparse: u64,
    stride: usize,
) -> Outcome {
    let resets_expander = matches!(
        kind.name,
        "expander reset" | "both reset" | "unplugged and back"
    );
    let limit = match board.sight {
        Sight::Registers if resets_expander => kind.limit,
        Sight::Registers | Sight::Blind => Duration::from_secs(5),
        // An OLED takes half a second to power up, which a repair must allow for.
        Sight::Full if board.name == "ws0010" => kind.limit + Duration::from_secs(1),
        Sight::Full => kind.limit,
    };
    let rig = || {
        let (spec, config) = board.sized(if CELLS > 80 { 40 } else { 16 }, 2);
        let slowest_clear = Duration::from_micros(if board.name == "ws0010" { 6200 } else { 4100 });
        let spec = match board.sight {
            Sight::Full => spec.timing(Duration::from_micros(kind.micros), slowest_clear),
            _ => spec,
        };
        Rig::new(spec, config.checks(kind.checks))
    };
    sweep_rigs(&Kind { limit, ..*kind }, rig, sparse, stride)
}

fn sweep_rigs<B: Board, const CELLS: usize>(
    kind: &Kind,
    rig: impl Fn() -> Rig<B, CELLS>,
    sparse: u64,
    stride: usize,
) -> Outcome {
    let blank = rig().module.glass().text();
    let size = (blank[0].len() as u8, blank.len() as u8);
    let mut rng = Rng::with_seed(7);
    let mut outcome = Outcome::default();
    let scenarios = (0..sparse).map(|seed| Scenario::sparse(size, seed));
    for scenario in scenarios.chain([Scenario::repaint(size), Scenario::start()]) {
        let mut clean = rig();
        let right: Vec<Glass> = scenario
            .frames
            .iter()
            .map(|frame| clean.show(frame))
            .collect();
        let bytes = scenario.play(rig(), &[(u64::MAX, Fault::Nack)]).bytes;
        for byte in (0..bytes).step_by(stride) {
            let faults: Vec<_> = (kind.make)(&mut rng)
                .iter()
                .map(|&(after, fault)| (byte + after, fault))
                .collect();
            let Played {
                rig, struck, last, ..
            } = scenario.play(rig(), &faults);
            let time = time_repair(rig, struck, &right[last], kind.limit);
            outcome.runs += 1;
            outcome.repaired += u32::from(time.is_some_and(|time| time <= kind.limit));
            outcome.worst = outcome.worst.max(time.unwrap_or_default());
        }
    }
    outcome
}
