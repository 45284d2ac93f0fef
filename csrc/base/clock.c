#include "base/clock.h"

#include "base/range.h"

#include <time.h>

/* A sleep overshoots by 50 us or more, so it ends this early and the rest is spun. */
#define SLEEP_SLACK (100 * LCD_US)

lcd_ns lcd_clock_now(struct lcd_clock clock)
{
    if (clock.virtual_now)
        return *clock.virtual_now;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * LCD_SECOND + now.tv_nsec;
}

static void sleep_until(lcd_ns moment)
{
    struct timespec until = {.tv_sec = (time_t)(moment / LCD_SECOND),
                             .tv_nsec = (long)(moment % LCD_SECOND)};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

lcd_ns lcd_clock_wait(struct lcd_clock clock, lcd_ns deadline)
{
    if (clock.virtual_now)
        return *clock.virtual_now = lcd_max(*clock.virtual_now, deadline);
    for (;;) {
        lcd_ns now = lcd_clock_now(clock);
        if (now >= deadline)
            return now;
        if (deadline - now > 2 * SLEEP_SLACK)
            sleep_until(deadline - SLEEP_SLACK);
    }
}
