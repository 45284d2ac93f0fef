#include "port/spi.h"

#include "port/gpio.h"
#include "port/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { OPEN_FLAGS = O_RDWR | O_CLOEXEC | O_NOCTTY, WORD_BITS = 8 };

struct spidev {
    struct lcd_spi device;
    int descriptor, guard;
    size_t largest;
    char path[LCD_DEVICE_PATH_SIZE];
};

static bool dev_write(struct lcd_spi *device, const uint8_t *bytes, size_t count, lcd_ns bit_time,
                      struct lcd_error *error)
{
    struct spidev *dev = (struct spidev *)device;
    for (size_t done = 0; done < count;) {
        size_t part = count - done < dev->largest ? count - done : dev->largest;
        struct spi_ioc_transfer transfer = {.tx_buf = (uintptr_t)(bytes + done),
                                            .len = (uint32_t)part,
                                            .speed_hz = (uint32_t)(LCD_SECOND / bit_time),
                                            .bits_per_word = WORD_BITS};
        if (ioctl(dev->descriptor, SPI_IOC_MESSAGE(1), &transfer) >= 0)
            done += part;
        else if (errno == EMSGSIZE && part > 1)
            dev->largest = part / 2; /* spidev was given a smaller buffer than usual */
        else
            return lcd_fail(error, "io",
                            "cannot write to %s: %s; once it works again, the next flush "
                            "restores the picture",
                            dev->path, strerror(errno));
    }
    return true;
}

static void dev_close(struct lcd_spi *device)
{
    struct spidev *dev = (struct spidev *)device;
    if (dev->guard >= 0)
        close(dev->guard);
    if (dev->descriptor >= 0)
        close(dev->descriptor);
    free(dev);
}

/* The mode is the device's and not the descriptor's, so it is set only once the lock is ours. */
static bool take(struct spidev *dev, const char *guard, struct lcd_error *error)
{
    const uint8_t mode = SPI_MODE_0;
    dev->descriptor = open(dev->path, OPEN_FLAGS);
    if (dev->descriptor < 0)
        return lcd_fail_device(error, dev->path, "spi");
    dev->guard = open(guard, OPEN_FLAGS);
    if (!lcd_lock(dev->guard >= 0 ? dev->guard : dev->descriptor, 0, dev->path, error))
        return false;
    return ioctl(dev->descriptor, SPI_IOC_WR_MODE, &mode) >= 0 ||
           lcd_fail(error, "no_device", "%s is not an SPI device", dev->path);
}

struct lcd_spi *lcd_spi_open(const char *path, const char *guard, struct lcd_error *error)
{
    struct spidev *dev = malloc(sizeof *dev);
    if (!dev) {
        lcd_fail_memory(error);
        return NULL;
    }
    *dev = (struct spidev){.device = {.write = dev_write, .close = dev_close},
                           .guard = -1,
                           .largest = LCD_SPI_MAX_MESSAGE};
    snprintf(dev->path, sizeof dev->path, "%s", path);
    if (take(dev, guard, error))
        return &dev->device;
    dev_close(&dev->device);
    return NULL;
}
