//! A board is a port and a chip.

use crate::chip::hd44780::Hd44780;
use crate::chip::traits::Chip;
use crate::port::pcf::Pcf;
use crate::port::traits::{Abilities, Port};
use core::fmt::Debug;

/// A kind of board. Each has a constructor on [`Config`](crate::Config). This trait is sealed.
pub trait Board: Copy + Debug + Parts + 'static {}

/// A [`Board`] whose pins can be given another [`Wiring`](crate::Wiring).
pub trait Wired: Board {}

pub trait Parts {
    type Port: Port;
    type Chip: Chip;
    const HAS: Abilities = <Self::Port as Port>::HAS;

    fn port(&self) -> &Self::Port;
    fn port_mut(&mut self) -> &mut Self::Port;
    fn chip(&self) -> &Self::Chip;
}

#[derive(Clone, Copy, Debug)]
pub struct Pair<P, C> {
    pub(crate) port: P,
    pub(crate) chip: C,
}

impl<P: Port, C: Chip> Board for Pair<P, C> {}

impl<P: Port, C: Chip> Parts for Pair<P, C> {
    type Port = P;
    type Chip = C;

    fn port(&self) -> &P {
        &self.port
    }

    fn port_mut(&mut self) -> &mut P {
        &mut self.port
    }

    fn chip(&self) -> &C {
        &self.chip
    }
}

/// The usual backpack, of [`Config::new`](crate::Config::new).
pub type Pcf8574 = Pair<Pcf, Hd44780>;

impl<C: Chip> Wired for Pair<Pcf, C> {}
