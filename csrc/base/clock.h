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

/* What has been learnt of sleeping on this machine. It starts as zeroes. */
struct lcd_sleeper {
    lcd_ns overshoot; /* that most sleeps stay within */
    int slack;        /* the thread's timer slack, while it has been taken away */
};

/* Returns the time, never before `deadline`, and a signal does not shorten it. It sleeps through
 * all but short waits, wakes early by the overshoot, and spins through the rest. */
lcd_ns lcd_clock_wait(struct lcd_clock clock, struct lcd_sleeper *sleeper, lcd_ns deadline);

/* Gives the thread its timer slack back. It must follow the last wait, on the same thread. */
void lcd_sleeper_finish(struct lcd_sleeper *sleeper);

#endif
