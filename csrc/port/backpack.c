#include "port/backpack.h"

#include "base/range.h"
#include "port/timeline.h"

#include <stdlib.h>

enum {
    MOST_PADDING = 40, /* beyond this many steps, a wait ends the message and uses the clock */
    MOST_TIMINGS = 8,
    TIMED_BYTES = 17,
};

/* So does a wait of more than this, and the bus is then free for its other users. */
#define LONGEST_PADDING (500 * LCD_US)

/* Nine clocks at 100 kHz, 400 kHz and 1 MHz, and at the fastest that we allow for. */
static const lcd_ns standard_byte_times[] = {90000, 22500, 9000, 2000};

struct backpack {
    struct lcd_port port;
    struct lcd_expander expander;
    struct lcd_backpack_wiring wiring;
    struct lcd_timeline line;
    lcd_ns step_time; /* from one change of levels to the next */
    unsigned pins;    /* as the last step leaves them */
    unsigned outputs; /* when the data lines are among them */
    bool input;
    bool unsure;                              /* a failed message left the pins unknown */
    uint8_t message[1 + LCD_I2C_MAX_MESSAGE]; /* the first byte is for a register's address */
};

static unsigned pins_for(const struct backpack *pack, lcd_levels levels)
{
    unsigned pins = 0;
    for (int signal = 0; signal < LCD_SIGNALS; signal++)
        if (pack->wiring.pins[signal] >= 0 && levels & LCD_BIT(signal))
            pins |= 1U << pack->wiring.pins[signal];
    return pins;
}

static lcd_levels levels_for(const struct backpack *pack, unsigned pins)
{
    lcd_levels levels = 0;
    for (int signal = 0; signal < LCD_SIGNALS; signal++)
        if (pack->wiring.pins[signal] >= 0 && pins >> pack->wiring.pins[signal] & 1)
            levels |= LCD_BIT(signal);
    return levels;
}

/* Takes the result of an expander's function. */
static bool check(struct backpack *pack, bool answered)
{
    if (!answered) {
        pack->unsure = true;
        lcd_i2c_fail(pack->expander.device, &pack->port.error);
    }
    return answered;
}

static lcd_ns backpack_now(struct lcd_port *port)
{
    return lcd_timeline_now(&((struct backpack *)port)->line, port->clock);
}

static bool backpack_drain(struct lcd_port *port)
{
    struct backpack *pack = (struct backpack *)port;
    if (pack->line.queued == 0)
        return true;
    bool sent =
        check(pack, lcd_expander_stream(&pack->expander, pack->message + 1, pack->line.queued));
    lcd_timeline_sent(&pack->line, port->clock);
    return sent;
}

/* Lights on a port that is not streamed to take a message of their own. */
static bool latch_apart(struct backpack *pack, unsigned wanted, unsigned pins)
{
    wanted &= ~pack->expander.streamed;
    return !wanted || (backpack_drain(&pack->port) &&
                       check(pack, lcd_expander_latch(&pack->expander, wanted, pins)));
}

static bool enqueue(struct backpack *pack, unsigned pins)
{
    if (!latch_apart(pack, pins ^ pack->pins, pins) ||
        (pack->line.queued == LCD_I2C_MAX_MESSAGE && !backpack_drain(&pack->port)))
        return false;
    size_t width = lcd_expander_width(&pack->expander);
    uint8_t *step = pack->message + 1 + pack->line.queued;
    step[0] = (uint8_t)pins;
    if (pack->expander.streamed & LCD_PORT_B)
        step[width - 1] = (uint8_t)(pins >> 8);
    lcd_timeline_add(&pack->line, pack->port.clock, width, pack->step_time);
    pack->pins = pins;
    return true;
}

/* Whatever comes next takes a step's time itself, which counts towards the wait. */
static bool backpack_hold_until(struct lcd_port *port, lcd_ns deadline)
{
    struct backpack *pack = (struct backpack *)port;
    lcd_ns missing = deadline - pack->step_time - backpack_now(port);
    if (missing <= 0)
        return true;
    if (pack->line.queued > 0 && pack->expander.device->largest >= LCD_SHORT_MESSAGE &&
        missing <= lcd_min(MOST_PADDING * pack->step_time, LONGEST_PADDING)) {
        for (; missing > 0; missing -= pack->step_time)
            if (!enqueue(pack, pack->pins))
                return false;
        return true;
    }
    if (!backpack_drain(port))
        return false;
    lcd_port_wait(port, pack->line.idle_since + missing);
    return true;
}

