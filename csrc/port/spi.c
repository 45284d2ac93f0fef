#include "port/spi.h"

#include "base/range.h"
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
/* Each transfer takes up to 128 bytes of spidev's buffer, however short it is. */
enum { MOST_TRANSFERS = LCD_SPI_MAX_MESSAGE / 128 };

struct spidev {
    struct lcd_spi device;
    int descriptor, guard;
    size_t largest;
    char path[LCD_DEVICE_PATH_SIZE];
};

/* Fills in one message, with a transfer for each frame if there are pauses. Returns their count. */
static size_t cut(struct spi_ioc_transfer transfers[MOST_TRANSFERS], const uint8_t *bytes,
                  size_t *count, struct lcd_spi_pace pace)
{
    size_t made = 0, done = 0, step = pace.pause > 0 ? pace.frame : *count;
    for (; made < MOST_TRANSFERS && done + step <= *count; done += step) {
        transfers[made++] = (struct spi_ioc_transfer){
            .tx_buf = (uintptr_t)(bytes + done),
            .len = (uint32_t)step,
            .speed_hz = (uint32_t)(LCD_SECOND / pace.bit_time),
            .delay_usecs = (uint16_t)lcd_min((pace.pause + LCD_US - 1) / LCD_US, UINT16_MAX),
            .bits_per_word = WORD_BITS};
    }
    *count = done;
    return made;
}

static bool dev_write(struct lcd_spi *device, const uint8_t *bytes, size_t count,
                      struct lcd_spi_pace pace, struct lcd_error *error)
{
    struct spidev *dev = (struct spidev *)device;
    for (size_t done = 0; done < count;) {
        struct spi_ioc_transfer transfers[MOST_TRANSFERS];
        size_t part = count - done < dev->largest ? count - done : dev->largest;
        size_t size = cut(transfers, bytes + done, &part, pace) * sizeof *transfers;
        if (ioctl(dev->descriptor, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, size), transfers) >= 0) {
            done += part;
        } else if (errno == EMSGSIZE && part >= 2 * pace.frame) {
            dev->largest = part / 2; /* spidev was given a smaller buffer than usual */
        } else {
            int cause = errno;
            lcd_fail(error, "io",
                     "cannot write to %s: %s; once it works again, the next flush restores the "
                     "picture",
                     dev->path, strerror(cause));
            errno = cause;
            return false;
        }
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
