//! What an idle `lcd panel` takes, and how soon a key shows while a command hangs. The bus is simulated, and takes real time.

#[cfg(target_os = "linux")]
#[path = "../tests/command/linux/adapter.rs"]
mod adapter;

#[cfg(not(target_os = "linux"))]
fn main() {
    println!("The stand-in for i2c-dev needs Linux.");
}

#[cfg(target_os = "linux")]
fn main() {
    use adapter::{Adapter, Pace};
    use lcd_backpack_sim::{Bus, Spec};
    use rustix::fs::{CWD, FileType, Mode, mknodat};
    use std::io::Write;
    use std::sync::{Arc, Mutex};
    use std::time::{Duration, Instant};
    use std::{fs, process::Command, thread::sleep};

    const FILE: &str = "[keys]\ndevice = 'keys'\n[[menu]]\nlabel = 'Hang'\nrun = 'sleep 60'\ntimeout = 60\n[[menu]]\nlabel = 'Level'\nrange = [0, 999]";
    const IDLE: Duration = Duration::from_secs(20);
    const ENTER: u16 = 28;
    const ESCAPE: u16 = 1;
    const DOWN: u16 = 108;

    let bus = Bus::new();
    let (module, shown) = (
        bus.add_module(Spec::new(16, 2)),
        Arc::new(Mutex::new(Vec::new())),
    );
    let log = shown.clone();
    // A transfer counts only once it has taken its time on the wire.
    let adapter = Adapter::watched(&bus, libc::ENXIO, move |took| {
        sleep(took);
        *log.lock().unwrap() = module.glass().text();
    });
    adapter.set_pace(Pace::Real);
    fs::write(adapter.path("panel.toml"), FILE).unwrap();
    mknodat(CWD, adapter.path("keys"), FileType::Fifo, Mode::RWXU, 0).unwrap();
    let mut command = adapter.connect(Command::new(env!("CARGO_BIN_EXE_lcd")));
    let mut child = command
        .args(["panel", "panel.toml"])
        .current_dir(adapter.path(""))
        .spawn()
        .unwrap();
    let mut device = fs::File::options()
        .write(true)
        .open(adapter.path("keys"))
        .unwrap();
    let mut press = |code: u16| {
        let time = [0; 2 * size_of::<usize>()];
        let event = [
            &time[..],
            &1u16.to_ne_bytes(),
            &code.to_ne_bytes(),
            &1i32.to_ne_bytes(),
            &time,
            &[0; 8],
        ];
        device.write_all(&event.concat()).unwrap();
    };

    let process = format!("/proc/{}", child.id());
    let number = |text: &str| {
        text.split_whitespace()
            .find_map(|word| word.parse::<f64>().ok())
            .unwrap()
    };
    let busy_ns = || -> f64 {
        let threads = fs::read_dir(format!("{process}/task")).unwrap();
        threads
            .map(|thread| {
                number(&fs::read_to_string(thread.unwrap().path().join("schedstat")).unwrap())
            })
            .sum()
    };
    sleep(Duration::from_secs(2));
    let before = busy_ns();
    sleep(IDLE);
    let percent = 100.0 * (busy_ns() - before) / IDLE.as_nanos() as f64;
    let status = fs::read_to_string(format!("{process}/status")).unwrap();
    let megabytes = number(status.split_once("VmHWM").unwrap().1) * 1024.0 / 1e6;

    for key in [ENTER, ENTER, DOWN, ENTER] {
        press(key);
        sleep(Duration::from_millis(300));
    }
    // Leaving the editor and opening it again changes both rows.
    let screens = [(ESCAPE, ["Hang", " 0▒"]), (ENTER, ["evel", "[0]"])];
    let mut delays: Vec<_> = (0..200u64)
        .zip(screens.iter().cycle())
        .map(|(n, (key, ends))| {
            sleep(Duration::from_millis(40 + n * 37 % 90));
            let start = Instant::now();
            press(*key);
            while !shown
                .lock()
                .unwrap()
                .iter()
                .zip(ends)
                .all(|(row, end)| row.trim_end().ends_with(end))
            {
                assert!(start.elapsed().as_secs() < 5, "{shown:?}");
                sleep(Duration::from_micros(200));
            }
            start.elapsed().as_millis()
        })
        .collect();
    rustix::process::kill_process(
        rustix::process::Pid::from_child(&child),
        rustix::process::Signal::TERM,
    )
    .unwrap();
    assert!(child.wait().unwrap().success());
    delays.sort();
    let (median, worst) = (delays[100], delays[199]);
    println!("Simulated, at 100 kHz. Idle: {percent:.2}% of a core, and {megabytes:.1} MB.");
    println!(
        "From a key to the glass, while a command hangs: {median} ms in the median, and {worst} ms at worst."
    );
    assert!(
        percent < 1.0 && megabytes < 10.0 && worst <= 50,
        "it is past a limit"
    );
}