/* Lowers E and moves nothing else, from whatever state power, a killed program or a failed message
 * left. A PCF8574 powers up with E and R/W high, which is the middle of a read. */
static bool take_hold(struct backpack *pack)
{
    struct lcd_expander *expander = &pack->expander;
    unsigned pins, all = expander->chip == LCD_MCP23017 ? LCD_PORT_A | LCD_PORT_B : LCD_PORT_A;
    if (!check(pack, lcd_expander_prepare(expander) &&
                         lcd_expander_read(expander, expander->streamed, &pins)))
        return false;
    unsigned strobes = pins_for(pack, LCD_STROBES), undriven = pins;
    if (expander->chip != LCD_PCF8574 &&
        !check(pack, lcd_expander_inputs(expander, strobes, &undriven)))
        return false;
    pack->port.fresh = undriven & strobes;
    lcd_levels levels = levels_for(pack, pins) & ~LCD_STROBES & ~LCD_LIGHTS;
    if (levels & LCD_BIT(LCD_RW))
        levels |= LCD_DATA;
    pins = pins_for(pack, levels | (levels_for(pack, pack->pins) & LCD_LIGHTS));
    pack->unsure = pack->input = false;
    return latch_apart(pack, pack->outputs, pins) && enqueue(pack, pins) &&
           backpack_drain(&pack->port) &&
           check(pack, lcd_expander_direct(expander, all, pack->outputs));
}

static bool backpack_set(struct lcd_port *port, lcd_levels levels)
{
    struct backpack *pack = (struct backpack *)port;
    if (pack->unsure && !take_hold(pack))
        return false;
    /* A PCF8574 has no directions: a pin that is high can be read. */
    return enqueue(pack, pins_for(pack, pack->input ? levels | LCD_DATA : levels));
}

static bool backpack_turn(struct lcd_port *port, bool input)
{
    struct backpack *pack = (struct backpack *)port;
    unsigned data = pins_for(pack, LCD_DATA), outputs = pack->outputs & ~(input ? data : 0);
    pack->input = input;
    return pack->expander.chip == LCD_PCF8574 ||
           (backpack_drain(port) &&
            check(pack, lcd_expander_direct(&pack->expander, data, outputs)));
}

/* Raises the data pins, and reads them. */
static bool backpack_get(struct lcd_port *port, uint8_t *data)
{
    struct backpack *pack = (struct backpack *)port;
    unsigned pins, wanted = pins_for(pack, LCD_DATA);
    if (~pack->pins & wanted && !enqueue(pack, pack->pins | wanted))
        return false;
    if (!backpack_drain(port) || !check(pack, lcd_expander_read(&pack->expander, wanted, &pins)))
        return false;
    *data = (uint8_t)levels_for(pack, pins);
    return true;
}

/* A chip that has lost power has no pull-ups, so a press is believed only if it has not. */
static bool backpack_buttons(struct lcd_port *port, unsigned *pressed)
{
    struct backpack *pack = (struct backpack *)port;
    struct lcd_expander *expander = &pack->expander;
    unsigned pins;
    bool prepared = true;
    if ((pack->unsure && !take_hold(pack)) ||
        !check(pack, lcd_expander_read(expander, expander->buttons, &pins)))
        return false;
    if (~pins & expander->buttons &&
        !check(pack, lcd_expander_is_prepared(expander, &prepared) && prepared))
        return false;
    *pressed = ~pins & expander->buttons;
    return true;
}

static void backpack_doubt(struct lcd_port *port)
{
    ((struct backpack *)port)->unsure = true;
}

static void backpack_close(struct lcd_port *port)
{
    struct backpack *pack = (struct backpack *)port;
    if (!pack->unsure)
        lcd_expander_leave(&pack->expander);
    pack->expander.device->close(pack->expander.device);
    free(pack);
}

static const struct lcd_port_ops backpack_ops = {
    .set = backpack_set,
    .turn = backpack_turn,
    .get = backpack_get,
    .close = backpack_close,
    .buttons = backpack_buttons,
    .now = backpack_now,
    .hold_until = backpack_hold_until,
    .drain = backpack_drain,
    .doubt = backpack_doubt,
};

/* The quickest of some messages of `count` bytes that change nothing. A process that is kept
 * waiting seldom loses the same time twice, so it goes on until two of them agree. */
