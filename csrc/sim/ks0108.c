/* A KS0108 column driver, from the instruction table of its datasheet. */
#include "sim/model.h"

enum { STATUS_BUSY = 0x80, STATUS_OFF = 0x20, STATUS_RESET = 0x10 };

struct ks0108 {
    uint8_t ram[8][64];
    unsigned page, column, start_line;
};

LCD_SIM_STATE(ks0108)

static bool in_reset(const struct lcd_sim *sim)
{
    return !(sim->pins & LCD_BIT(LCD_RST));
}

static uint8_t output(const struct lcd_sim *sim, const struct lcd_sim_chip *chip, bool rs)
{
    if (rs)
        return chip->output_register;
    return (uint8_t)((lcd_sim_is_busy(sim, chip) ? STATUS_BUSY : 0) | (chip->on ? 0 : STATUS_OFF) |
                     (in_reset(sim) ? STATUS_RESET : 0));
}

static void execute(struct lcd_sim *sim, struct lcd_sim_chip *chip, unsigned code)
{
    if (code >> 6 == 3) /* 11zzzzzz */
        state_of(chip)->start_line = code % 64;
    else if (code >> 6 == 1) /* 01yyyyyy */
        state_of(chip)->column = code % 64;
    else if (code >> 3 == 0x17) /* 10111xxx */
        state_of(chip)->page = code % 8;
    else if (code >> 1 == 0x1F) /* 0011111d */
        lcd_sim_switch_display(sim, chip, code % 2);
    else
        sim->counts.broken[LCD_RULE_UNDEFINED_INSTRUCTION]++;
}

static void transfer(struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    struct ks0108 *state = state_of(chip);
    if (pulse.reading)
        chip->output_register = state->ram[state->page][state->column];
    else
        state->ram[state->page][state->column] = pulse.data;
    state->column = (state->column + 1) % 64;
}

static void latch(struct lcd_sim *sim, struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    if (pulse.reading && !pulse.rs)
        return;
    if (in_reset(sim) || pulse.too_soon) {
        sim->counts.broken[in_reset(sim) ? LCD_RULE_WHILE_RESET : LCD_RULE_WHILE_BUSY]++;
        return;
    }
    if (pulse.rs)
        transfer(chip, pulse);
    else
        execute(sim, chip, pulse.data);
    lcd_ns busy = sim->spec.timing.busy;
    if (sim->spec.uneven)
        busy -= 2 * busy / 3 * lcd_sim_noise(sim) / UINT8_MAX;
    lcd_sim_occupy(sim, chip, busy);
}

static bool selected(const struct lcd_sim *sim, int chip)
{
    return sim->spec.selected[(sim->pins & LCD_SELECTS) >> LCD_CS1] >> chip & 1;
}

static void power_on(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    state_of(chip)->page = lcd_sim_noise(sim) % 8U;
    state_of(chip)->column = lcd_sim_noise(sim) % 64U;
}

static void scramble(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    lcd_sim_fill_with_noise(sim, state_of(chip)->ram, sizeof state_of(chip)->ram);
}

static void reset(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    lcd_sim_switch_display(sim, chip, false);
    state_of(chip)->start_line = 0;
    lcd_sim_occupy(sim, chip, sim->spec.timing.busy);
}

static void describe(const struct lcd_sim *sim, const struct lcd_sim_chip *chip,
                     const struct lcd_sim_form *form)
{
    const struct ks0108 *state = state_in(chip);
    uint8_t glass[8][64] = {0};
    (void)sim;
    for (unsigned y = 0; y < 64 && chip->on; y++) {
        unsigned line = (y + state->start_line) % 64;
        for (unsigned x = 0; x < 64; x++)
            glass[y / 8][x] |= (uint8_t)((state->ram[line / 8][x] >> line % 8 & 1) << y % 8);
    }
    form->bytes(form->reader, "glass", glass, sizeof glass);
    form->bytes(form->reader, "ram", state->ram, sizeof state->ram);
    form->number(form->reader, "page", state->page);
    form->number(form->reader, "column", state->column);
    form->number(form->reader, "start_line", state->start_line);
}

const struct lcd_sim_model lcd_sim_ks0108_model = {
    .most_chips = LCD_MAX_CHIPS,
    .pulled_up = LCD_BIT(LCD_RST),
    .selected = selected,
    .power_on = power_on,
    .scramble = scramble,
    .reset = reset,
    .output = output,
    .latch = latch,
    .describe = describe,
};
