/* An ST7920, from the two instruction tables of its datasheet. Its PSB is the pin CS1. It has no
 * font here, so any character but a space shows as a box. */
#include "sim/model.h"

#include <string.h>

enum { BUSY_FLAG = 0x80, SYNC_ONES = 5, FRAME_BITS = 16, LEAST_BIT_TIME = 600, GLASS_ROWS = 32 };
enum memory { TEXT, GLYPHS, GRAPHICS };

struct st7920 {
    uint8_t gdram[64][32], ddram[128], cgram[128];
    enum memory memory;
    unsigned row, word, scroll;
    bool low_byte, row_given;
    bool extended, graphics, standby, scroll_selected, four_bit, mid_byte, spoiled;
    uint8_t first_nibble;
    /* The serial bus: the bits since the last sync, which counts from -3, and its RS. */
    unsigned ones, shifter;
    int bits;
    bool framed, rs;
};

LCD_SIM_STATE(st7920)

static void blank_if(struct lcd_sim *sim, const struct lcd_sim_chip *chip, bool goes_out)
{
    sim->counts.blanks += chip->on && goes_out;
}

static void execute_basic(struct lcd_sim *sim, struct lcd_sim_chip *chip, unsigned code)
{
    struct st7920 *state = state_of(chip);
    if (code >= 0x40 || code <= 0x03) { /* an address, home or clear */
        state->memory = code >> 6 == 1 ? GLYPHS : TEXT;
        state->word = code >= 0x40 ? code % 64 : 0;
    } else if (code >> 3 == 1) { /* 00001dcb */
        lcd_sim_switch_display(sim, chip, code & 4);
    }
    if (code == 0x01)
        memset(state->ddram, ' ', sizeof state->ddram);
}

static void execute_extended(struct lcd_sim *sim, struct lcd_sim_chip *chip, unsigned code,
                             bool row_given)
{
    struct st7920 *state = state_of(chip);
    if (code >= 0x80) {
        state->memory = GRAPHICS;
        state->row = row_given ? state->row : code % 64;
        state->word = row_given ? code % 16 : state->word % 16;
        state->row_given = !row_given;
    } else if (code >= 0x40) {
        state->scroll = state->scroll_selected ? code % 64 : state->scroll;
    } else if (code >> 1 == 1) { /* 0000001s */
        state->scroll_selected = code & 1;
    } else if (code == 0x01) {
        blank_if(sim, chip, true);
        state->standby = true;
    } else if (code >> 2 != 1) { /* 000001rr inverts a line of text, which is not modelled */
        sim->counts.broken[LCD_RULE_UNDEFINED_INSTRUCTION]++;
    }
}

/* Returns how long it takes. */
static lcd_ns execute(struct lcd_sim *sim, struct lcd_sim_chip *chip, unsigned code)
{
    struct st7920 *state = state_of(chip);
    bool row_given = state->row_given, extended = state->extended;
    state->row_given = state->low_byte = state->standby = false;
    if (code >> 5 == 1) { /* 001d.eg. */
        blank_if(sim, chip, extended && state->graphics && !(code & 2));
        state->graphics = extended ? code & 2 : state->graphics;
        state->extended = code & 4;
        state->four_bit = !(code & 16) && !sim->spec.serial;
    } else if (extended) {
        execute_extended(sim, chip, code, row_given);
    } else if (code != 0) {
        execute_basic(sim, chip, code);
    }
    return code == 0x01 && !extended ? sim->spec.timing.clear : sim->spec.timing.busy;
}

static void transfer(struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    struct st7920 *state = state_of(chip);
    bool graphics = state->memory == GRAPHICS;
    uint8_t *text = state->memory == TEXT ? state->ddram : state->cgram;
    uint8_t *byte =
        &(graphics ? state->gdram[state->row] : text)[2 * state->word + state->low_byte];
    if (pulse.reading)
        chip->output_register = *byte;
    else
        *byte = pulse.data;
    state->word = (state->word + state->low_byte) % (graphics ? 16 : 64);
    state->low_byte = !state->low_byte;
    state->row_given = false;
}

static uint8_t output(const struct lcd_sim *sim, const struct lcd_sim_chip *chip, bool rs)
{
    const struct st7920 *state = state_in(chip);
    unsigned status = state->word | (lcd_sim_is_busy(sim, chip) ? BUSY_FLAG : 0);
    unsigned byte = rs ? chip->output_register : status;
    if (!state->four_bit)
        return (uint8_t)byte;
    return (uint8_t)((state->mid_byte ? byte << 4 : byte) | 0x0F); /* DB0-DB3 are only pulled up */
}

