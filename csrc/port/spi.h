/* One device on an SPI bus, write-only and in mode 0: through Linux's spidev, or simulated. */
#ifndef LCD_PORT_SPI_H
#define LCD_PORT_SPI_H

#include "base/clock.h"
#include "base/error.h"

#include <stddef.h>

enum { LCD_SPI_MAX_MESSAGE = 4096 };

struct lcd_spi_pace {
    lcd_ns bit_time; /* or longer */
    size_t frame;    /* the bytes from one pause to the next */
    lcd_ns pause;
};

struct lcd_spi {
    /* Sends whole frames, and returns when the last bit has gone. A failure leaves errno set, to
     * EINVAL if the controller refuses that clock. */
    bool (*write)(struct lcd_spi *device, const uint8_t *bytes, size_t count,
                  struct lcd_spi_pace pace, struct lcd_error *error);
    void (*close)(struct lcd_spi *device);
    struct lcd_clock clock;
};

/* The lock is on `guard`, which is the same for every device of a bus, if that can be opened. */
struct lcd_spi *lcd_spi_open(const char *path, const char *guard, struct lcd_error *error);

#endif
