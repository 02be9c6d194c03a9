//! Runs this driver beside six others on one simulated board, and prints Markdown tables.

mod board;
mod drivers;
mod others;
mod upkeep;

use board::Board;
use drivers::{Contender, Driver, Edit, OURS, PEERS};
use lcd_backpack::{Budget, Progress, Screen};
use std::time::Duration;

const UPDATES: u32 = 400;
type Rows = [String; 2];
type Scene = (&'static str, fn(usize) -> Rows);

const SCENES: [Scene; 4] = [
    ("Whole frame", |n| {
        ["ABCDEFGHIJKLMNOP", "abcdefghijklmnop"]
            .map(|row| row.chars().cycle().skip(n % 16).take(16).collect())
    }),
    ("One digit", |n| {
        [format!("Count: {}", n % 10), "Running".into()]
    }),
    ("Marquee step", |n| {
        [
            "Now playing".into(),
            "The quick brown fox jumps over the lazy dog   "
                .chars()
                .cycle()
                .skip(n)
                .take(16)
                .collect(),
        ]
    }),
    ("Menu move", |n| {
        [
            format!("{}Target", [">", " "][n % 2]),
            format!("{}Mode", [" ", ">"][n % 2]),
        ]
    }),
];

/// The cheapest edits from one screen to the next. Every driver is given these, so none needs a diff.
fn edits(old: &Rows, new: &Rows) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for (row, (old, new)) in (0..).zip(old.iter().zip(new)) {
        let (old, new) = (format!("{old:16}"), format!("{new:16}"));
        for column in (0..16).filter(|&column| old[column..=column] != new[column..=column]) {
            match edits
                .last_mut()
                .filter(|edit| edit.1 == row && usize::from(edit.0) + edit.2.len() + 1 >= column)
            {
                Some(edit) => edit.2 = new[edit.0.into()..=column].into(),
                None => edits.push((column as u8, row, new[column..=column].into())),
            }
        }
    }
    edits
}

fn millis(time: Duration) -> f64 {
    time.as_secs_f64() * 1000.0
}

fn shows(board: &Board, rows: &Rows) -> bool {
    board
        .module
        .glass()
        .text()
        .iter()
        .zip(rows)
        .all(|(shown, row)| shown.trim_end() == row.trim_end())
}

/// Mean bus time and wire bytes over updates sent back to back, or `None` if the glass was ever wrong.
fn speed(start: fn(&Board) -> Driver, scene: &Scene, board: Board) -> Option<(f64, f64)> {
    let mut driver = start(&board);
    driver(&edits(&Rows::default(), &scene.1(0)));
    let before = board.bus.traffic();
    let right = (1..=UPDATES as usize).all(|n| {
        driver(&edits(&scene.1(n - 1), &scene.1(n)));
        shows(&board, &scene.1(n))
    });
    let traffic = board.bus.traffic() - before;
    right.then(|| {
        (
            millis(traffic.time() / UPDATES),
            traffic.bytes() as f64 / f64::from(UPDATES),
        )
    })
}

/// One write: its address, and for each edit an address set, two changes of RS, and four bytes a cell.
fn limit(scene: &Scene, khz: u16) -> (f64, f64) {
    let update = |n| {
        1 + edits(&scene.1(n), &scene.1(n + 1))
            .iter()
            .map(|edit| 6 + 4 * edit.2.len())
            .sum::<usize>()
    };
    let bytes = (0..UPDATES as usize).map(update).sum::<usize>() as f64 / f64::from(UPDATES);
    ((bytes * 9.0 + 2.0) / f64::from(khz), bytes)
}

fn row(name: &str, cells: &[Option<(f64, f64)>]) {
    let cell = |cell: &Option<(f64, f64)>| {
        cell.map_or("wrong glass".into(), |(ms, bytes)| {
            format!("{ms:.2} ms, {bytes:.0} B")
        })
    };
    println!(
        "| {name} | {} |",
        cells.iter().map(cell).collect::<Vec<_>>().join(" | ")
    );
}

