// The few things that need simavr's structures.
#include <simavr/avr_ioport.h>
#include <simavr/avr_twi.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { SELECT, WRITE, READ };
// Returns whether a byte was acknowledged, or the byte that was read.
typedef uint8_t (*device_t)(void *context, uint8_t event, uint8_t byte);

static avr_t *avr;
static device_t device;
static void *context;
static unsigned static_bytes, lowest_stack;

static void on_twi(avr_irq_t *irq, uint32_t value, void *unused) {
    avr_twi_msg_irq_t message = {.u.v = value};
    avr_irq_t *reply = avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT);
    uint8_t what = message.u.twi.msg, address = message.u.twi.addr;
    if (!(what & (TWI_COND_START | TWI_COND_WRITE | TWI_COND_READ))) return;
    // simavr ignores the bit-rate register, so nine clocks are added here as it sets them.
    avr->cycle += 9 * (16 + 2 * avr->data[0xB8]);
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
    device = new_device, context = new_context;
    static_bytes = firmware.datasize + firmware.bsssize, lowest_stack = avr->ramend;
    return firmware.flashsize;
}

uint64_t uno_cycles(void) { return avr->cycle; }

// Returns whether the program is still running.
int uno_run(uint64_t cycles) {
    for (uint64_t end = avr->cycle + cycles; avr->cycle < end;) {
        // The pointer is set high byte first, so it is only read once the low byte (out 0x3d) follows.
        uint16_t opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
        static int half_set;
        if ((opcode & 0xFE0F) == 0xBE0E) half_set = 1;
        if ((opcode & 0xFE0F) == 0xBE0D) half_set = 0;
        if (avr_run(avr) != cpu_Running) return 0;
        unsigned stack = avr->data[R_SPL] | avr->data[R_SPH] << 8;
        if (!half_set && stack < lowest_stack) lowest_stack = stack;
    }
    return 1;
}

// Holds the pins of port D that are in `mask` low, and lets the others go high.
void uno_ground(uint8_t mask) {
    avr_ioport_external_t levels = {.name = 'D', .mask = 0xFF, .value = (uint8_t)~mask};
    avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL('D'), &levels);
    for (int pin = 0; pin < 8; pin++)
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), pin), !(mask >> pin & 1));
}

unsigned uno_static_bytes(void) { return static_bytes; }
unsigned uno_stack_bytes(void) { return avr->ramend - lowest_stack; }
