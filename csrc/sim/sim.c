/* The wires and the bus interface that all controllers share. */
#include "sim/model.h"

#include <string.h>

const char *const lcd_rule_names[LCD_RULES] = {
    "address_setup",
    "address_hold",
    "data_setup",
    "data_hold",
    "e_high",
    "e_low",
    "e_cycle",
    "early_read",
    "while_busy",
    "while_reset",
    "short_reset",
    "contention",
    "undefined_instruction",
};

uint8_t lcd_sim_noise(struct lcd_sim *sim)
{
    sim->noise ^= sim->noise << 13; /* Marsaglia's xorshift32 */
    sim->noise ^= sim->noise >> 17;
    sim->noise ^= sim->noise << 5;
    return (uint8_t)(sim->noise >> 11);
}

static void demand_gap(struct lcd_sim *sim, lcd_ns since, lcd_ns least, enum lcd_rule rule)
{
    if (sim->now - since < least)
        sim->counts.broken[rule]++;
}

static bool is_high(const struct lcd_sim *sim, int pin)
{
    return sim->pins & LCD_BIT(pin);
}

static bool board_drives_pin(const struct lcd_sim *sim, int pin)
{
    int wire = sim->spec.wires[pin];
    return wire >= 0 && sim->board_drives & LCD_BIT(wire);
}

static lcd_levels follow_wires(const struct lcd_sim *sim)
{
    lcd_levels pins = 0;
    for (int pin = 0; pin < LCD_SIGNALS; pin++) {
        int wire = sim->spec.wires[pin];
        if (board_drives_pin(sim, pin))
            pins |= (sim->board >> wire & 1) << pin;
        else if (wire == LCD_WIRE_HIGH || (wire >= 0 && sim->spec.pulled_up & LCD_BIT(wire)))
            pins |= LCD_BIT(pin);
        else if (wire == LCD_WIRE_OPEN || (wire >= 0 && !(sim->spec.pulled_down & LCD_BIT(wire))))
            pins |= sim->spec.model->pulled_up & LCD_BIT(pin);
    }
    return pins;
}

static int strobe_of(const struct lcd_sim *sim, int chip)
{
    return sim->spec.model->strobe_each ? chip : 0;
}

static bool hears(const struct lcd_sim *sim, int chip, int strobe)
{
    const struct lcd_sim_model *model = sim->spec.model;
    return strobe == strobe_of(sim, chip) && (!model->selected || model->selected(sim, chip));
}

static void latch(struct lcd_sim *sim, int strobe)
{
    struct lcd_sim_pulse pulse = {
        .rs = is_high(sim, LCD_RS), .reading = is_high(sim, LCD_RW), .data = (uint8_t)sim->pins};
    sim->counts.writes += !pulse.reading;
    sim->counts.reads += pulse.reading && pulse.rs;
    sim->counts.status_reads += pulse.reading && !pulse.rs;
    sim->rest = INT64_MAX;
    for (int index = 0; index < sim->spec.chips; index++) {
        struct lcd_sim_chip *chip = &sim->chips[index];
        chip->driving = false;
        pulse.too_soon = sim->stuck_busy || sim->rose[strobe] < chip->busy_until;
        if (!hears(sim, index, strobe))
            continue;
        if ((pulse.rs || !pulse.reading) && sim->rose[strobe] - chip->busy_from < sim->rest) {
            sim->rest = sim->rose[strobe] - chip->busy_from;
            sim->job = chip->busy_until - chip->busy_from;
        }
        sim->spec.model->latch(sim, chip, pulse);
    }
}

