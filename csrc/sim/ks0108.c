/* A KS0108 column driver, from the instruction table of its datasheet. */
#include "sim/model.h"

enum { STATUS_BUSY = 0x80, STATUS_OFF = 0x20, STATUS_RESET = 0x10 };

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
        chip->ks0108.start_line = code % 64;
    else if (code >> 6 == 1) /* 01yyyyyy */
        chip->ks0108.column = code % 64;
    else if (code >> 3 == 0x17) /* 10111xxx */
        chip->ks0108.page = code % 8;
    else if (code >> 1 == 0x1F) /* 0011111d */
        lcd_sim_switch_display(sim, chip, code % 2);
    else
        sim->counts.broken[LCD_RULE_UNDEFINED_INSTRUCTION]++;
}

static void transfer(struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    struct lcd_sim_ks0108 *state = &chip->ks0108;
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
    chip->busy_until = sim->now + busy;
}

uint8_t lcd_sim_ks0108_shows(const struct lcd_sim_chip *chip, int page, int column)
{
    unsigned byte = 0;
    for (unsigned row = 0; row < 8 && chip->on; row++) {
        unsigned line = ((unsigned)page * 8 + row + chip->ks0108.start_line) % 64;
        byte |= ((unsigned)chip->ks0108.ram[line / 8][column] >> line % 8 & 1U) << row;
    }
    return (uint8_t)byte;
}

const struct lcd_sim_model lcd_sim_ks0108_model = {LCD_BIT(LCD_RST), output, latch};
