/* A module on GPIO lines, which may belong to several chips. */
#ifndef LCD_PORT_GPIO_H
#define LCD_PORT_GPIO_H

#include "port/gpiod.h"
#include "port/port.h"

enum { LCD_DEVICE_PATH_SIZE = 128 };

struct lcd_gpio_line {
    const char *chip; /* a device path; NULL where the signal is not wired */
    unsigned offset;
    bool lands_late; /* on its chip, a write returns before it reaches the pin */
};

/* Takes the lines and drives them to `levels`. On failure it holds none of them. */
struct lcd_port *lcd_gpio_open(const struct lcd_gpio_line lines[LCD_SIGNALS], lcd_levels levels,
                               bool readable, struct lcd_error *error);

/* Takes one line as an input. It reports its edges if its chip can, which `edges` tells. */
struct lcd_gpiod_request *lcd_gpio_watch(struct lcd_gpio_line line, enum lcd_gpiod_pull pull,
                                         bool *edges, struct lcd_error *error);

/* Takes one line as an output, which has `level` from its first moment. */
struct lcd_gpiod_request *lcd_gpio_drive(struct lcd_gpio_line line, bool level,
                                         struct lcd_error *error);

#endif
