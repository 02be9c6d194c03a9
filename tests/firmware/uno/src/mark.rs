//! Marks pieces of work on GPIOR0, for simavr to count their cycles.

use avr_device::atmega328p::CPU;

/// Runs `work` while GPIOR0 holds `mark`.
#[inline(never)]
pub fn measure(mark: u8, work: &mut dyn FnMut()) {
    // SAFETY: nothing else uses this register.
    let cpu = unsafe { CPU::steal() };
    cpu.gpior0().write(|w| w.set(mark));
    work();
    cpu.gpior0().write(|w| w.set(0));
}
