/* Time in nanoseconds, on the monotonic clock or on a simulator's virtual one. */
#ifndef LCD_BASE_CLOCK_H
#define LCD_BASE_CLOCK_H

#include <stdint.h>

typedef int64_t lcd_ns;

#define LCD_US INT64_C(1000)
#define LCD_MS INT64_C(1000000)
#define LCD_SECOND INT64_C(1000000000)

/* A zeroed clock is the monotonic clock. */
struct lcd_clock {
    lcd_ns *virtual_now;
};

lcd_ns lcd_clock_now(struct lcd_clock clock);

/* Returns the time, never before `deadline`. It sleeps through long waits and spins through short
 * ones, and a signal does not shorten it. */
lcd_ns lcd_clock_wait(struct lcd_clock clock, lcd_ns deadline);

#endif
