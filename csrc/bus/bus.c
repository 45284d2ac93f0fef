#include "bus/bus.h"

#include "base/range.h"
#include "bus/edges.h"

static void keep_busy(struct lcd_bus *bus, unsigned chips, lcd_ns until)
{
    for (int chip = 0; chip < bus->config.chips; chip++)
        if (chips >> chip & 1)
            bus->ready[chip] = lcd_max(bus->ready[chip], until);
}

static lcd_ns ready_at(const struct lcd_bus *bus, unsigned chips)
{
    lcd_ns latest = 0;
    for (int chip = 0; chip < bus->config.chips; chip++)
        if (chips >> chip & 1)
            latest = lcd_max(latest, bus->ready[chip]);
    return latest;
}

void lcd_bus_open(struct lcd_bus *bus, struct lcd_port *port, const struct lcd_bus_config *config)
{
    *bus = (struct lcd_bus){.port = port, .config = *config, .levels = port->levels};
    lcd_edge_land(bus);
    bus->address_moved = bus->data_moved = bus->rose = bus->fell = lcd_edge_now(bus);
    bus->call_time = LCD_US;
    bus->astray = bus->levels & LCD_BIT(LCD_RW);
    bus->cold_pulses = config->habits->cold_pulses;
    /* A program that was killed may have left any instruction under way. */
    lcd_ns first = lcd_max(config->timing.busy, config->timing.clear);
    if (port->fresh || !config->long_powered)
        first = lcd_max(first, config->habits->wake);
    keep_busy(bus, lcd_bus_all_chips(bus), bus->fell + first);
}

/* E falls alone, which may complete any instruction, and only then does anything else move. */
static void come_to_rest(struct lcd_bus *bus)
{
    lcd_ns pause = bus->config.timing.cycle + bus->config.timing.data_setup;
    lcd_edge_wait(bus, lcd_edge_now(bus) + pause);
    lcd_edge_move(bus, LCD_STROBES, 0);
    lcd_edge_wait(bus, bus->fell + pause);
    bus->astray = false;
    bus->input = bus->port->readable && !bus->port->ops->send;
    lcd_edge_turn(bus, false);
    bool was_reset = bus->port->wired & ~bus->levels & LCD_BIT(LCD_RST);
    lcd_edge_move(bus, LCD_BIT(LCD_RST), LCD_BIT(LCD_RST));
    lcd_ns longest = lcd_max(bus->config.timing.busy, bus->config.timing.clear);
    keep_busy(bus, lcd_bus_all_chips(bus),
              lcd_edge_now(bus) + (was_reset ? bus->config.habits->wake : longest));
    bus->unconfirmed = 0;
}

void lcd_bus_begin(struct lcd_bus *bus)
{
    bus->began = lcd_clock_now(bus->port->clock);
    bool was_silent = bus->failed && bus->port->ops->doubt;
    bus->astray = bus->astray || bus->failed;
    bus->failed = false;
    if (bus->astray)
        come_to_rest(bus);
    /* A backpack that lost power answers again before its controller has started. */
    if (was_silent)
        keep_busy(bus, lcd_bus_all_chips(bus), lcd_edge_now(bus) + bus->config.habits->wake);
}

void lcd_bus_doubt_port(struct lcd_bus *bus)
{
    if (!bus->port->ops->doubt)
        return;
    bus->port->ops->doubt(bus->port);
    bus->astray = true;
}

bool lcd_bus_end(struct lcd_bus *bus)
{
    bus->counts.time += lcd_edge_drain(bus) - bus->began;
    lcd_sleeper_finish(&bus->port->sleeper);
    bus->disturbed = bus->disturbed || bus->failed;
    return !bus->failed && lcd_vcd_flush(&bus->vcd, &bus->error);
}