static void strobe_rises(struct lcd_sim *sim, int strobe)
{
    const struct lcd_timing *timing = &sim->spec.timing;
    demand_gap(sim, sim->address_changed, timing->address_setup, LCD_RULE_ADDRESS_SETUP);
    demand_gap(sim, sim->fell[strobe], timing->low, LCD_RULE_E_LOW);
    demand_gap(sim, sim->rose[strobe], timing->cycle, LCD_RULE_E_CYCLE);
    sim->rose[strobe] = sim->now;
    for (int index = 0; index < sim->spec.chips && is_high(sim, LCD_RW); index++) {
        struct lcd_sim_chip *chip = &sim->chips[index];
        if (hears(sim, index, strobe)) {
            chip->driving = true;
            chip->driven = sim->spec.model->output(sim, chip, is_high(sim, LCD_RS));
        }
    }
}

static void strobe_falls(struct lcd_sim *sim, int strobe)
{
    demand_gap(sim, sim->rose[strobe], sim->spec.timing.high, LCD_RULE_E_HIGH);
    if (!is_high(sim, LCD_RW))
        demand_gap(sim, sim->data_changed, sim->spec.timing.data_setup, LCD_RULE_DATA_SETUP);
    sim->fell[strobe] = sim->now;
    latch(sim, strobe);
}

static void watch_strobe(struct lcd_sim *sim, int strobe, lcd_levels changed)
{
    bool high = is_high(sim, LCD_E + strobe), moved = changed & LCD_BIT(LCD_E + strobe);
    if (moved && high) {
        strobe_rises(sim, strobe);
        return;
    }
    if (moved)
        strobe_falls(sim, strobe);
    if (changed & LCD_ADDRESS)
        demand_gap(sim, high ? sim->now : sim->fell[strobe], sim->spec.timing.address_hold,
                   LCD_RULE_ADDRESS_HOLD);
    if (changed & LCD_DATA && !high && !is_high(sim, LCD_RW))
        demand_gap(sim, sim->fell[strobe], sim->spec.timing.data_hold, LCD_RULE_DATA_HOLD);
}

static void reset_moves(struct lcd_sim *sim)
{
    if (is_high(sim, LCD_RST))
        demand_gap(sim, sim->reset_fell, sim->spec.timing.reset, LCD_RULE_SHORT_RESET);
    else
        sim->reset_fell = sim->now;
    for (int index = 0; index < sim->spec.chips; index++)
        sim->spec.model->reset(sim, &sim->chips[index]);
}

static int count_drivers(const struct lcd_sim *sim)
{
    int drivers = 0;
    for (int pin = LCD_DB0; pin < LCD_RS && drivers == 0; pin++)
        drivers += board_drives_pin(sim, pin);
    for (int index = 0; index < sim->spec.chips; index++)
        drivers += sim->chips[index].driving;
    return drivers;
}

void lcd_sim_drive(struct lcd_sim *sim, lcd_levels levels, lcd_levels drives)
{
    sim->board = levels;
    sim->board_drives = drives;
    lcd_levels changed = sim->pins ^ follow_wires(sim);
    sim->pins ^= changed;
    if (changed & LCD_ADDRESS)
        sim->address_changed = sim->now;
    if (changed & LCD_DATA)
        sim->data_changed = sim->now;
    if (sim->spec.model->reset && changed & LCD_BIT(LCD_RST))
        reset_moves(sim);
    for (int strobe = 0; strobe <= strobe_of(sim, sim->spec.chips - 1); strobe++)
        watch_strobe(sim, strobe, changed);
    if (count_drivers(sim) > 1)
        sim->counts.broken[LCD_RULE_CONTENTION]++;
}

static uint8_t data_pins(struct lcd_sim *sim)
{
    for (int index = 0; index < sim->spec.chips; index++) {
        if (!sim->chips[index].driving)
            continue;
        if (sim->now - sim->rose[strobe_of(sim, index)] >= sim->spec.timing.data_delay)
            return sim->chips[index].driven;
        sim->counts.broken[LCD_RULE_EARLY_READ]++;
        return lcd_sim_noise(sim);
    }
    return (uint8_t)sim->pins;
}

