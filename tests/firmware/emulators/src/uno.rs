//! An emulated Uno with the simulated module on its TWI. The glue holds one at a time.

use crate::IMAGES;
use lcd_backpack_sim::{Ack, Bus, Device, Fault, Module, Spec};
use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::time::Duration;

const CYCLES_PER_MS: u64 = 16_000;
const ADDRESS: u8 = 0x27;

type Callback = extern "C" fn(*mut c_void, u8, u8) -> u8;

unsafe extern "C" {
    fn uno_load(path: *const c_char, device: Callback, context: *mut c_void) -> c_uint;
    fn uno_reset();
    fn uno_cycles() -> u64;
    fn uno_run(cycles: u64) -> c_int;
    fn uno_ground(mask: u8);
    fn uno_is_twi_waiting() -> c_int;
    fn uno_longest_gap() -> u64;
    fn uno_longest_mark(mark: u8) -> u64;
    fn uno_static_bytes() -> c_uint;
    fn uno_stack_bytes() -> c_uint;
}

extern "C" fn on_twi(context: *mut c_void, event: u8, byte: u8) -> u8 {
    // SAFETY: `context` is the pair that `Uno::load` leaked, and an image is loaded.
    let ((bus, module), cycles) = unsafe { (&mut *context.cast::<(Bus, Module)>(), uno_cycles()) };
    bus.advance(Duration::from_nanos(cycles * 1_000_000 / CYCLES_PER_MS).saturating_sub(bus.now()));
    match event {
        0 => u8::from(byte == ADDRESS && !module.holds_sda() && module.select() == Ack::Yes),
        1 => u8::from(module.write(byte) == Ack::Yes),
        2 => module.read(),
        3 => {
            module.clock();
            0
        }
        _ => module.holds_sda().into(),
    }
}

fn micros(cycles: u64) -> u32 {
    (cycles * 1000).div_ceil(CYCLES_PER_MS) as u32
}

pub struct Uno {
    pub module: Module,
    pub flash: u32,
}

impl Uno {
    pub fn load(name: &str) -> Self {
        Self::load_after(name, None)
    }

    /// Starts an image with a module that has just had a fault.
    pub fn load_after(name: &str, fault: Option<Fault>) -> Self {
        let (bus, path) = (Bus::new(), &format!("{IMAGES}/uno-{name}.elf")[..]);
        let module = bus.add_module(Spec::new(16, 2));
        fault.into_iter().for_each(|fault| module.inject(fault));
        let context = Box::into_raw(Box::new((bus, module.clone())));
        // SAFETY: the path outlives the call, and the context is never freed.
        let flash =
            unsafe { uno_load(CString::new(path).unwrap().as_ptr(), on_twi, context.cast()) };
        assert!(
            flash > 0,
            "{path} could not be loaded; run tests/firmware/build"
        );
        Self { module, flash }
    }

    pub fn reset(&self) {
        // SAFETY: an image is loaded.
        unsafe { uno_reset() }
    }

    /// Runs for a time, with these pins of port D held low.
    pub fn run(&self, ms: u64, grounded: u8) {
        self.run_us(ms * 1000, grounded);
    }

    pub fn run_us(&self, us: u64, grounded: u8) {
        // SAFETY: an image is loaded.
        let running = unsafe {
            uno_ground(grounded);
            uno_run(us * CYCLES_PER_MS / 1000)
        };
        assert!(running != 0, "the program crashed");
    }

    /// Presses buttons by their initials.
    pub fn press(&self, script: &str) {
        for initial in script.chars() {
            self.run(80, 4 << "UDEB".find(initial).unwrap());
            self.run(170, 0);
        }
    }

    /// Whether the TWI has begun a byte on a bus that is held.
    pub fn is_twi_waiting(&self) -> bool {
        // SAFETY: it only reads a flag.
        unsafe { uno_is_twi_waiting() != 0 }
    }

    /// The longest time between two reads of the switches, in microseconds.
    pub fn longest_gap_us(&self) -> u32 {
        // SAFETY: it only reads a counter.
        micros(unsafe { uno_longest_gap() })
    }

    /// The longest time for which GPIOR0 held `mark`, in microseconds.
    pub fn longest_mark_us(&self, mark: u8) -> u32 {
        // SAFETY: it only reads a counter.
        let cycles = unsafe { uno_longest_mark(mark) };
        assert!(cycles > 0, "the program never set mark {mark}");
        micros(cycles)
    }

    /// Static data, and the deepest stack so far.
    pub fn ram(&self) -> (u32, u32) {
        // SAFETY: an image is loaded.
        unsafe { (uno_static_bytes(), uno_stack_bytes()) }
    }
}
