#include "bus/probe.h"

#include "base/range.h"
#include "bus/edges.h"

/* Long enough for a weak pull to move a line that has been let go. */
#define FLOAT_TIME (100 * LCD_US)

enum { SMALLEST_STEP = 250, STEP_FRACTION = 32, PHASES = 8 };

static bool is_ready_after(struct lcd_bus *bus, int chip, struct lcd_cycle cycle, lcd_ns pause,
                           lcd_ns *elapsed)
{
    if (cycle.read)
        lcd_bus_read(bus, chip, cycle.rs);
    else
        lcd_bus_write(bus, 1U << chip, cycle.rs, cycle.byte);
    lcd_ns fell = lcd_edge_drain(bus);
    lcd_edge_turn(bus, true);
    lcd_edge_address(bus, (struct lcd_cycle){.chips = (uint8_t)(1 << chip), .read = true});
    lcd_edge_drain(bus);
    lcd_port_wait(bus->port, fell + pause);
    bool ready = !(lcd_bus_read(bus, chip, false) & LCD_STATUS_BUSY);
    *elapsed = bus->sampled - fell;
    if (ready)
        lcd_bus_seen_ready(bus, chip);
    else
        lcd_bus_await(bus, chip);
    return ready;
}

struct lcd_pace lcd_probe_pace(struct lcd_bus *bus, int chip, struct lcd_cycle cycle, lcd_ns from,
                               int streak)
{
    struct lcd_pace pace = {LCD_BUSY_TIMEOUT, false};
    lcd_ns pause = from, elapsed;
    for (int ready = 0; ready < streak && pause < LCD_BUSY_TIMEOUT && !bus->failed;) {
        /* A pause that varies a little keeps the trials from locking to the controller's clock. */
        lcd_ns jitter = pause * (ready % PHASES) / PHASES / PHASES;
        if (is_ready_after(bus, chip, cycle, pause + jitter, &elapsed)) {
            pace.enough = lcd_min(pace.enough, elapsed);
            ready++;
        } else {
            pace = (struct lcd_pace){LCD_BUSY_TIMEOUT, true};
            pause += lcd_max(pause / STEP_FRACTION, SMALLEST_STEP);
            ready = 0;
        }
    }
    return pace;
}

/* What the data lines read when pulled up, in the high byte, and when pulled down. Whatever a
 * module drives differs from one of the two. */
static unsigned feel(struct lcd_bus *bus)
{
    unsigned found = 0;
    for (int up = 1; up >= 0; up--) {
        if (bus->port->ops->pull && !bus->failed)
            bus->port->ops->pull(bus->port, up);
        lcd_edge_land(bus);
        lcd_edge_wait(bus, lcd_edge_now(bus) + FLOAT_TIME);
        found = found << 8 | lcd_edge_sample(bus);
    }
    return found;
}

bool lcd_probe_overhear(struct lcd_bus *bus, struct lcd_cycle cycle, bool complete, uint8_t *idle)
{
    lcd_bus_settle(bus, 0);
    lcd_edge_turn(bus, true);
    lcd_edge_address(bus, cycle);
    unsigned at_rest = feel(bus);
    lcd_edge_rise(bus, cycle, 0);
    bool driven = feel(bus) != at_rest;
    if (!driven && complete) {
        lcd_edge_turn(bus, false);
        lcd_edge_move(bus, LCD_DATA, cycle.byte);
    }
    lcd_edge_fall(bus);
    lcd_bus_settle(bus, lcd_max(bus->config.timing.busy, bus->config.timing.clear));
    *idle = (uint8_t)at_rest;
    return driven;
}

void lcd_probe_hold(struct lcd_bus *bus, enum lcd_signal signal, bool high)
{
    lcd_bus_settle(bus, bus->config.timing.cycle);
    lcd_edge_turn(bus, signal == LCD_RW && high);
    lcd_edge_wait(bus, lcd_edge_now(bus) + bus->config.timing.cycle);
    lcd_edge_move(bus, LCD_BIT(signal), high ? LCD_BIT(signal) : 0);
    bus->astray = true;
}
