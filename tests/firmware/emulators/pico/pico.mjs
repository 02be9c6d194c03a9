// Runs a flash image on rp2040js. `src/pico.rs` gives the orders, and answers for the I²C bus, a line each.
import { readFileSync, readSync, writeSync } from "node:fs";
import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from "rp2040js";

const VECTORS = 0x10000100;
const RESETS = 0x4000c000;
const RESET_I2C0 = 1 << 3;
const [SDA, SCL, LED] = [4, 5, 25];
const HELD = 2;
const IC_INTR_MASK = 0x30;
const XIP_CTRL = 0x14000000;
const ROM_BYTES = 0x4000;
const LOOKUP = 0x100;
const NS_PER_CYCLE = 8;
const NS_PER_BYTE = 90_000;
// A longer wait than that for a byte or an instruction of the display is a sleep.
const NS_OF_A_SLEEP = 1e6;

function hear() {
  const byte = Buffer.alloc(1);
  let line = "";
  while (readSync(0, byte) === 1) {
    if (byte[0] === 10) return line;
    line += byte;
  }
  process.exit(0);
}

// rp2040js comes without the boot ROM, so these stand in for the functions of it that a program calls.
const nothing = () => {};
const ROM = Object.entries({
  C4: (chip, [to, from, count]) => {
    for (let i = 0; i < count; i++) chip.writeUint8(to + i, chip.readUint8(from + i));
  },
  RE: (chip, [at, count]) => chip.flash.fill(0xff, at, at + count),
  RP: (chip, [at, from, count]) => {
    for (let i = 0; i < count; i++) chip.flash[at + i] &= chip.readUint8(from + i);
  },
  IF: nothing,
  EX: nothing,
  FC: nothing,
  CX: nothing,
});

function callRom(chip) {
  const { core } = chip;
  if (core.PC === LOOKUP) {
    const name = String.fromCharCode(core.registers[1] & 0xff, core.registers[1] >> 8);
    const index = ROM.findIndex(([known]) => known === name);
    if (index < 0) throw new Error(`the ROM's function ${name} is missing`);
    core.registers[0] = LOOKUP + 4 * (index + 1) + 1;
  } else {
    ROM[(core.PC - LOOKUP) / 4 - 1][1](chip, core.registers);
  }
  core.PC = core.LR & ~1;
}

// Starts a chip at the time `startNs`.
function start(flash, startNs) {
  const { rp2040: chip, clock } = new Simulator();
  chip.logger = new ConsoleLogger(LogLevel.Error, true);
  chip.flash.set(flash);
  // It lacks the control of the flash cache, which a write asks whether it is idle.
  chip.peripherals[XIP_CTRL >>> 12] = { readUint32: () => 0 };
  chip.bootrom[0x18 / 4] = LOOKUP + 1;
  Object.assign(chip.core, { VTOR: VECTORS, SP: chip.readUint32(VECTORS), PC: chip.readUint32(VECTORS + 4) & ~1 });

  const now = () => Math.round(startNs + clock.nanos);
  const tell = (event, byte = 0) => writeSync(1, `${event} ${now()} ${byte}\n`);
  const afterByte = (event, byte, finish) =>
    clock.createAlarm(() => (tell(event, byte), finish(Number(hear())))).schedule(NS_PER_BYTE);
  const [i2c] = chip.i2c;
  // rp2040js ignores writes to the interrupt mask, on which embassy's async I²C waits.
  const write = i2c.writeUint32.bind(i2c);
  i2c.writeUint32 = (offset, value) => {
    if (offset !== IC_INTR_MASK) return write(offset, value);
    i2c.intEnable = value;
    i2c.checkInterrupts();
  };
  // On a bus that is held, a transfer never starts.
  i2c.onConnect = (address) => afterByte("select", address, (ack) => ack === HELD || i2c.completeConnect(ack === 1));
  i2c.onWriteByte = (byte) => afterByte("write", byte, (ack) => i2c.completeWrite(ack === 1));
  i2c.onReadByte = () => afterByte("read", 0, (byte) => i2c.completeRead(byte));
  // Nor does it reset the controller.
  const resets = chip.findPeripheral(RESETS);
  const reset = resets.writeUint32.bind(resets);
  resets.writeUint32 = (offset, value) => {
    reset(offset, value);
    if (offset === 0 && value & RESET_I2C0) {
      Object.assign(i2c, { state: 0, busy: false, stop: false, pendingRestart: false, intRaw: 0, abortSource: 0 });
      [i2c.rxFIFO, i2c.txFIFO].forEach((fifo) => fifo.reset());
    }
  };
  const sense = (event) => (tell(event), chip.gpio[SDA].setInputValue(hear() === "0"));
  chip.gpio[SCL].addListener((state) => state === GPIOPinState.Low && sense("clock"));
  chip.gpio[LED].addListener((state) => (tell("led", Number(state === GPIOPinState.High)), hear()));

  let awakeNs = 0;
  function run(ms, grounded) {
    chip.gpio.forEach((pin, number) => pin.setInputValue(!((grounded >> number) & 1)));
    sense("held");
    let wakes = 0;
    for (const end = clock.nanos + ms * 1e6; clock.nanos < end; ) {
      if (chip.core.waiting) {
        clock.tick(Math.min(clock.nanosToNextAlarm || Infinity, end - clock.nanos + 1));
        continue;
      }
      wakes += clock.nanos - awakeNs > NS_OF_A_SLEEP;
      if (chip.core.PC < ROM_BYTES) callRom(chip);
      else clock.tick(chip.core.executeInstruction() * NS_PER_CYCLE);
      awakeNs = clock.nanos;
    }
    tell("done", wakes);
  }
  return { run, reset: () => start(chip.flash, now()) };
}

for (let pico = start(readFileSync(process.argv[2]), 0); ; ) {
  const [order, ...numbers] = hear().split(" ");
  if (order === "reset") pico = pico.reset();
  else pico.run(...numbers.map(Number));
}