static bool time_message(struct backpack *pack, size_t count, lcd_ns *quickest)
{
    *quickest = LCD_SECOND;
    for (int attempt = 0; attempt < MOST_TIMINGS; attempt++) {
        while (pack->line.queued < count)
            enqueue(pack, pack->pins);
        pack->line.queued = count;
        lcd_ns start = lcd_clock_now(pack->port.clock);
        if (!backpack_drain(&pack->port))
            return false;
        lcd_ns took = lcd_clock_now(pack->port.clock) - start, gap = llabs(took - *quickest);
        *quickest = lcd_min(*quickest, took);
        if (gap <= *quickest / 8)
            break;
    }
    return true;
}

/* The estimate must never be too long, and a Raspberry Pi's I2C clock rises to its stated speed
 * with the core clock. So that speed is taken where there is one. Otherwise a bus that is measured
 * between two standard speeds counts as the faster. */
static bool measure_step_time(struct backpack *pack)
{
    const struct lcd_i2c *device = pack->expander.device;
    const size_t count = TIMED_BYTES, speeds = sizeof standard_byte_times / sizeof(lcd_ns);
    lcd_ns one, many, width = (lcd_ns)lcd_expander_width(&pack->expander);
    pack->step_time = standard_byte_times[speeds - 1];
    if (device->byte_time > 0)
        pack->step_time = width * lcd_min(device->byte_time, standard_byte_times[0]) * 98 / 100;
    if (device->byte_time > 0 || device->largest < LCD_SHORT_MESSAGE)
        return true;
    if (!time_message(pack, 1, &one) || !time_message(pack, count, &many))
        return false;
    if (device->largest < LCD_SHORT_MESSAGE) /* the long message went in parts */
        return true;
    lcd_ns measured = (many - one) / (lcd_ns)(count - 1);
    for (size_t i = 0; i < speeds; i++) {
        if (measured >= standard_byte_times[i] * 90 / 100) {
            pack->step_time = width * lcd_min(measured, standard_byte_times[i]) * 98 / 100;
            break;
        }
    }
    return true;
}

/* So far an MCP has had only its pointer moved, and it reads as zeroes. A stream could make outputs
 * of the pins that have its buttons. */
static bool is_pcf8574(struct backpack *pack)
{
    uint8_t data = 0;
    return backpack_get(&pack->port, &data) &&
           (data != 0 || lcd_fail(&pack->port.error, "no_answer",
                                  "the device at %s does not act as a PCF8574 with a module on "
                                  "it: `lcd doctor` names the backpack",
                                  pack->expander.device->name));
}

static void map_pins(struct backpack *pack)
{
    unsigned bus = pins_for(pack, LCD_ALL_SIGNALS & ~LCD_LIGHTS);
    bool wide = pack->wiring.chip == LCD_MCP23017;
    pack->expander.streamed = wide && !(bus & LCD_PORT_A) ? LCD_PORT_B : LCD_PORT_A;
    pack->expander.streamed |= wide && bus & LCD_PORT_B ? LCD_PORT_B : 0;
    pack->outputs = wide ? pins_for(pack, LCD_ALL_SIGNALS) : LCD_PORT_A;
    pack->port.wired = levels_for(pack, LCD_PORT_A | LCD_PORT_B);
}

struct lcd_port *lcd_backpack_open(struct lcd_i2c *device, const struct lcd_backpack_wiring *wiring,
                                   lcd_levels levels, struct lcd_error *error)
{
    struct backpack *pack = calloc(1, sizeof *pack);
    if (!pack) {
        device->close(device);
        lcd_fail_memory(error);
        return NULL;
    }
    pack->wiring = *wiring;
    pack->pins = pins_for(pack, levels);
    pack->port = (struct lcd_port){
        .ops = &backpack_ops, .clock = device->clock, .readable = wiring->pins[LCD_RW] >= 0};
    pack->expander = (struct lcd_expander){.device = device,
                                           .chip = wiring->chip,
                                           .buttons = wiring->buttons,
                                           .calls = &pack->port.calls};
    map_pins(pack);
    bool plain = wiring->chip == LCD_PCF8574;
    if ((plain || lcd_i2c_takes_pairs(device, &pack->port.error)) && take_hold(pack) &&
        (!plain || is_pcf8574(pack)) && measure_step_time(pack)) {
        pack->port.levels = levels_for(pack, pack->pins);
        return &pack->port;
    }
    *error = pack->port.error;
    pack->unsure = true;
    backpack_close(&pack->port);
    return NULL;
}
