//! The main loop of `lcd panel`, and its end.

use super::app::FilePanel;
use crate::boards::BoardName;
use crate::display::TICK;
use crate::options::Options;
use crate::report::Result;
use crate::stage::Stage;
use lcd_backpack_bench::{Terminal, terminal::Display};
use lcd_backpack_ui::{Key, Panel};
use std::io::{self, IsTerminal};
use std::os::unix::fs::FileTypeExt;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::{Duration, Instant};

/// The display's checks need a turn this often.
const LONGEST_SLEEP: Duration = Duration::from_millis(100);
/// After a signal, commands have this long to finish.
const GRACE: Duration = Duration::from_secs(2);

pub fn run(options: Options, file: Option<&Path>, settings: Option<PathBuf>) -> Result {
    let is_real = options.bus.is_some();
    let settings = settings.or(file
        .filter(|_| is_real)
        .map(|file| file.with_extension("settings.toml")));
    if let Some((file, settings)) = file.zip(settings.as_deref())
        && file.canonicalize().is_ok_and(|file| {
            settings
                .canonicalize()
                .is_ok_and(|settings| file == settings)
        })
    {
        return Err("--settings must name another file than the panel's".into());
    }
    let panel = FilePanel::load(
        file,
        settings.as_deref(),
        options.size().rows(),
        options.rom().rom(),
    );
    let (mut panel, (sender, keys)) = (panel.map_err(|error| error.to_string())?, sync_channel(64));
    let wired = panel.keys.take().filter(|_| is_real);
    let is_service = wired.is_some() || (is_real && has_no_input());
    wired.map(|wired| wired.listen(&sender)).transpose()?;

    let mut stage = Stage::open(options)?;
    stage.display.defer_the_end()?;
    let ran = if is_service {
        serve(&mut panel, &mut stage, &keys)
    } else {
        Terminal::new(&mut panel)
            .typing(|_, _| false)
            .in_real_time()
            .run_on(&mut stage)
    };
    let ended = wait_for_commands(&mut panel, &mut stage);
    panel
        .save()
        .and(ran)
        .and(ended)
        .map_err(|error| error.to_string())
}

/// Whether standard input is `/dev/null`, as a service's is. Its end must not end the panel.
fn has_no_input() -> bool {
    !io::stdin().is_terminal()
        && Path::new("/dev/stdin")
            .metadata()
            .is_ok_and(|input| input.file_type().is_char_device())
}

fn serve(panel: &mut FilePanel, stage: &mut Stage, keys: &Receiver<Result<Key>>) -> io::Result<()> {
    // A plate's buttons must be asked.
    let longest = if stage.display.options.board() == BoardName::RgbPlate {
        TICK
    } else {
        LONGEST_SLEEP
    };
    let mut key = None;
    while !stage.signals().must_stop() {
        let now = stage.now_ms();
        let pressed: Result<Vec<_>> = key
            .into_iter()
            .chain(stage.key().map(Ok))
            .chain(keys.try_iter())
            .collect();
        let pressed = pressed.map_err(io::Error::other)?;
        // No key may reach a row that a notice hides.
        for key in pressed.into_iter().filter(|_| !stage.display.is_covered()) {
            panel.update(Some(key), now);
        }
        panel.update(None, now);
        stage.show(panel, now)?;
        stage.signals().suspend_if_asked();
        key = keys
            .recv_timeout(longest.min(Duration::from_millis(panel.due_in_ms().into())))
            .ok();
    }
    Ok(())
}

/// Each has its own time limit. What still runs when the panel is dropped is killed.
fn wait_for_commands(panel: &mut FilePanel, stage: &mut Stage) -> io::Result<()> {
    let mut stopped = Instant::now();
    while panel.jobs().next().is_some() && stopped.elapsed() < GRACE {
        if !stage.signals().must_stop() {
            stopped = Instant::now();
        }
        std::thread::sleep(TICK);
        panel.update(None, stage.now_ms());
        // The commands finish even if the display has failed, which `finish` then reports.
        let _ = stage.show(panel, stage.now_ms());
    }
    stage.display.finish(|_| {}).map_err(io::Error::other)
}
