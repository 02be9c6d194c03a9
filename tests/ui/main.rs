//! Widgets, menus and input, judged by what the simulated glass shows.

mod bars;
mod dialogs;
mod editors;
mod floats;
mod input;
mod keypads;
mod monkey;
mod navigation;
mod oven;
mod panel;
mod previews;
mod settings;
mod tables;
mod thermostat;
mod typing;
mod widgets;
