//! An emulated Uno with the simulated module on its TWI. The glue holds one at a time.

use lcd_backpack_sim::{Ack, Bus, Device, Module, Spec};
use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::time::Duration;

const CYCLES_PER_MS: u64 = 16_000;
const ADDRESS: u8 = 0x27;

type Callback = extern "C" fn(*mut c_void, u8, u8) -> u8;

unsafe extern "C" {
    fn uno_load(path: *const c_char, device: Callback, context: *mut c_void) -> c_uint;
    fn uno_cycles() -> u64;
    fn uno_run(cycles: u64) -> c_int;
    fn uno_ground(mask: u8);
    fn uno_static_bytes() -> c_uint;
    fn uno_stack_bytes() -> c_uint;
}

extern "C" fn on_twi(context: *mut c_void, event: u8, byte: u8) -> u8 {
    // SAFETY: `context` is the pair that `Uno::load` leaked, and an image is loaded.
    let ((bus, module), cycles) = unsafe { (&mut *context.cast::<(Bus, Module)>(), uno_cycles()) };
    bus.advance(Duration::from_nanos(cycles * 1_000_000 / CYCLES_PER_MS).saturating_sub(bus.now()));
    match event {
        0 => u8::from(byte == ADDRESS && module.select() == Ack::Yes),
        1 => u8::from(module.write(byte) == Ack::Yes),
        _ => module.read(),
    }
}

pub struct Uno {
    pub module: Module,
    pub flash: u32,
}

impl Uno {
    pub fn load(path: &str) -> Self {
        let bus = Bus::new();
        let module = bus.add_module(Spec::new(16, 2));
        let context = Box::into_raw(Box::new((bus, module.clone())));
        // SAFETY: the path outlives the call, and the context is never freed.
        let flash =
            unsafe { uno_load(CString::new(path).unwrap().as_ptr(), on_twi, context.cast()) };
        assert!(
            flash > 0,
            "{path} could not be loaded; run examples/firmware/build"
        );
        Self { module, flash }
    }

    /// Runs for a time, with these pins of port D held low.
    pub fn run(&self, ms: u64, grounded: u8) {
        // SAFETY: an image is loaded.
        let running = unsafe {
            uno_ground(grounded);
            uno_run(ms * CYCLES_PER_MS)
        };
        assert!(running != 0, "the program crashed");
    }

    /// Static data, and the deepest stack so far.
    pub fn ram(&self) -> (u32, u32) {
        // SAFETY: an image is loaded.
        unsafe { (uno_static_bytes(), uno_stack_bytes()) }
    }
}
