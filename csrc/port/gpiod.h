/* The little that we need of libgpiod, with one implementation for 1.6 and one for 2.x. Functions
 * fail with NULL or false and errno set. In a set of values, bit n is a request's nth line. */
#ifndef LCD_PORT_GPIOD_H
#define LCD_PORT_GPIOD_H

#include "base/clock.h"

#include <stdbool.h>
#include <stdio.h>

enum { LCD_GPIOD_NAME_SIZE = 32, LCD_GPIOD_MAX_LINES = 32 };

enum lcd_gpiod_pull { LCD_GPIOD_PULL_UP, LCD_GPIOD_PULL_DOWN, LCD_GPIOD_PULL_NONE };

struct lcd_gpiod_chip;
struct lcd_gpiod_request;

struct lcd_gpiod_chip_info {
    char name[LCD_GPIOD_NAME_SIZE], label[LCD_GPIOD_NAME_SIZE];
    unsigned lines;
};

struct lcd_gpiod_line_info {
    char name[LCD_GPIOD_NAME_SIZE], consumer[LCD_GPIOD_NAME_SIZE];
    bool used;
};

const char *lcd_gpiod_version(void);

struct lcd_gpiod_chip *lcd_gpiod_chip_open(const char *path, struct lcd_gpiod_chip_info *info);
bool lcd_gpiod_chip_line(struct lcd_gpiod_chip *chip, unsigned offset,
                         struct lcd_gpiod_line_info *info);
void lcd_gpiod_chip_close(struct lcd_gpiod_chip *chip);

/* The kernel configures the lines one by one, in the order given. */
struct lcd_gpiod_request *lcd_gpiod_request_outputs(const char *path, const char *consumer,
                                                    const unsigned *offsets, unsigned count,
                                                    uint32_t values);
/* Sets at least the lines in `changed`; `values` is right for all of them. */
bool lcd_gpiod_set(struct lcd_gpiod_request *request, uint32_t values, uint32_t changed);
bool lcd_gpiod_get(struct lcd_gpiod_request *request, uint32_t *values);
/* Makes all the lines inputs, or outputs at low. Allocates nothing. */
bool lcd_gpiod_turn(struct lcd_gpiod_request *request, bool input);
/* Makes all the lines inputs with this bias. */
bool lcd_gpiod_pull(struct lcd_gpiod_request *request, enum lcd_gpiod_pull pull);

/* One input line, which with `edges` reports both kinds. */
struct lcd_gpiod_request *lcd_gpiod_request_input(const char *path, const char *consumer,
                                                  unsigned offset, enum lcd_gpiod_pull pull,
                                                  bool edges);
/* Readable when an edge is waiting. */
int lcd_gpiod_edge_descriptor(struct lcd_gpiod_request *request);
/* Blocks until there is an edge. */
bool lcd_gpiod_read_edge(struct lcd_gpiod_request *request, bool *rising, lcd_ns *time);

/* Accepts NULL, and leaves errno as it was. */
void lcd_gpiod_release(struct lcd_gpiod_request *request);

/* For the implementations: libgpiod gives NULL for what has no name. */
static inline void lcd_gpiod_copy_name(char to[LCD_GPIOD_NAME_SIZE], const char *name)
{
    snprintf(to, LCD_GPIOD_NAME_SIZE, "%s", name ? name : "");
}

#endif
