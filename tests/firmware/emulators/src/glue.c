// The few things that need simavr's structures.
#include <simavr/avr_ioport.h>
#include <simavr/avr_twi.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { SELECT, WRITE, READ, CLOCK, SDA_HELD };
enum { DDRC = 0x27, GPIOR0 = 0x3E, TWBR = 0xB8, TWSR = 0xB9, TWCR = 0xBC, TWINT = 1 << 7, TWEN = 1 << 2, SDA = 1 << 4, SCL = 1 << 5 };
// Returns whether a byte was acknowledged, the byte that was read, or whether SDA is held.
typedef uint8_t (*device_t)(void *context, uint8_t event, uint8_t byte);

static avr_t *avr;
static device_t device;
static void *context;
static unsigned static_bytes, lowest_stack;
static uint64_t last_look, longest_gap, marked_at, longest_mark[256];
static uint8_t mark, outputs_of_c, grounded, is_twi_waiting, was_address;

static void drive_port(char name, uint8_t levels) {
    avr_ioport_external_t external = {.name = name, .mask = 0xFF, .value = levels};
    avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(name), &external);
    for (int pin = 0; pin < 8; pin++)
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(name), pin), levels >> pin & 1);
}

static void drive_sda(void) { drive_port('C', device(context, SDA_HELD, 0) ? ~SDA : 0xFF); }

// A reset has cleared the pins, and simavr passes on only changes.
static void drive_pins_again(void) {
    last_look = outputs_of_c = 0;
    drive_port('C', 0), drive_port('D', 0);
    drive_port('D', ~grounded), drive_sda();
}

// Follows what the instruction that has just run did, apart from the bus.
static void observe(uint16_t opcode) {
    if (avr->pc == 0) drive_pins_again();  // The watchdog has struck.
    // A real TWI waits for a bus that is held, until it is switched off. simavr's would go on.
    is_twi_waiting &= (avr->data[TWCR] & TWEN) != 0;
    if (is_twi_waiting) avr->data[TWCR] &= ~TWINT;
    // After an address, simavr gives the status of a data byte: 0x28 and 0x30 for the datasheet's 0x18 and 0x20.
    if (was_address && (avr->data[TWSR] == 0x28 || avr->data[TWSR] == 0x30)) avr->data[TWSR] -= 0x10;
    if ((opcode & 0xFE0F) == 0xB009 || (opcode & 0xFDF8) == 0x9948) {  // in, sbic or sbis of PIND
        if (last_look && avr->cycle - last_look > longest_gap) longest_gap = avr->cycle - last_look;
        last_look = avr->cycle;
    }
    if (avr->data[GPIOR0] != mark) {
        if (avr->cycle - marked_at > longest_mark[mark]) longest_mark[mark] = avr->cycle - marked_at;
        mark = avr->data[GPIOR0], marked_at = avr->cycle;
    }
    if (avr->data[DDRC] != outputs_of_c) {
        if (avr->data[DDRC] & ~outputs_of_c & SCL) device(context, CLOCK, 0);
        outputs_of_c = avr->data[DDRC];
        drive_sda();
    }
}

// Writing TWINT clears it until the step is done. simavr would leave it set.
static void on_twcr(avr_t *unused, avr_io_addr_t address, uint8_t value, void *also_unused) {
    if (value & TWINT) avr->data[TWCR] &= ~TWINT;
}

static void on_twi(avr_irq_t *irq, uint32_t value, void *unused) {
    avr_twi_msg_irq_t message = {.u.v = value};
    avr_irq_t *reply = avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT);
    uint8_t what = message.u.twi.msg, address = message.u.twi.addr;
    if (!(what & (TWI_COND_START | TWI_COND_WRITE | TWI_COND_READ))) return;
    was_address = what & TWI_COND_START;
    if ((is_twi_waiting = device(context, SDA_HELD, 0))) return;
    // simavr takes 16 cycles for each of a byte's nine clocks, and ignores what the bit-rate register adds.
    avr->cycle += 9 * 2 * avr->data[TWBR];
    if (what & TWI_COND_READ)
        avr_raise_irq(reply, avr_twi_irq_msg(TWI_COND_READ, address, device(context, READ, 0)));
    else if (what & TWI_COND_START ? device(context, SELECT, address >> 1) : device(context, WRITE, message.u.twi.data))
        avr_raise_irq(reply, avr_twi_irq_msg(TWI_COND_ACK, address, 1));
}

// Returns the bytes of flash used, or zero.
unsigned uno_load(const char *path, device_t new_device, void *new_context) {
    elf_firmware_t firmware = {0};
    if (elf_read_firmware(path, &firmware) || !(avr = avr_make_mcu_by_name("atmega328p"))) return 0;
    firmware.frequency = 16000000;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_twi, 0);
    avr_register_io_write(avr, TWCR, on_twcr, 0);
    device = new_device, context = new_context;
    static_bytes = firmware.datasize + firmware.bsssize, lowest_stack = avr->ramend;
    last_look = longest_gap = mark = outputs_of_c = is_twi_waiting = 0;
    drive_sda();
    return firmware.flashsize;
}

// As the reset button does: the EEPROM is kept. RAM is spoilt, so that nothing can outlive it there.
void uno_reset(void) {
    uint64_t cycle = avr->cycle;
    avr_reset(avr);
    for (unsigned address = 0x100; address <= avr->ramend; address++) avr->data[address] = 0xA5;
    avr->cycle = cycle;
    drive_pins_again();
}

uint64_t uno_cycles(void) { return avr->cycle; }

// Returns whether the program is still running.
int uno_run(uint64_t cycles) {
    drive_sda();
    for (uint64_t end = avr->cycle + cycles; avr->cycle < end;) {
        // The pointer is set high byte first, so it is only read once the low byte (out 0x3d) follows.
        uint16_t opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
        static int half_set;
        if ((opcode & 0xFE0F) == 0xBE0E) half_set = 1;
        if ((opcode & 0xFE0F) == 0xBE0D) half_set = 0;
        if (avr_run(avr) != cpu_Running) return 0;
        observe(opcode);
        unsigned stack = avr->data[R_SPL] | avr->data[R_SPH] << 8;
        if (!half_set && stack < lowest_stack) lowest_stack = stack;
    }
    return 1;
}

// Holds the pins of port D that are in `mask` low, and lets the others go high.
void uno_ground(uint8_t mask) { drive_port('D', ~(grounded = mask)); }

int uno_is_twi_waiting(void) { return is_twi_waiting; }

uint64_t uno_longest_gap(void) { return longest_gap; }
uint64_t uno_longest_mark(uint8_t which) { return longest_mark[which]; }
unsigned uno_static_bytes(void) { return static_bytes; }
unsigned uno_stack_bytes(void) { return avr->ramend - lowest_stack; }
