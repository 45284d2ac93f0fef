/* The time on a port that queues its bytes. It moves by what is queued, and with the clock while
 * nothing is. So no interval on it is longer than it turns out to be on the wire. */
#ifndef LCD_PORT_TIMELINE_H
#define LCD_PORT_TIMELINE_H

#include "base/clock.h"

#include <stddef.h>

struct lcd_timeline {
    lcd_ns now;        /* of the last byte queued */
    lcd_ns idle_since; /* on the clock: when `now` last matched it, with nothing queued */
    size_t queued;     /* bytes */
};

static inline lcd_ns lcd_timeline_now(struct lcd_timeline *line, struct lcd_clock clock)
{
    if (line->queued == 0) {
        lcd_ns time = lcd_clock_now(clock);
        line->now += time - line->idle_since;
        line->idle_since = time;
    }
    return line->now;
}

static inline void lcd_timeline_add(struct lcd_timeline *line, struct lcd_clock clock, size_t bytes,
                                    lcd_ns duration)
{
    line->now = lcd_timeline_now(line, clock) + duration;
    line->queued += bytes;
}

static inline void lcd_timeline_sent(struct lcd_timeline *line, struct lcd_clock clock)
{
    line->queued = 0;
    line->idle_since = lcd_clock_now(clock);
}

#endif
