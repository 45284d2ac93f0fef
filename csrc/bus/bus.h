/* The 6800-style bus cycle, and its deadlines.
 *
 * Work goes between lcd_bus_begin() and lcd_bus_end(). The first failure makes the rest do nothing,
 * lcd_bus_end() reports it, and the next lcd_bus_begin() brings the lines back to rest.
 *
 * An edge is timed once it has reached its pin, and the next call starts no sooner than its
 * deadline. So every interval is long enough, whatever a call costs. */
#ifndef LCD_BUS_BUS_H
#define LCD_BUS_BUS_H

#include "bus/vcd.h"
#include "port/port.h"

#include <stddef.h>

#define LCD_BUSY_TIMEOUT (100 * LCD_MS)

enum { LCD_STATUS_BUSY = 0x80 };

/* One byte on the bus. Bit n of `chips` is the nth controller. */
struct lcd_cycle {
    uint8_t chips, byte;
    bool rs, read;
};

/* What a controller asks of its bus, beyond the times that a module or a config may change. */
struct lcd_bus_habits {
    int most_chips;
    bool strobe_each;     /* each chip has an E of its own, and not a select */
    lcd_ns wake;          /* from power, or the end of a reset, to the first cycle */
    int cold_pulses;      /* until it is brought into step, this many pulses may each be slow */
    lcd_ns cold_time;     /* how slow */
    uint8_t slow_below;   /* instructions under this code take the time of a clear */
    const char *suspects; /* the wires that can make it seem busy for ever */
};

struct lcd_bus_config {
    const struct lcd_bus_habits *habits;
    unsigned mode;     /* kept for the controller, whose own bits they are */
    unsigned contrast; /* in the controller's own steps, if it has any */
    int chips;
    lcd_levels selects[LCD_CHIP_SETS]; /* CS1 to CS3 for each set of chips */
    uint8_t selectable;                /* bit n: the set n can be addressed in one cycle */
    struct lcd_timing timing;
    bool long_powered; /* so there is no wait for it, unless the port has only just started */
};

struct lcd_bus_counts {
    int64_t writes, reads;
    lcd_ns time;
};

/* Cycles are noted here while `capacity` is not zero. `count` goes on past it. */
struct lcd_bus_log {
    struct lcd_cycle *cycles;
    size_t count, capacity;
};

struct lcd_bus {
    struct lcd_port *port; /* NULL once closed */
    struct lcd_bus_config config;
    bool polling;   /* wait on the busy flag instead of the clock */
    bool disturbed; /* a failure or a raw cycle may have changed the controllers */
    bool in_step;   /* it has just been synchronised, so the first frame need not do that again */
    bool cleared;   /* and its text has just been cleared */
    struct lcd_bus_counts counts;
    struct lcd_bus_log log;
    struct lcd_vcd vcd;
    struct lcd_error error;
    lcd_ns call_time; /* a running median */

    /* The rest is the bus's own. */
    lcd_levels levels;
    bool input, failed, astray;
    int cold_pulses;
    unsigned unconfirmed; /* chips not yet seen ready, when polling */
    lcd_ns began, address_moved, data_moved, rose, fell, sampled, ready[LCD_MAX_CHIPS];
};

/* Takes over `port`. Sends nothing. */
void lcd_bus_open(struct lcd_bus *bus, struct lcd_port *port, const struct lcd_bus_config *config);

/* Leaves E and R/W low and the controllers idle, and closes the port. It may be repeated. */
void lcd_bus_close(struct lcd_bus *bus);

/* Has the next lcd_bus_begin() set up again a port that can lose power along with its module. */
void lcd_bus_doubt_port(struct lcd_bus *bus);

void lcd_bus_begin(struct lcd_bus *bus);
bool lcd_bus_end(struct lcd_bus *bus);

/* Chips that cannot be selected together are written in turn. */
void lcd_bus_write(struct lcd_bus *bus, unsigned chips, bool rs, uint8_t byte);

/* These need a readable port. A status read does not wait for the controller. `chip` counts from 0,
 * and -1 selects none. */
uint8_t lcd_bus_read(struct lcd_bus *bus, int chip, bool rs);
/* Reads a run of bytes at once. It also needs a port that takes whole bytes. */
void lcd_bus_receive(struct lcd_bus *bus, bool rs, uint8_t *bytes, size_t count);
/* Fails if the busy flag stays set for LCD_BUSY_TIMEOUT. */
void lcd_bus_await(struct lcd_bus *bus, int chip);
/* Notes that a status read has found it so. */
void lcd_bus_seen_ready(struct lcd_bus *bus, int chip);

/* One pulse of E with the byte's wired bits, whatever the bus's width, and then `pause`. */
void lcd_bus_pulse(struct lcd_bus *bus, unsigned chips, bool rs, uint8_t byte, lcd_ns pause);

/* Waits until every controller has had its time, and `extra` more. */
void lcd_bus_settle(struct lcd_bus *bus, lcd_ns extra);

/* Pulses RST, where it is wired. */
void lcd_bus_reset(struct lcd_bus *bus);

/* Sets the backlight's line and its colours' lines. */
void lcd_bus_light(struct lcd_bus *bus, lcd_levels levels);

/* The buttons that are pressed, on a port that has some. It stands alone, and a failure is only
 * remembered: then none is pressed. */
unsigned lcd_bus_buttons(struct lcd_bus *bus);

/* Ends any recording, and starts one in a VCD file unless `path` is NULL. It stands alone. */
bool lcd_bus_record(struct lcd_bus *bus, const char *path);

static inline unsigned lcd_bus_all_chips(const struct lcd_bus *bus)
{
    return (1U << bus->config.chips) - 1;
}

/* Whether one cycle can reach all of these chips. */
static inline bool lcd_bus_can_select(const struct lcd_bus *bus, unsigned chips)
{
    return bus->config.selectable >> chips & 1;
}

static inline bool lcd_bus_is_four_bit(const struct lcd_bus *bus)
{
    return !(bus->port->wired & LCD_BIT(LCD_DB0));
}

#endif
