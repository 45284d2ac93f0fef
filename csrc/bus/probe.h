/* Experiments on a module: timing it, and moving single lines. They go between lcd_bus_begin() and
 * lcd_bus_end(). */
#ifndef LCD_BUS_PROBE_H
#define LCD_BUS_PROBE_H

#include "bus/bus.h"

struct lcd_pace {
    lcd_ns enough;  /* from the fall of E to a status read that found the controller ready */
    bool seen_busy; /* if not, it may be much faster than that */
};

/* Repeats a cycle on one chip, each time with a single look at the busy flag. The pause between
 * them starts at `from`, and grows until the controller is ready `streak` times running. */
struct lcd_pace lcd_probe_pace(struct lcd_bus *bus, int chip, struct lcd_cycle cycle, lcd_ns from,
                               int streak);

/* Starts a write without driving the data lines, and tells whether the module drove them, which
 * means that its R/W pin is high. If it did not, `complete` has the byte put on them. `idle` is
 * what the lines read when nobody drives them. Needs a readable port. */
bool lcd_probe_overhear(struct lcd_bus *bus, struct lcd_cycle cycle, bool complete, uint8_t *idle);

/* Holds a signal until the next lcd_bus_begin(). R/W may go high only on a readable port. */
void lcd_probe_hold(struct lcd_bus *bus, enum lcd_signal signal, bool high);

#endif