void lcd_bus_close(struct lcd_bus *bus)
{
    if (!bus->port)
        return;
    lcd_bus_begin(bus);
    lcd_edge_turn(bus, false);
    lcd_bus_settle(bus, 0);
    lcd_bus_end(bus);
    lcd_bus_record(bus, NULL);
    bus->port->ops->close(bus->port);
    bus->port = NULL;
}

static void strobe(struct lcd_bus *bus, struct lcd_cycle cycle, lcd_ns not_before)
{
    if (bus->port->ops->send) {
        lcd_edge_send(bus, cycle, not_before);
    } else {
        lcd_edge_turn(bus, false);
        lcd_edge_address(bus, cycle);
        lcd_edge_rise(bus, cycle, not_before);
        lcd_edge_fall(bus);
    }
    if (bus->cold_pulses > 0) {
        bus->cold_pulses--;
        lcd_edge_wait(bus,
                      bus->fell + lcd_max(bus->config.habits->cold_time, bus->config.timing.clear));
    }
}

static uint8_t strobe_in(struct lcd_bus *bus, struct lcd_cycle cycle, lcd_ns not_before)
{
    lcd_edge_turn(bus, true);
    lcd_edge_address(bus, cycle);
    lcd_edge_rise(bus, cycle, not_before);
    uint8_t data = lcd_edge_sample(bus);
    lcd_edge_fall(bus);
    return data;
}

static void note(struct lcd_bus *bus, struct lcd_cycle cycle)
{
    if (bus->failed)
        return;
    bus->counts.reads += cycle.read;
    bus->counts.writes += !cycle.read;
    if (bus->log.capacity > 0 && bus->log.count++ < bus->log.capacity)
        bus->log.cycles[bus->log.count - 1] = cycle;
}

/* When a cycle on these chips may begin. */
static lcd_ns turn_of(struct lcd_bus *bus, unsigned chips)
{
    for (int chip = 0; bus->polling && chip < bus->config.chips; chip++)
        if ((chips & bus->unconfirmed) >> chip & 1)
            lcd_bus_await(bus, chip);
    return ready_at(bus, chips);
}

static void start_work(struct lcd_bus *bus, struct lcd_cycle cycle)
{
    const struct lcd_timing *timing = &bus->config.timing;
    bool slow = !cycle.rs && cycle.byte < bus->config.habits->slow_below;
    keep_busy(bus, cycle.chips, bus->fell + (slow ? timing->clear : timing->busy));
    bus->unconfirmed |= cycle.chips;
}

static void write_together(struct lcd_bus *bus, struct lcd_cycle cycle)
{
    strobe(bus, cycle, turn_of(bus, cycle.chips));
    if (lcd_bus_is_four_bit(bus))
        strobe(bus, (struct lcd_cycle){cycle.chips, (uint8_t)(cycle.byte << 4), cycle.rs, false},
               0);
    start_work(bus, cycle);
    note(bus, cycle);
}

void lcd_bus_write(struct lcd_bus *bus, unsigned chips, bool rs, uint8_t byte)
{
    if (lcd_bus_can_select(bus, chips)) {
        write_together(bus, (struct lcd_cycle){(uint8_t)chips, byte, rs, false});
        return;
    }
    for (unsigned chip = 1; chip <= chips; chip <<= 1)
        if (chips & chip)
            write_together(bus, (struct lcd_cycle){(uint8_t)chip, byte, rs, false});
}

void lcd_bus_pulse(struct lcd_bus *bus, unsigned chips, bool rs, uint8_t byte, lcd_ns pause)
{
    struct lcd_cycle cycle = {(uint8_t)chips, byte, rs, false};
    bus->cold_pulses = 0;
    strobe(bus, cycle, ready_at(bus, chips));
    keep_busy(bus, chips, bus->fell + pause);
    bus->unconfirmed &= ~chips;
    note(bus, cycle);
}