uint8_t lcd_sim_sample(struct lcd_sim *sim)
{
    unsigned pins = data_pins(sim), lines = sim->spec.pulled_up;
    for (int pin = LCD_DB0; pin < LCD_RS; pin++) {
        int wire = sim->spec.wires[pin];
        if (wire == LCD_WIRE_HIGH)
            lines |= 1U << pin;
        else if (wire == LCD_WIRE_LOW)
            lines &= ~(1U << pin);
        else if (wire >= LCD_DB0 && wire < LCD_RS)
            lines = (lines & ~(1U << wire)) | (pins >> pin & 1) << wire;
    }
    return (uint8_t)lines;
}

bool lcd_sim_call(struct lcd_sim *sim, lcd_ns cost)
{
    sim->counts.calls++;
    sim->now += cost;
    if (sim->calls_until_failure == 0)
        return false;
    if (sim->calls_until_failure > 0)
        sim->calls_until_failure--;
    return true;
}

void lcd_sim_take_byte(struct lcd_sim *sim, bool rs, uint8_t byte)
{
    struct lcd_sim_pulse pulse = {
        .rs = rs, .too_soon = lcd_sim_is_busy(sim, &sim->chips[0]), .data = byte};
    sim->counts.writes++;
    sim->spec.model->latch(sim, &sim->chips[0], pulse);
}

uint8_t lcd_sim_give_byte(struct lcd_sim *sim, bool rs)
{
    uint8_t byte = sim->spec.model->output(sim, &sim->chips[0], rs);
    sim->counts.reads += rs;
    sim->counts.status_reads += !rs;
    sim->spec.model->latch(sim, &sim->chips[0], (struct lcd_sim_pulse){.rs = rs, .reading = true});
    return byte;
}

void lcd_sim_clock_in(struct lcd_sim *sim, const uint8_t *bytes, size_t count, lcd_ns bit_time)
{
    for (size_t bit = 0; bit < 8 * count; bit++) {
        sim->now += bit_time;
        if (sim->spec.serial)
            sim->spec.model->shift_in(sim, &sim->chips[0], bytes[bit / 8] << bit % 8 & 0x80,
                                      bit_time);
    }
}

void lcd_sim_stray_pulse(struct lcd_sim *sim)
{
    sim->now += LCD_MS;
    sim->rose[0] = sim->now;
    if (sim->spec.model->stray)
        sim->spec.model->stray(sim, &sim->chips[0]);
    else if (sim->spec.serial)
        sim->spec.model->shift_in(sim, &sim->chips[0], true, LCD_MS);
    else
        latch(sim, 0);
    sim->now += LCD_MS;
}

bool lcd_sim_upset_modes(struct lcd_sim *sim)
{
    if (sim->spec.model->upset)
        sim->spec.model->upset(sim, &sim->chips[0]);
    return sim->spec.model->upset != NULL;
}

void lcd_sim_fill_with_noise(struct lcd_sim *sim, void *memory, size_t size)
{
    for (uint8_t *byte = memory; size > 0; size--)
        *byte++ = lcd_sim_noise(sim);
}

void lcd_sim_scramble(struct lcd_sim *sim)
{
    for (int index = 0; index < sim->spec.chips; index++)
        sim->spec.model->scramble(sim, &sim->chips[index]);
}

void lcd_sim_brownout(struct lcd_sim *sim)
{
    memset(sim->chips, 0, sizeof sim->chips);
    for (int index = 0; index < sim->spec.chips; index++)
        sim->spec.model->power_on(sim, &sim->chips[index]);
    lcd_sim_scramble(sim);
}

void lcd_sim_power_on(struct lcd_sim *sim, const struct lcd_sim_spec *spec)
{
    /* The clock starts late, so that no edge seems to have just happened. */
    *sim = (struct lcd_sim){
        .spec = *spec, .now = LCD_SECOND, .noise = 2 * spec->seed + 1, .calls_until_failure = -1};
    lcd_sim_brownout(sim);
    sim->pins = follow_wires(sim);
}
