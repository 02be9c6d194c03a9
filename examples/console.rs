//! A console for a real terminal.
//!
//! With no argument it waits for `telnet 127.0.0.1 2323` or `nc`. Given a serial device that is in raw
//! mode, it serves that, and echoes.

use lcd_backpack_ui::menu::console::{Console, Headless};
use lcd_backpack_ui::{field, pages};
use std::io::{self, Read, Write};
use std::time::Instant;

struct Modem {
    name: heapless::String<16>,
    password: heapless::String<32>,
    port: u16,
}

pages! {
    static TOP: Page<Modem> = [
        TextInput::<16>::new("Name", field!(Modem.name)).id("name"),
        TextInput::<32>::new("Password", field!(Modem.password)).id("password").ascii().masked(),
        Locked::new("Service", |_| 1234, SERVICE),
    ];
    static SERVICE: Page<Modem> = [Number::<u16>::new("Port", field!(Modem.port), 1..=9999).id("port")];
}

enum Link {
    Serial,
    Socket,
}

fn serve(mut port: impl Read + Write, link: Link) -> io::Result<()> {
    let mut modem = Modem {
        name: Default::default(),
        password: Default::default(),
        port: 80,
    };
    let (mut console, mut table, start) = (Console::new(), Headless::new(TOP), Instant::now());
    let mut byte = [0];
    while port.read(&mut byte)? > 0 {
        let now = start.elapsed().as_millis() as u32;
        table.update(&mut modem, now);
        let _ = console.feed(&byte);
        match link {
            Link::Serial => {
                while let Some(bytes) = console.echo(&table, &modem) {
                    port.write_all(bytes)?;
                }
            }
            Link::Socket => port.write_all(console.telnet_reply().unwrap_or_default())?,
        }
        while let Some(answer) = console.answer(&mut table, &mut modem, now) {
            write!(port, "{answer}\r\n")?;
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    match std::env::args_os().nth(1) {
        Some(path) => serve(
            std::fs::File::options().read(true).write(true).open(path)?,
            Link::Serial,
        ),
        None => serve(
            std::net::TcpListener::bind("127.0.0.1:2323")?.accept()?.0,
            Link::Socket,
        ),
    }
}
