/* An HD44780 or SPLC780, from the instruction table of its datasheet, and its two relatives. */
#include "sim/model.h"

#include <string.h>

enum { BUSY_FLAG = 0x80, SECOND_LINE = 0x40, USUAL_LINE = 40, OLED_LINE = 64 };

/* An instruction is known by its highest set bit. */
enum { CLEAR, HOME, ENTRY_MODE, DISPLAY_CONTROL, SHIFT, FUNCTION_SET, SET_CGRAM, SET_DDRAM };

struct hd44780 {
    uint8_t ddram[128], cgram[64];
    unsigned address, previous_address, shift, line_cells;
    bool in_cgram, cursor, blink, decrement, autoscroll, four_bit, two_lines, tall;
    bool mid_byte, spoiled;
    uint8_t first_nibble;
    int cold_instructions;
    /* A WS0010's */
    int zeros; /* nibbles running */
    bool powered, graphic;
    unsigned font;
    /* An ST7032's */
    bool second_set, booster, follower;
    unsigned contrast;
};

LCD_SIM_STATE(hd44780)

static bool is_oled(const struct lcd_sim *sim)
{
    return sim->spec.model == &lcd_sim_ws0010_model;
}

static bool is_st7032(const struct lcd_sim *sim)
{
    return sim->spec.model == &lcd_sim_st7032_model;
}

/* These two return whether the code is one of their own, and no HD44780's. */
static bool oled_executes(struct hd44780 *state, unsigned code)
{
    if (code >> 5 == 1)
        state->font = code & 3;
    if (code >> 4 != 1 || (code & 3) != 3)
        return code == 0;
    state->graphic = code & 8;
    state->powered = code & 4;
    return true;
}

static bool st7032_executes(struct hd44780 *state, unsigned code)
{
    enum { BIAS = 1, ICON = 4, POWER, FOLLOWER, CONTRAST };
    unsigned kind = code >> 4, low = code % 16;
    if (code >> 5 == 1)
        state->second_set = code & 1;
    if (!state->second_set || (kind != BIAS && (kind < ICON || kind > CONTRAST)))
        return false;
    if (kind == POWER) {
        state->booster = low & 4;
        state->contrast = low % 4 * 16 + state->contrast % 16;
    }
    state->follower = kind == FOLLOWER ? low & 8 : state->follower;
    state->contrast = kind == CONTRAST ? state->contrast / 16 * 16 + low : state->contrast;
    return true;
}

static uint8_t *addressed(struct hd44780 *state)
{
    return state->in_cgram ? &state->cgram[state->address] : &state->ddram[state->address];
}

/* The datasheet leaves an address past the end of a line undefined. A real module takes 0x28 as
 * 0x40, so each such address runs on into the next line, as the counter itself does. */
static void keep_within_lines(struct hd44780 *state)
{
    if (state->in_cgram)
        return;
    if (!state->two_lines)
        state->address %= 2 * state->line_cells;
    else if (state->address % SECOND_LINE >= state->line_cells)
        state->address = (state->address - state->line_cells) ^ SECOND_LINE;
}

static unsigned ddram_neighbour(const struct hd44780 *state, bool backwards)
{
    unsigned last = state->line_cells - 1, all = 2 * state->line_cells;
    if (!state->two_lines)
        return (state->address + (backwards ? all - 1 : 1)) % all;
    unsigned line = state->address & SECOND_LINE, cell = state->address % SECOND_LINE;
    if (cell == (backwards ? 0 : last))
        return (line ^ SECOND_LINE) + (backwards ? last : 0);
    return backwards ? state->address - 1 : state->address + 1;
}

static void count(struct hd44780 *state, bool backwards)
{
    if (state->in_cgram)
        state->address =
            (backwards ? state->address - 1 : state->address + 1) % sizeof state->cgram;
    else
        state->address = ddram_neighbour(state, backwards);
}

static void shift_display(struct hd44780 *state, bool right)
{
    unsigned all = 2 * state->line_cells;
    state->shift = (state->shift + (right ? all - 1 : 1)) % all;
}

static void set_address(struct lcd_sim_chip *chip, bool in_cgram, unsigned address)
{
    state_of(chip)->in_cgram = in_cgram;
    state_of(chip)->address = address;
    keep_within_lines(state_of(chip));
    chip->output_register = *addressed(state_of(chip));
}

/* Returns how long it takes. */
static lcd_ns execute(struct lcd_sim *sim, struct lcd_sim_chip *chip, unsigned code)
{
    struct hd44780 *state = state_of(chip);
    bool bit0 = code & 1, bit1 = code & 2, bit2 = code & 4, bit3 = code & 8, bit4 = code & 16;
    if (is_oled(sim) ? oled_executes(state, code) : is_st7032(sim) && st7032_executes(state, code))
        return sim->spec.timing.busy;
    switch (code ? 31 - __builtin_clz(code) : -1) {
    case CLEAR:
        memset(state->ddram, ' ', sizeof state->ddram);
        state->decrement = false;
        sim->counts.blanks++;
        /* fall through */
    case HOME:
        state->address = state->shift = 0;
        state->in_cgram = false;
        if (code > 1 && is_oled(sim))
            break;
        return sim->spec.timing.clear / (code > 1 && sim->spec.quick_home ? 2 : 1);
    case ENTRY_MODE:
        state->decrement = !bit1;
        state->autoscroll = bit0;
        break;
    case DISPLAY_CONTROL:
        lcd_sim_switch_display(sim, chip, bit2);
        state->cursor = bit1;
        state->blink = bit0;
        break;
    case SHIFT:
        if (bit3)
            shift_display(state, bit2);
        else
            count(state, !bit2);
        chip->output_register = *addressed(state);
        break;
    case FUNCTION_SET:
        state->four_bit = !bit4 || (state->four_bit && is_oled(sim)); /* only its zeros end that */
        state->two_lines = bit3;
        state->tall = bit2;
        keep_within_lines(state);
        break;
    case SET_CGRAM:
        set_address(chip, true, code % sizeof state->cgram);
        break;
    case SET_DDRAM:
        set_address(chip, false, code % sizeof state->ddram);
        break;
    default:
        sim->counts.broken[LCD_RULE_UNDEFINED_INSTRUCTION]++;
    }
    return sim->spec.timing.busy;
}