/// Prints a table, and returns how many of its cells we do not lead.
fn speed_table(khz: u16) -> usize {
    let measure = |contender: &Contender| {
        let cells = SCENES
            .each_ref()
            .map(|scene| speed(contender.1, scene, Board::new(khz)));
        row(contender.0, &cells);
        cells
    };
    println!(
        "\n| {khz} kHz | {} |\n|---|---|---|---|---|",
        SCENES.map(|scene| scene.0).join(" | ")
    );
    row(
        "The wire's limit",
        &SCENES.each_ref().map(|scene| Some(limit(scene, khz))),
    );
    let (ours, peers) = (OURS.each_ref().map(measure), PEERS.each_ref().map(measure));
    let leads = |scene: usize, (ms, bytes): (f64, f64)| {
        peers
            .iter()
            .filter_map(|peer| peer[scene])
            .all(|peer| ms < peer.0 && bytes < peer.1)
    };
    ours.iter()
        .flat_map(|cells| cells.iter().enumerate())
        .filter(|(scene, cell)| !cell.is_some_and(|cell| leads(*scene, cell)))
        .count()
}

/// How long the program is held up by start-up, and by the slowest of 100 whole frames; and the
/// share of the bus for one digit a second, with a call every 100 ms.
fn blocking(contender: &Contender) -> (Duration, Duration, f64) {
    let (board, frame, digit) = (Board::new(100), SCENES[0].1, SCENES[1].1);
    let start = board.bus.now();
    let mut driver = contender.1(&board);
    driver(&[(0, 0, "x".into())]);
    let start_up = board.bus.now() - start;
    let timed = (0..100).map(|n| {
        let start = board.bus.now();
        driver(&edits(&frame(n), &frame(n + 1)));
        board.bus.now() - start
    });
    let longest = timed.max().unwrap();
    let (start, before) = (board.bus.now(), board.bus.traffic());
    for tick in 0..600 {
        driver(&edits(&digit(tick / 10), &digit((tick + 1) / 10)));
        board.bus.advance(
            (start + Duration::from_millis(100) * (tick as u32 + 1))
                .saturating_sub(board.bus.now()),
        );
    }
    (
        start_up,
        longest,
        100.0
            * (board.bus.traffic() - before)
                .time()
                .div_duration_f64(board.bus.now() - start),
    )
}

/// The longest poll, through start-up, whole frames and checks.
fn longest_poll(budget: Budget) -> Duration {
    let board = Board::new(100);
    let mut screen = Screen::new(board.hal(), board.hal(), drivers::config(&board));
    let mut frames = (0..).map(|n| SCENES[0].1(n).join("\n"));
    let timed = (0..2000).map(|_| {
        board.bus.advance(Duration::from_millis(1));
        let start = board.bus.now();
        if screen.poll(board.bus.now_ms(), budget) == Ok(Progress::Done) {
            screen.draw(|frame| frame.area().draw(frames.next().unwrap().as_str()));
        }
        board.bus.now() - start
    });
    timed.max().unwrap()
}

fn main() {
    println!("Simulated 16x2. Bus time and wire bytes for one update.");
    let not_led = speed_table(100) + speed_table(400) + others::print_table();
    println!(
        "\n| 100 kHz | Start-up | Longest whole frame | Bus share, one digit a second |\n|---|---|---|---|"
    );
    for contender in OURS.iter().chain(&PEERS) {
        let (start_up, longest, share) = blocking(contender);
        println!(
            "| {} | {:.0} ms | {:.1} ms | {share:.2}% |",
            contender.0,
            millis(start_up),
            millis(longest)
        );
    }
    upkeep::print_table();
    println!(
        "\nWith a budget of 2 ms, the longest `Screen::poll` took {:.2} ms.",
        millis(longest_poll(Budget::millis(2)))
    );
    assert_eq!(not_led, 0, "a peer is as fast or faster in that many cells");
}
