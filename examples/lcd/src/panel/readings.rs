//! What `{ip}` and its like stand for.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::Duration;
use sysinfo::{Components, DiskRefreshKind, Disks, Networks, System};

const PERIOD: Duration = Duration::from_secs(2);
const MISSING: &str = "--";

type Read = fn(&mut System) -> Option<String>;

const SAMPLED: [(&str, Read); 8] = [
    ("host", |_| System::host_name()),
    ("ip", |_| address(&Networks::new_with_refreshed_list())),
    ("cpu", cpu),
    ("load", |_| {
        Some(format!("{:.2}", System::load_average().one))
    }),
    ("memory", memory),
    ("disk", |_| disk()),
    ("temperature", |_| temperature()),
    ("uptime", |_| Some(uptime(System::uptime()))),
];
const CLOCKS: [(&str, &str); 2] = [("time", "%H:%M"), ("date", "%Y-%m-%d")];

/// One that others can reach comes first, and a cable's or a radio's before a container's or a tunnel's.
fn address(networks: &Networks) -> Option<String> {
    let all = networks
        .iter()
        .flat_map(|(name, network)| network.ip_networks().iter().map(move |ip| (name, ip.addr)));
    let rank = |(name, address): &(&String, IpAddr)| {
        let is_local = match address {
            IpAddr::V4(address) => address.is_link_local(),
            IpAddr::V6(address) => address.is_unicast_link_local(),
        };
        (
            is_local,
            !name.starts_with(['e', 'w']) || name.starts_with("wg"),
            address.is_ipv6(),
            name.to_string(),
        )
    };
    Some(
        all.filter(|(_, address)| !address.is_loopback())
            .min_by_key(rank)?
            .1
            .to_string(),
    )
}

fn percent(free: u64, total: u64) -> Option<String> {
    Some(format!(
        "{}%",
        (total.saturating_sub(free) * 100).checked_div(total)?
    ))
}

fn cpu(system: &mut System) -> Option<String> {
    // It is the share since the last look.
    let has_looked = !system.cpus().is_empty();
    system.refresh_cpu_usage();
    has_looked.then(|| format!("{:.0}%", system.global_cpu_usage()))
}

fn memory(system: &mut System) -> Option<String> {
    system.refresh_memory();
    percent(system.available_memory(), system.total_memory())
}

fn disk() -> Option<String> {
    let disks = Disks::new_with_refreshed_list_specifics(DiskRefreshKind::nothing().with_storage());
    let root = disks
        .iter()
        .find(|disk| disk.mount_point() == Path::new("/"))?;
    percent(root.available_space(), root.total_space())
}

/// That of the hottest sensor.
fn temperature() -> Option<String> {
    let sensors = Components::new_with_refreshed_list();
    let hottest = sensors
        .iter()
        .filter_map(|sensor| sensor.temperature())
        .filter(|degrees| degrees.is_finite())
        .reduce(f32::max)?;
    Some(format!("{hottest:.0}°C"))
}

fn uptime(seconds: u64) -> String {
    format!(
        "{}d {}:{:02}",
        seconds / 86_400,
        seconds / 3600 % 24,
        seconds / 60 % 60
    )
}

/// A row of a home page: texts, each followed by the name of a reading or by nothing.
pub struct Template(Vec<(String, Option<&'static str>)>);

impl Template {
    /// `{{` and `}}` stand for braces.
    pub fn parse(mut row: &str) -> Result<Self, String> {
        let names = || {
            SAMPLED
                .iter()
                .map(|(name, _)| *name)
                .chain(CLOCKS.map(|(name, _)| name))
        };
        let mut parts = Vec::new();
        while let Some((text, rest)) = row.split_once('{') {
            let text = text.replace("}}", "}");
            if let Some(rest) = rest.strip_prefix('{') {
                parts.push((text + "{", None));
                row = rest;
                continue;
            }
            let (given, rest) = rest
                .split_once('}')
                .ok_or("has a { with no }; write {{ for a brace")?;
            let name = names().find(|name| name.eq_ignore_ascii_case(given.trim()));
            let name = name.ok_or_else(|| {
                format!(
                    "has {{{given:.40}}}, which is no reading; use {{{}}}",
                    Vec::from_iter(names()).join("}, {")
                )
            })?;
            parts.push((text, Some(name)));
            row = rest;
        }
        parts.push((row.replace("}}", "}"), None));
        Ok(Self(parts))
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter_map(|(_, name)| *name)
    }
}

type Sample = BTreeMap<&'static str, String>;

/// Takes the readings in a thread, since a sensor or a disk can be slow.
pub struct Sampler {
    samples: Receiver<Sample>,
    latest: Sample,
}

impl Sampler {
    pub fn start(names: Vec<&'static str>) -> Self {
        let (sender, samples) = sync_channel(1);
        std::thread::spawn(move || {
            let mut system = System::new();
            loop {
                let wanted = SAMPLED.iter().filter(|(name, _)| names.contains(name));
                if sender
                    .send(
                        wanted
                            .filter_map(|(name, read)| Some((*name, read(&mut system)?)))
                            .collect(),
                    )
                    .is_err()
                {
                    return;
                }
                std::thread::sleep(PERIOD);
            }
        });
        Self {
            latest: samples.recv_timeout(PERIOD).unwrap_or_default(),
            samples,
        }
    }

    pub fn poll(&mut self) {
        if let Ok(sample) = self.samples.try_recv() {
            self.latest = sample;
        }
    }

    pub fn fill(&self, template: &Template) -> String {
        let reading = |name: &str| match CLOCKS.iter().find(|(clock, _)| *clock == name) {
            Some((_, format)) => chrono::Local::now().format(format).to_string(),
            None => self.latest.get(name).map_or(MISSING.into(), String::clone),
        };
        template
            .0
            .iter()
            .map(|(text, name)| text.clone() + &name.map(reading).unwrap_or_default())
            .collect()
    }
}