void lcd_bus_receive(struct lcd_bus *bus, bool rs, uint8_t *bytes, size_t count)
{
    lcd_edge_wait(bus, ready_at(bus, 1));
    lcd_edge_receive(bus, rs, bytes, count);
    for (size_t i = 0; i < count; i++)
        note(bus, (struct lcd_cycle){1, bytes[i], rs, true});
}

static uint8_t read_byte(struct lcd_bus *bus, unsigned chips, bool rs, lcd_ns not_before)
{
    struct lcd_cycle cycle = {(uint8_t)chips, 0, rs, true};
    if (bus->port->ops->receive) {
        lcd_bus_receive(bus, rs, &cycle.byte, 1);
        return cycle.byte;
    }
    uint8_t byte = strobe_in(bus, cycle, not_before);
    if (lcd_bus_is_four_bit(bus)) {
        lcd_ns flag_sampled = bus->sampled;
        byte |= strobe_in(bus, cycle, 0) >> 4;
        bus->sampled = flag_sampled;
    }
    cycle.byte = byte;
    if (rs)
        start_work(bus, cycle);
    note(bus, cycle);
    return byte;
}

uint8_t lcd_bus_read(struct lcd_bus *bus, int chip, bool rs)
{
    unsigned chips = chip < 0 ? 0 : 1U << chip;
    return read_byte(bus, chips, rs, rs ? turn_of(bus, chips) : 0);
}

void lcd_bus_await(struct lcd_bus *bus, int chip)
{
    lcd_ns give_up = lcd_clock_now(bus->port->clock) + LCD_BUSY_TIMEOUT;
    for (bool last_chance = false; read_byte(bus, 1U << chip, false, 0) & LCD_STATUS_BUSY;) {
        if (last_chance) {
            bus->failed = !lcd_fail(&bus->error, "busy",
                                    "controller %d stays busy: check %s and the "
                                    "module's supply, or run `lcd doctor`",
                                    chip + 1, bus->config.habits->suspects);
            return;
        }
        /* One more look, in case this process was not running for most of that time. */
        last_chance = lcd_clock_now(bus->port->clock) > give_up;
    }
    lcd_bus_seen_ready(bus, chip);
}

void lcd_bus_seen_ready(struct lcd_bus *bus, int chip)
{
    bus->ready[chip] = 0;
    bus->unconfirmed &= ~(1U << chip);
}

void lcd_bus_settle(struct lcd_bus *bus, lcd_ns extra)
{
    lcd_ns until = lcd_max(ready_at(bus, lcd_bus_all_chips(bus)), lcd_edge_now(bus)) + extra;
    lcd_edge_wait(bus, until);
    keep_busy(bus, lcd_bus_all_chips(bus), until);
}

void lcd_bus_reset(struct lcd_bus *bus)
{
    if (!(bus->port->wired & LCD_BIT(LCD_RST)))
        return;
    lcd_edge_move(bus, LCD_BIT(LCD_RST), 0);
    lcd_edge_wait(bus, lcd_edge_now(bus) + bus->config.timing.reset);
    lcd_edge_move(bus, LCD_BIT(LCD_RST), LCD_BIT(LCD_RST));
    keep_busy(bus, lcd_bus_all_chips(bus), lcd_edge_now(bus) + bus->config.habits->wake);
    bus->unconfirmed = 0;
}

void lcd_bus_light(struct lcd_bus *bus, lcd_levels levels)
{
    lcd_edge_move(bus, LCD_LIGHTS, levels);
}

unsigned lcd_bus_buttons(struct lcd_bus *bus)
{
    unsigned pressed = 0;
    if (bus->port->ops->buttons && !bus->port->ops->buttons(bus->port, &pressed))
        bus->failed = bus->disturbed = true;
    return pressed;
}

bool lcd_bus_record(struct lcd_bus *bus, const char *path)
{
    lcd_ns now = lcd_edge_now(bus);
    lcd_vcd_close(&bus->vcd, now);
    return !path || lcd_vcd_open(&bus->vcd, path, bus->port->wired, bus->levels, now, &bus->error);
}