static void latch(struct lcd_sim *sim, struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    struct st7920 *state = state_of(chip);
    bool status_read = pulse.reading && !pulse.rs, lost = pulse.too_soon && !status_read;
    if (!(sim->pins & LCD_BIT(LCD_RST))) {
        sim->counts.broken[LCD_RULE_WHILE_RESET] += !status_read;
        return;
    }
    sim->counts.broken[LCD_RULE_WHILE_BUSY] += lost;
    state->mid_byte = state->four_bit && !state->mid_byte;
    if (state->mid_byte) {
        state->first_nibble = pulse.data & 0xF0;
        state->spoiled = lost;
    } else if (!status_read && !lost && !(state->four_bit && state->spoiled)) {
        pulse.data = state->four_bit ? state->first_nibble | pulse.data >> 4 : pulse.data;
        if (pulse.rs)
            transfer(chip, pulse);
        lcd_sim_occupy(sim, chip,
                       pulse.rs ? sim->spec.timing.busy : execute(sim, chip, pulse.data));
    }
}

/* Five ones, R/W, RS and a zero; then for each byte hhhh0000 llll0000. */
static void shift_in(struct lcd_sim *sim, struct lcd_sim_chip *chip, bool bit, lcd_ns bit_time)
{
    struct st7920 *state = state_of(chip);
    bool heard = sim->pins & LCD_BIT(LCD_CS);
    sim->counts.broken[LCD_RULE_E_CYCLE] += heard && bit_time < LEAST_BIT_TIME;
    state->ones = heard && bit ? state->ones + 1 : 0;
    state->shifter = state->shifter << 1 | bit;
    state->framed = heard && (state->framed || state->ones >= SYNC_ONES);
    state->bits = state->ones >= SYNC_ONES || !state->framed ? -3 : state->bits + 1;
    if (state->bits == 0)
        state->rs = state->shifter & 2;
    if (state->bits == FRAME_BITS) {
        state->bits = 0;
        lcd_sim_take_byte(sim, state->rs,
                          (uint8_t)((state->shifter >> 8 & 0xF0) | (state->shifter >> 4 & 0x0F)));
    }
}

static bool selected(const struct lcd_sim *sim, int chip)
{
    (void)chip;
    return !sim->spec.serial && sim->pins & LCD_BIT(LCD_CS1);
}

/* All but its memories. */
static void reset(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    const size_t registers = offsetof(struct st7920, memory);
    lcd_sim_switch_display(sim, chip, false);
    memset((uint8_t *)state_of(chip) + registers, 0, sizeof(struct st7920) - registers);
}

static void scramble(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    lcd_sim_fill_with_noise(sim, state_of(chip), offsetof(struct st7920, memory));
}

/* `x` runs along a whole row of RAM. Text is laid over the graphics by exclusive or. */
static bool shows(const struct st7920 *state, unsigned x, unsigned y)
{
    unsigned row = (y + state->scroll) % 64;
    bool dot = state->graphics && state->gdram[row][x / 8] << x % 8 & 0x80;
    bool inside = x % 8 < 7 && row % 16 >= 2 && row % 16 <= 13;
    bool edge = x % 8 == 0 || x % 8 == 6 || row % 16 == 2 || row % 16 == 13;
    return dot != (inside && edge && state->ddram[row / 16 * 32 + x / 8] != ' ');
}

static void describe(const struct lcd_sim *sim, const struct lcd_sim_chip *chip,
                     const struct lcd_sim_form *form)
{
    const struct st7920 *state = state_in(chip);
    uint8_t glass[256 * GLASS_ROWS / 8] = {0};
    unsigned width = (unsigned)sim->spec.width, height = (unsigned)sim->spec.height;
    size_t size = (size_t)width * height / 8;
    size = size <= sizeof glass && height % GLASS_ROWS == 0 ? size : 0;
    for (unsigned y = 0; y < height && size > 0 && chip->on && !state->standby; y++)
        for (unsigned x = 0; x < width; x++)
            glass[y / 8 * width + x] |=
                (uint8_t)(shows(state, y / GLASS_ROWS * width + x, y % GLASS_ROWS) << y % 8);
    form->bytes(form->reader, "glass", glass, size);
    form->bytes(form->reader, "gdram", state->gdram, sizeof state->gdram);
    form->bytes(form->reader, "ddram", state->ddram, sizeof state->ddram);
    form->number(form->reader, "row", state->row);
    form->number(form->reader, "word", state->word);
    form->number(form->reader, "scroll", state->scroll);
    form->flag(form->reader, "extended", state->extended);
    form->flag(form->reader, "graphics", state->graphics);
    form->flag(form->reader, "four_bit", state->four_bit);
    form->flag(form->reader, "mid_byte", state->mid_byte);
}

const struct lcd_sim_model lcd_sim_st7920_model = {
    .most_chips = 1,
    .pulled_up = LCD_DATA | LCD_BIT(LCD_RS) | LCD_BIT(LCD_RW) | LCD_BIT(LCD_RST),
    .selected = selected,
    .power_on = reset,
    .scramble = scramble,
    .reset = reset,
    .output = output,
    .latch = latch,
    .shift_in = shift_in,
    .describe = describe,
};
