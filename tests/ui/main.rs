//! Widgets, menus and input, judged by what the simulated glass shows.
#![recursion_limit = "512"]

#[macro_use]
mod settings;

mod bars;
mod console;
mod dialogs;
mod editors;
mod floats;
mod input;
mod keypads;
mod media;
mod monkey;
mod navigation;
mod oven;
mod panel;
mod previews;
mod store;
mod tables;
mod thermostat;
mod typing;
mod updates;
mod widgets;