static void transfer(struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    struct hd44780 *state = state_of(chip);
    if (!pulse.reading)
        *addressed(state) = pulse.data;
    count(state, state->decrement);
    chip->output_register = pulse.reading ? *addressed(state) : pulse.data;
    if (!pulse.reading && !state->in_cgram && state->autoscroll)
        shift_display(state, state->decrement);
}

static uint8_t output(const struct lcd_sim *sim, const struct lcd_sim_chip *chip, bool rs)
{
    const struct hd44780 *state = state_in(chip);
    lcd_ns address_lag = sim->spec.timing.busy * 15 / 100; /* tADD: 1.5 of the 10 clocks */
    unsigned status =
        sim->now < chip->busy_until + address_lag ? state->previous_address : state->address;
    if (lcd_sim_is_busy(sim, chip))
        status |= BUSY_FLAG;
    unsigned byte = rs ? chip->output_register : status;
    if (!state->four_bit)
        return (uint8_t)byte;
    return (uint8_t)((state->mid_byte ? byte << 4 : byte) | 0x0F); /* DB0-DB3 are only pulled up */
}

static void latch(struct lcd_sim *sim, struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    static const lcd_ns cold_times[] = {100 * LCD_US, 4100 * LCD_US};
    struct hd44780 *state = state_of(chip);
    bool status_read = pulse.reading && !pulse.rs, lost = pulse.too_soon && !status_read;
    sim->counts.broken[LCD_RULE_WHILE_BUSY] += lost;
    state->zeros = !pulse.rs && !pulse.reading && pulse.data >> 4 == 0 ? state->zeros % 5 + 1 : 0;
    if (is_oled(sim) && state->four_bit && state->zeros == 5) {
        state->four_bit = state->mid_byte = false;
        return;
    }
    if (state->four_bit && !state->mid_byte) {
        state->mid_byte = true;
        state->first_nibble = pulse.data >> 4;
        state->spoiled = lost;
        return;
    }
    if (state->mid_byte) {
        state->mid_byte = false;
        pulse.data = (uint8_t)(state->first_nibble << 4 | pulse.data >> 4);
        lost = lost || state->spoiled;
    }
    if (status_read || lost)
        return;
    state->previous_address = state->address;
    lcd_ns time = sim->spec.timing.busy;
    if (pulse.rs)
        transfer(chip, pulse);
    else
        time = execute(sim, chip, pulse.data);
    if (!pulse.rs && state->cold_instructions > 0)
        time = cold_times[--state->cold_instructions];
    lcd_sim_occupy(sim, chip, time);
}

static void power_on(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    state_of(chip)->cold_instructions = is_oled(sim) || is_st7032(sim) ? 0 : 2;
    unsigned usual = is_oled(sim) ? OLED_LINE : USUAL_LINE;
    state_of(chip)->line_cells = sim->spec.line_cells > 0 ? sim->spec.line_cells : usual;
}

static void scramble(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    struct hd44780 *state = state_of(chip);
    lcd_sim_fill_with_noise(sim, state->ddram, sizeof state->ddram);
    lcd_sim_fill_with_noise(sim, state->cgram, sizeof state->cgram);
}

static void describe(const struct lcd_sim *sim, const struct lcd_sim_chip *chip,
                     const struct lcd_sim_form *form)
{
    const struct hd44780 *state = state_in(chip);
    if (is_oled(sim)) {
        form->flag(form->reader, "undriven", !state->powered || state->graphic);
        form->number(form->reader, "font", state->font);
    } else if (is_st7032(sim)) {
        form->flag(form->reader, "undriven", !state->follower || state->contrast == 0);
        form->flag(form->reader, "booster", state->booster);
        form->number(form->reader, "contrast", state->contrast);
    }
    form->bytes(form->reader, "ddram", state->ddram, sizeof state->ddram);
    form->bytes(form->reader, "cgram", state->cgram, sizeof state->cgram);
    form->number(form->reader, "address", state->address);
    form->number(form->reader, "shift", state->shift);
    form->number(form->reader, "line_cells", state->line_cells);
    form->flag(form->reader, "in_cgram", state->in_cgram);
    form->flag(form->reader, "cursor", state->cursor);
    form->flag(form->reader, "blink", state->blink);
    form->flag(form->reader, "decrement", state->decrement);
    form->flag(form->reader, "autoscroll", state->autoscroll);
    form->flag(form->reader, "four_bit", state->four_bit);
    form->flag(form->reader, "two_lines", state->two_lines);
    form->flag(form->reader, "tall", state->tall);
    form->flag(form->reader, "mid_byte", state->mid_byte);
}

#define FAMILY                                                                                     \
    .most_chips = 2, .strobe_each = true,                                                          \
    .pulled_up = LCD_DATA | LCD_BIT(LCD_RS) | LCD_BIT(LCD_RW), .power_on = power_on,               \
    .scramble = scramble, .output = output, .latch = latch, .describe = describe

const struct lcd_sim_model lcd_sim_hd44780_model = {FAMILY};
const struct lcd_sim_model lcd_sim_ws0010_model = {FAMILY};
const struct lcd_sim_model lcd_sim_st7032_model = {FAMILY};
