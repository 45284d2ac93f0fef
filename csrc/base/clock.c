#include "base/clock.h"

#include "base/range.h"

#include <errno.h>
#include <stdbool.h>
#include <sys/prctl.h>
#include <time.h>

/* A sleep costs over 10 us of CPU, so there is no gain in a shorter wait, or a shorter sleep. */
#define SHORTEST_WAIT (55 * LCD_US)
#define SHORTEST_SLEEP (15 * LCD_US)
#define FIRST_OVERSHOOT (25 * LCD_US)
#define MOST_OVERSHOOT (200 * LCD_US)

/* Stepping up by three times as much as down settles where three sleeps in four are in time. A
 * sleep that is preempted counts as no more than any other that is late. */
enum { STEP_UP = 750, STEP_DOWN = 250, STEP_UNTRIED = 25 };

lcd_ns lcd_clock_now(struct lcd_clock clock)
{
    if (clock.virtual_now)
        return *clock.virtual_now;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * LCD_SECOND + now.tv_nsec;
}

/* False if a signal woke it. */
static bool sleep_until(lcd_ns moment)
{
    struct timespec until = {.tv_sec = (time_t)(moment / LCD_SECOND),
                             .tv_nsec = (long)(moment % LCD_SECOND)};
    return clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) != EINTR;
}

/* The usual slack of 50 us would double the overshoot. A real-time thread has none. */
static void take_slack(struct lcd_sleeper *sleeper)
{
    if (sleeper->slack != 0)
        return;
    sleeper->slack = prctl(PR_GET_TIMERSLACK, 0UL, 0UL, 0UL, 0UL);
    if (sleeper->slack > 1)
        prctl(PR_SET_TIMERSLACK, 1UL, 0UL, 0UL, 0UL);
    else
        sleeper->slack = -1;
}

void lcd_sleeper_finish(struct lcd_sleeper *sleeper)
{
    if (sleeper->slack > 1)
        prctl(PR_SET_TIMERSLACK, (unsigned long)sleeper->slack, 0UL, 0UL, 0UL);
    sleeper->slack = 0;
}

static void doze(struct lcd_sleeper *sleeper, lcd_ns now, lcd_ns deadline)
{
    const struct lcd_clock real = {0};
    lcd_ns early = sleeper->overshoot ? sleeper->overshoot : FIRST_OVERSHOOT;
    lcd_ns step = -STEP_UNTRIED; /* so that a bad spell does not end sleeping for good */
    if (deadline - early - now >= SHORTEST_SLEEP) {
        take_slack(sleeper);
        while (!sleep_until(deadline - early))
            ;
        step = lcd_clock_now(real) > deadline ? STEP_UP : -STEP_DOWN;
    }
    sleeper->overshoot = lcd_clamp(early + step, STEP_DOWN, MOST_OVERSHOOT);
}

lcd_ns lcd_clock_wait(struct lcd_clock clock, struct lcd_sleeper *sleeper, lcd_ns deadline)
{
    if (clock.virtual_now)
        return *clock.virtual_now = lcd_max(*clock.virtual_now, deadline);
    lcd_ns now = lcd_clock_now(clock);
    if (deadline - now >= SHORTEST_WAIT)
        doze(sleeper, now, deadline);
    while (now < deadline)
        now = lcd_clock_now(clock);
    return now;
}
