//! The simulated module that the options describe.

use crate::options::Options;
use crate::pins::Cathodes;
use crate::port::{Clock, Port, Trouble};
use lcd_backpack::Polarity;
use lcd_backpack_sim::{Active, Bus, Channel, Module, Pinout};

const CHANNELS: [Channel; 3] = [Channel::Red, Channel::Green, Channel::Blue];

pub struct Simulated {
    bus: Bus,
    pub module: Module,
}

fn active(polarity: Polarity) -> Active {
    if polarity == Polarity::ActiveHigh {
        Active::High
    } else {
        Active::Low
    }
}

impl Simulated {
    pub fn new(options: &Options) -> Self {
        let pins = &options.wiring;
        let mut pinout = Pinout::new(pins.rs, pins.rw, pins.enable, pins.data);
        if let Some(pin) = pins.backlight {
            pinout = pinout.backlight(pin.number, active(pin.polarity));
        }
        let bus = Bus::with_khz(options.bus_khz);
        let spec = options
            .size()
            .spec
            .address(options.address().get())
            .pinout(pinout);
        let module = bus.add_module(spec.rom(options.rom().simulated()));
        for (channel, pin) in CHANNELS
            .into_iter()
            .zip(pins.cathodes)
            .filter_map(|(channel, pin)| Some((channel, pin?)))
        {
            module.cathode_on_backpack(channel, pin.number, active(pin.polarity));
        }
        Self { bus, module }
    }

    pub fn add_cathodes(&self, cathodes: &Cathodes) {
        let expander = self.bus.add_expander(cathodes.address.get());
        for (channel, pin) in CHANNELS.into_iter().zip(cathodes.pins) {
            self.module
                .cathode_on_expander(channel, &expander, pin, active(cathodes.polarity));
        }
    }

    pub fn connect(&self) -> (Port, Clock) {
        (
            Port::new(self.bus.i2c(), |_| Trouble::NoAnswer),
            Clock::new(Some(self.bus.clone())),
        )
    }
}
