// Preloaded into `lcd` by the tests: passes i2c-dev requests to the simulator over a socket.
//
// SIMULATOR_FOLDER holds the socket, and what stands in for /sys. SIMULATOR_SMBUS makes the adapter
// SMBus-only: "blocks" has block writes, and "bytes" has not. SIMULATOR_CLOCK makes the bus's clock the
// process's too, for reading the time and for sleeping. SIMULATOR_CLAIMED gives every address to a kernel driver.
//
// It also stands in for two GPIO chips, and lets any file be an input device. The second chip has the lines GPIO0 to GPIO27.
// Their edges come from the pipe `edges` in that folder, and the file `levels` has a bit for each that is active.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

enum request { WRITE, READ, WAIT };

static int fail(int error) {
    errno = error;
    return error ? -1 : 0;
}

static void receive(int peer, unsigned char *into, int length) {
    for (int got; length > 0; into += got, length -= got)
        while ((got = recv(peer, into, length, 0)) <= 0)
            if (got == 0 || errno != EINTR) abort();
}

// Sends address, kind, length and any data. Gets an error number and any data.
static int exchange(int address, enum request kind, unsigned char *data, int length) {
    static __thread int peer = -1;
    if (peer < 0) {
        struct sockaddr_un name = {.sun_family = AF_UNIX};
        snprintf(name.sun_path, sizeof name.sun_path, "%s/socket", getenv("SIMULATOR_FOLDER"));
        peer = socket(AF_UNIX, SOCK_STREAM, 0);
        if (connect(peer, (struct sockaddr *)&name, sizeof name)) abort();
    }
    unsigned char request[3 + 255] = {address, kind, length}, error;
    if (kind != READ) memcpy(request + 3, data, length);
    send(peer, request, kind == READ ? 3 : 3 + length, 0);
    receive(peer, &error, 1);
    if (kind != WRITE) receive(peer, data, length);
    return fail(error);
}

// Lets the bus idle for this long, and returns its time.
static struct timespec idle(struct timespec time) {
    uint64_t ns = time.tv_sec * 1000000000ull + time.tv_nsec;
    exchange(0, WAIT, (unsigned char *)&ns, sizeof ns);
    return (struct timespec){ns / 1000000000, ns % 1000000000};
}

int clock_gettime(clockid_t clock, struct timespec *now) {
    if (clock != CLOCK_MONOTONIC || !getenv("SIMULATOR_CLOCK"))
        return ((typeof(&clock_gettime))dlsym(RTLD_NEXT, "clock_gettime"))(clock, now);
    *now = idle((struct timespec){0});
    return 0;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    if (!getenv("SIMULATOR_CLOCK"))
        return ((typeof(&clock_nanosleep))dlsym(RTLD_NEXT, "clock_nanosleep"))(clock, flags, time, left);
    if (flags & TIMER_ABSTIME) abort();
    idle(*time);
    return 0;
}

// Which of the two a sleep calls depends on the version of Rust.
int nanosleep(const struct timespec *time, struct timespec *left) {
    return fail(clock_nanosleep(CLOCK_MONOTONIC, 0, time, left));
}

static int plain(struct i2c_rdwr_ioctl_data *data) {
    for (struct i2c_msg *message = data->msgs; message < data->msgs + data->nmsgs; message++)
        if (exchange(message->addr, message->flags & I2C_M_RD ? READ : WRITE, message->buf, message->len))
            return -1;
    return data->nmsgs;
}

static int smbus(int address, struct i2c_smbus_ioctl_data *call, int has_blocks) {
    unsigned char bytes[1 + I2C_SMBUS_BLOCK_MAX] = {call->command};
    if (call->read_write == I2C_SMBUS_READ)
        return call->size == I2C_SMBUS_BYTE ? exchange(address, READ, &call->data->byte, 1) : fail(EOPNOTSUPP);
    switch (call->size) {
    case I2C_SMBUS_QUICK:
        return exchange(address, WRITE, bytes, 0);
    case I2C_SMBUS_BYTE:
        return exchange(address, WRITE, bytes, 1);
    case I2C_SMBUS_BYTE_DATA:
        bytes[1] = call->data->byte;
        return exchange(address, WRITE, bytes, 2);
    case I2C_SMBUS_I2C_BLOCK_DATA:
        if (!has_blocks) break;
        if (call->data->block[0] > I2C_SMBUS_BLOCK_MAX) return fail(EINVAL);
        memcpy(bytes + 1, call->data->block + 1, call->data->block[0]);
        return exchange(address, WRITE, bytes, 1 + call->data->block[0]);
    }
    return fail(EOPNOTSUPP);
}

