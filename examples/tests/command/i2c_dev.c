// Preloaded into `lcd` by the tests: passes i2c-dev requests to the simulator over a socket.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

// Sends address, direction, length and any data. Gets an error number and any data.
static int exchange(struct i2c_msg *message) {
    static int peer = -1;
    if (peer < 0) {
        struct sockaddr_un name = {.sun_family = AF_UNIX};
        strncpy(name.sun_path, getenv("SIMULATOR_SOCKET"), sizeof name.sun_path - 1);
        peer = socket(AF_UNIX, SOCK_STREAM, 0);
        if (connect(peer, (struct sockaddr *)&name, sizeof name)) abort();
    }
    unsigned char reading = message->flags & I2C_M_RD, error;
    unsigned char head[] = {message->addr, reading, message->len};
    send(peer, head, sizeof head, 0);
    if (!reading) send(peer, message->buf, message->len, 0);
    if (recv(peer, &error, 1, MSG_WAITALL) != 1) abort();
    if (reading) recv(peer, message->buf, message->len, MSG_WAITALL);
    return error;
}

int ioctl(int fd, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    struct i2c_rdwr_ioctl_data *data = va_arg(rest, void *);
    va_end(rest);
    if (request == I2C_SLAVE || request == I2C_PEC) return 0;
    if (request != I2C_RDWR) return ((int (*)(int, unsigned long, void *))dlsym(RTLD_NEXT, "ioctl"))(fd, request, data);
    for (unsigned i = 0; i < data->nmsgs; i++)
        if ((errno = exchange(&data->msgs[i]))) return -1;
    return data->nmsgs;
}
