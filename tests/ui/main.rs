//! Widgets, menus and input, judged by what the simulated glass shows.

mod bars;
mod editors;
mod input;
mod monkey;
mod navigation;
mod panel;
mod settings;
mod thermostat;
mod widgets;
