//! The MCP23008 and the MCP23017: registers, their pointer, and pins that drive or float.

// In the order of an MCP23008.
const IODIR: usize = 0;
const IPOL: usize = 1;
const IOCON: usize = 5;
const GPPU: usize = 6;
const INTF: usize = 7;
const INTCAP: usize = 8;
const GPIO: usize = 9;
const OLAT: usize = 10;
const REGISTERS: u8 = 11;

#[derive(Clone, Debug)]
pub(crate) struct Mcp {
    /// IOCON is kept in the first.
    ports: Vec<[u8; REGISTERS as usize]>,
    pointer: u8,
    /// Whether the next byte that is written is the pointer.
    pub addressing: bool,
}

/// The pointer was at no register. The datasheet does not say what happens then.
pub(crate) struct NoRegister;

impl Mcp {
    pub fn after_reset(ports: usize) -> Self {
        let mut port = [0; REGISTERS as usize];
        port[IODIR] = 0xFF;
        Self {
            ports: vec![port; ports],
            pointer: 0,
            addressing: false,
        }
    }

    /// As an unkind program would leave it, with these levels on the pins of its last port.
    pub fn left_running(ports: usize, levels: u8, configuration: u8) -> Self {
        let mut chip = Self::after_reset(ports);
        chip.ports[0][IOCON] = configuration;
        let port = chip.ports.last_mut().expect("a port");
        (port[IODIR], port[IPOL], port[OLAT]) = (0, 0xFF, levels);
        chip
    }

    pub fn port_count(&self) -> usize {
        self.ports.len()
    }

    pub fn is_banked(&self) -> bool {
        self.ports.len() == 2 && self.ports[0][IOCON] & 0x80 != 0
    }

    /// The pins of a port that are outputs, and their levels.
    pub fn driven(&self, port: usize) -> (u8, u8) {
        let outputs = !self.ports[port][IODIR];
        (outputs, self.ports[port][OLAT] & outputs)
    }

    /// The port and the register under the pointer.
    fn target(&self) -> Option<(usize, usize)> {
        let (port, register) = if self.ports.len() == 1 || self.is_banked() {
            (self.pointer >> 4, self.pointer & 15)
        } else {
            (self.pointer & 1, self.pointer >> 1)
        };
        let exists = usize::from(port) < self.ports.len() && register < REGISTERS;
        let (port, register) = (usize::from(port), usize::from(register));
        exists.then_some((if register == IOCON { 0 } else { port }, register))
    }

    fn step(&mut self) {
        let (stays, paired) = (
            self.ports[0][IOCON] & 0x20 != 0,
            self.ports.len() == 2 && !self.is_banked(),
        );
        self.pointer = match (stays, paired, self.pointer) {
            (true, true, pointer) => pointer ^ 1,
            (true, false, pointer) => pointer,
            (_, true, 0x15) | (_, false, 0x1A) => 0,
            (_, false, 0x0A) => 0x10 * u8::from(self.is_banked()),
            (.., pointer) => pointer.wrapping_add(1),
        };
    }

    pub fn write(&mut self, byte: u8) -> Result<(), NoRegister> {
        if std::mem::take(&mut self.addressing) {
            self.pointer = byte;
            return Ok(());
        }
        let target = self.target();
        match target {
            None | Some((_, INTF | INTCAP)) => {}
            Some((port, GPIO)) => self.ports[port][OLAT] = byte,
            Some((port, IOCON)) => {
                self.ports[port][IOCON] = byte & if self.ports.len() == 2 { 0xFE } else { 0x3E }
            }
            Some((port, register)) => self.ports[port][register] = byte,
        }
        self.step();
        target.map(drop).ok_or(NoRegister)
    }

    /// `outside` gives the pins of a port that something else drives, and their levels.
    pub fn read(&mut self, outside: impl FnOnce(usize) -> (u8, u8)) -> Result<u8, NoRegister> {
        let target = self.target();
        self.step();
        let (port, register) = target.ok_or(NoRegister)?;
        if register != GPIO {
            return Ok(self.ports[port][register]);
        }
        let ((outputs, ours), (held, theirs)) = (self.driven(port), outside(port));
        // An input that floats reads low.
        let inputs = theirs & held | self.ports[port][GPPU] & !held;
        Ok(ours | (inputs ^ self.ports[port][IPOL]) & !outputs)
    }
}