static const char *in_folder(const char *name) {
    static __thread char path[4096];
    snprintf(path, sizeof path, "%s%s", getenv("SIMULATOR_FOLDER"), name);
    return path;
}

static int gpio(int fd, unsigned long request, void *argument) {
    static struct gpio_v2_line_request lines;
    const uint64_t wanted = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW | GPIO_V2_LINE_FLAG_BIAS_PULL_UP |
                            GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING;
    if (request == GPIO_GET_CHIPINFO_IOCTL) {
        *(struct gpiochip_info *)argument = (struct gpiochip_info){.name = "chip", .lines = 28};
    } else if (request == GPIO_V2_GET_LINEINFO_IOCTL) {
        struct gpio_v2_line_info *line = argument;
        char prefix[8] = {0};
        pread(fd, prefix, sizeof prefix - 1, 0);
        snprintf(line->name, sizeof line->name, "%s%u", prefix, line->offset);
    } else if (request == GPIO_V2_GET_LINE_IOCTL) {
        lines = *(struct gpio_v2_line_request *)argument;
        if (lines.config.flags != wanted) return fail(EINVAL);
        ((struct gpio_v2_line_request *)argument)->fd = fileno(fopen(in_folder("/edges"), "r+e"));
    } else if (request == GPIO_V2_LINE_GET_VALUES_IOCTL) {
        struct gpio_v2_line_values *values = argument;
        uint32_t levels = 0;
        FILE *file = fopen(in_folder("/levels"), "re");
        if (file) fread(&levels, sizeof levels, 1, file), fclose(file);
        values->bits = 0;
        for (unsigned line = 0; line < lines.num_lines; line++) values->bits |= (levels >> lines.offsets[line] & 1) << line;
        values->bits &= values->mask;
    } else {
        return fail(EINVAL);
    }
    return 0;
}

DIR *opendir(const char *path) {
    return ((typeof(&opendir))dlsym(RTLD_NEXT, "opendir"))(strcmp(path, "/dev") ? path : in_folder(path));
}

char *realpath(const char *path, char *into) {
    if (!into && !strncmp(path, "/dev/gpiochip", 13)) return strdup(path);
    return ((typeof(&realpath))dlsym(RTLD_NEXT, "realpath"))(path, into);
}

int ioctl(int fd, unsigned long request, ...) {
    static int address;
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    if (_IOC_TYPE(request) == _IOC_TYPE(GPIO_GET_CHIPINFO_IOCTL)) return gpio(fd, request, argument);
    if (_IOC_TYPE(request) == 'E') return 0;
    const char *only = getenv("SIMULATOR_SMBUS");
    switch (request) {
    case I2C_SLAVE:
        address = (long)argument;
        return fail(address && getenv("SIMULATOR_CLAIMED") ? EBUSY : 0);
    case I2C_PEC:
        return 0;
    case I2C_RDWR:
        return only ? fail(EOPNOTSUPP) : plain(argument);
    case I2C_SMBUS:
        return smbus(address, argument, !only || !strcmp(only, "blocks"));
    }
    return ((int (*)(int, unsigned long, void *))dlsym(RTLD_NEXT, "ioctl"))(fd, request, argument);
}

int open64(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    if (!strncmp(path, "/sys/", 5) || !strncmp(path, "/dev/gpiochip", 13)) path = in_folder(path);
    return ((int (*)(const char *, int, int))dlsym(RTLD_NEXT, "open64"))(path, flags, mode);
}
