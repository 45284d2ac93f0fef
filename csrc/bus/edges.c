#include "bus/edges.h"

#include "base/range.h"

#include <string.h>

lcd_ns lcd_edge_now(struct lcd_bus *bus)
{
    struct lcd_port *port = bus->port;
    return port->ops->now ? port->ops->now(port) : lcd_clock_now(port->clock);
}

/* Takes the result of a port's operation. */
static bool check(struct lcd_bus *bus, bool succeeded)
{
    if (!succeeded) {
        bus->failed = true;
        bus->error = bus->port->error;
    }
    return succeeded;
}

void lcd_edge_land(struct lcd_bus *bus)
{
    if (bus->port->lands_late)
        check(bus, bus->port->ops->land(bus->port));
}

lcd_ns lcd_edge_drain(struct lcd_bus *bus)
{
    struct lcd_port *port = bus->port;
    if (port->ops->drain && !bus->failed)
        check(bus, port->ops->drain(port));
    return lcd_clock_now(port->clock);
}

lcd_ns lcd_edge_wait(struct lcd_bus *bus, lcd_ns deadline)
{
    struct lcd_port *port = bus->port;
    if (bus->failed)
        return deadline;
    if (!port->ops->hold_until)
        return lcd_port_wait(port, deadline);
    check(bus, port->ops->hold_until(port, deadline));
    return port->ops->now(port);
}

void lcd_edge_move(struct lcd_bus *bus, lcd_levels mask, lcd_levels levels)
{
    lcd_levels changed = (bus->levels ^ levels) & mask & bus->port->wired;
    if (bus->failed || !(changed || bus->astray))
        return;
    if (!check(bus, bus->port->ops->set(bus->port, bus->levels ^ changed)))
        return;
    lcd_edge_land(bus);
    lcd_ns now = lcd_edge_now(bus);
    bus->levels ^= changed;
    if (changed & LCD_ADDRESS || bus->astray)
        bus->address_moved = now;
    if (changed & LCD_DATA)
        bus->data_moved = now;
    if (changed & LCD_STROBES & levels)
        bus->rose = now;
    else if (changed & LCD_STROBES || bus->astray)
        bus->fell = now;
    lcd_vcd_record(&bus->vcd, now, changed, levels);
}

static void wait_out_hold(struct lcd_bus *bus)
{
    const struct lcd_timing *timing = &bus->config.timing;
    lcd_edge_wait(bus, bus->fell + lcd_max(timing->address_hold, timing->data_hold));
}

void lcd_edge_turn(struct lcd_bus *bus, bool input)
{
    if (bus->input == input || bus->port->ops->send)
        return;
    wait_out_hold(bus);
    if (!input) {
        lcd_edge_move(bus, LCD_BIT(LCD_RW), 0);
        /* The module's outputs let go of the bus well within one low phase of E. */
        lcd_edge_wait(bus, bus->fell + bus->config.timing.low);
    }
    bus->input = true; /* a failed turn must be repeated before the next write */
    if (bus->failed || !check(bus, bus->port->ops->turn(bus->port, input)))
        return;
    lcd_edge_land(bus);
    bus->input = input;
    bus->levels &= ~LCD_DATA;
    bus->data_moved = lcd_edge_now(bus);
    lcd_vcd_record(&bus->vcd, bus->data_moved, LCD_DATA, 0);
}

/* Data travels with an address that has to move anyway, and otherwise with the rise of E. */
void lcd_edge_address(struct lcd_bus *bus, struct lcd_cycle cycle)
{
    lcd_levels levels = bus->config.selects[cycle.chips] | (lcd_levels)cycle.rs << LCD_RS |
                        (lcd_levels)cycle.read << LCD_RW | cycle.byte;
    if (!((bus->levels ^ levels) & LCD_ADDRESS & bus->port->wired) && !bus->port->data_apart)
        return;
    wait_out_hold(bus);
    lcd_edge_move(bus, LCD_ADDRESS | (bus->input ? 0 : LCD_DATA), levels);
}

void lcd_edge_rise(struct lcd_bus *bus, struct lcd_cycle cycle, lcd_ns not_before)
{
    const struct lcd_timing *timing = &bus->config.timing;
    lcd_ns deadline = lcd_max(not_before, bus->address_moved + timing->address_setup);
    deadline = lcd_max(deadline, bus->fell + lcd_max(timing->low, timing->data_hold));
    lcd_edge_wait(bus, lcd_max(deadline, bus->rose + timing->cycle));
    lcd_levels strobes = (bus->config.habits->strobe_each ? cycle.chips : 1U) << LCD_E;
    lcd_edge_move(bus, LCD_STROBES | (bus->input ? 0 : LCD_DATA), strobes | cycle.byte);
}

uint8_t lcd_edge_sample(struct lcd_bus *bus)
{
    uint8_t data = 0;
    lcd_ns valid = lcd_edge_wait(bus, bus->rose + bus->config.timing.data_delay);
    bus->sampled = lcd_edge_drain(bus);
    if (bus->failed || !check(bus, bus->port->ops->get(bus->port, &data)))
        return 0;
    lcd_vcd_record(&bus->vcd, valid, LCD_DATA, data);
    return data & (uint8_t)bus->port->wired;
}

void lcd_edge_fall(struct lcd_bus *bus)
{
    const struct lcd_timing *timing = &bus->config.timing;
    lcd_ns start =
        lcd_edge_wait(bus, lcd_max(bus->rose + timing->high, bus->data_moved + timing->data_setup));
    lcd_edge_move(bus, LCD_STROBES, 0);
    if (bus->failed)
        return;
    /* Stepping towards each sample finds the median, which a preempted call cannot drag. */
    lcd_ns step = bus->call_time / 32 + 1, took = bus->fell - start;
    bus->call_time += took > bus->call_time ? step : took < bus->call_time ? -step : 0;
}

static void record_cycle(struct lcd_bus *bus, struct lcd_cycle cycle)
{
    bus->fell = lcd_edge_now(bus);
    lcd_levels levels = (cycle.rs ? LCD_BIT(LCD_RS) | LCD_BIT(LCD_DC) : 0) | cycle.byte;
    lcd_vcd_record(&bus->vcd, bus->fell - 2 * LCD_US, LCD_WHOLE_BYTES | LCD_BIT(LCD_DC), levels);
    lcd_vcd_record(&bus->vcd, bus->fell - LCD_US, LCD_BIT(LCD_E), LCD_BIT(LCD_E));
    lcd_vcd_record(&bus->vcd, bus->fell, LCD_BIT(LCD_E), 0);
}

void lcd_edge_send(struct lcd_bus *bus, struct lcd_cycle cycle, lcd_ns not_before)
{
    lcd_edge_wait(bus, not_before);
    if (!bus->failed && check(bus, bus->port->ops->send(bus->port, cycle.rs, cycle.byte)))
        record_cycle(bus, cycle);
}

void lcd_edge_receive(struct lcd_bus *bus, bool rs, uint8_t *bytes, size_t count)
{
    if (bus->failed || !check(bus, bus->port->ops->receive(bus->port, rs, bytes, count)))
        memset(bytes, 0, count);
}
