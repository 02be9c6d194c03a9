//! How far `lcd stream` is behind 1,000 lines a second, on a simulated bus that takes real time.

#[cfg(target_os = "linux")]
#[path = "../tests/command/linux/adapter.rs"]
mod adapter;

#[cfg(not(target_os = "linux"))]
fn main() {
    println!("The stand-in for i2c-dev needs Linux.");
}

#[cfg(target_os = "linux")]
fn main() -> std::process::ExitCode {
    linux::main()
}

#[cfg(target_os = "linux")]
mod linux {
    use crate::adapter::{Adapter, Pace};
    use lcd_backpack_sim::{Bus, Spec};
    use std::io::Write;
    use std::process::{Command, ExitCode, Stdio};
    use std::sync::{Arc, Mutex};
    use std::thread::sleep;
    use std::time::{Duration, Instant};

    const LINES: usize = 10_000;
    const LIMIT: Duration = Duration::from_millis(100);

    /// Every cell changes with the number, which a row gives over and over.
    fn row(number: usize, columns: usize) -> String {
        format!("{number:04}").repeat(columns / 4)
    }

    /// The age of the newest line that the glass has shown whole, just before it shows the next.
    fn ages(columns: u8, rows: u8, options: &str, changing_rows: usize) -> Vec<Duration> {
        let (bus, shown) = (
            Bus::new(),
            Arc::new(Mutex::new(Vec::<(usize, Instant)>::new())),
        );
        let (module, log) = (bus.add_module(Spec::new(columns, rows)), shown.clone());
        let adapter = Adapter::watched(&bus, libc::ENXIO, move |took| {
            let end = Instant::now() + took;
            let text = module.glass().text();
            let number = text[0].get(..4).and_then(|digits| digits.parse().ok());
            let is_whole = |&number: &usize| {
                text[..changing_rows]
                    .iter()
                    .all(|text| *text == row(number, columns.into()))
            };
            let mut log = log.lock().unwrap();
            if let Some(number) = number
                .filter(is_whole)
                .filter(|&number| log.last().is_none_or(|last| last.0 != number))
            {
                log.push((number, end));
            }
            sleep(end.saturating_duration_since(Instant::now()));
        });
        adapter.set_pace(Pace::Real);
        let mut command = adapter.connect(Command::new(env!("CARGO_BIN_EXE_lcd")));
        command.args(format!("stream --size {columns}x{rows} {options}").split_whitespace());
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        // The display's start is not what is measured.
        sleep(Duration::from_secs(1));
        let start = Instant::now();
        let due = |number: usize| start + Duration::from_millis(number as u64);
        for number in 0..LINES {
            sleep(due(number).saturating_duration_since(Instant::now()));
            let line = vec![row(number, columns.into()); changing_rows].join("\t") + "\n";
            input.write_all(line.as_bytes()).unwrap();
        }
        drop(input);
        assert!(child.wait().unwrap().success());
        let shown = shown.lock().unwrap();
        assert_eq!(shown.last().unwrap().0, LINES - 1);
        shown
            .windows(2)
            .map(|pair| pair[1].1 - due(pair[0].0))
            .collect()
    }

    pub fn main() -> ExitCode {
        println!(
            "Simulated, at 100 kHz: the age of the newest whole line on the glass, at its oldest.\n"
        );
        println!("| Stream | Screens a second | Median | Worst |\n|---|---|---|---|");
        let cases = [
            ("16x2, both rows", 16, 2, "", 2),
            ("20x4, `--row 1`", 20, 4, "--row 1", 1),
            ("20x4, all rows", 20, 4, "", 4),
        ];
        let mut code = ExitCode::SUCCESS;
        for (name, columns, rows, options, changing_rows) in cases {
            let mut ages = ages(columns, rows, options, changing_rows);
            ages.sort();
            let (median, worst) = (ages[ages.len() / 2], ages[ages.len() - 1]);
            let rate = ages.len() * 1000 / LINES;
            println!(
                "| {name} | {rate} | {} ms | {} ms |",
                median.as_millis(),
                worst.as_millis()
            );
            if worst > LIMIT {
                code = ExitCode::FAILURE;
            }
        }
        code
    }
}
