/* An SSD1306, an SSD1309 and an SH1106, from the command tables of their datasheets, with a glass
 * that is wired to their pins as modules are. */
#include "sim/model.h"

enum { LINES = 64, PAGES = 8, WIDEST_RAM = 132, WIDEST_GLASS = 128, LONGEST_COMMAND = 8 };
enum { HORIZONTAL, VERTICAL, BY_PAGE };
enum { PINS_ALTERNATE = 0x10, PINS_SWAPPED = 0x20 };
enum { STATUS_OFF = 0x40, STATUS_IDENTITY = 0x06 };

/* What a reset sets. */
struct modes {
    unsigned addressing, column, page, first_column, last_column, first_page, last_page;
    unsigned start_line, offset, rows, row_pins, contrast;
    bool columns_backward, rows_backward, all_lit, inverse, scrolling, pump, own_reference;
    uint8_t command[LONGEST_COMMAND]; /* that is waiting for its arguments */
    unsigned received;
};

struct oled {
    uint8_t ram[PAGES][WIDEST_RAM];  /* by segment pin */
    bool written[PAGES][WIDEST_RAM]; /* since power, so that it is not noise */
    struct modes modes;
    bool awaits_reset, showed_noise;
    unsigned shifter, bits;
};

LCD_SIM_STATE(oled)

static bool is_sh1106(const struct lcd_sim *sim)
{
    return sim->spec.model == &lcd_sim_sh1106_model;
}

static bool is_ssd1309(const struct lcd_sim *sim)
{
    return sim->spec.model == &lcd_sim_ssd1309_model;
}

static unsigned ram_width(const struct lcd_sim *sim)
{
    return is_sh1106(sim) ? 132 : 128;
}

/* The glass of 72 by 40 has no resistor to set its current. */
static bool glows(const struct lcd_sim *sim, const struct lcd_sim_chip *chip)
{
    const struct modes *modes = &state_in(chip)->modes;
    return chip->on && modes->pump && (modes->own_reference || sim->spec.width != 72);
}

/* The line of RAM that a row of the glass shows, or -1 if its pin is not driven. */
static int line_at(const struct lcd_sim *sim, const struct modes *modes, unsigned y)
{
    bool narrow = sim->spec.width > 2 * sim->spec.height;
    bool wired_alternate = sim->spec.row_pins ? sim->spec.row_pins & PINS_ALTERNATE : !narrow;
    unsigned from_foot = (unsigned)sim->spec.height - 1 - y;
    unsigned pin = wired_alternate ? from_foot % 2 * 32 + from_foot / 2 : from_foot;
    if (modes->row_pins & PINS_SWAPPED)
        pin ^= 32;
    unsigned place = modes->row_pins & PINS_ALTERNATE ? pin % 32 * 2 + pin / 32 : pin;
    if (modes->rows_backward)
        place = LINES + modes->rows - 1 - place;
    unsigned row = (place + modes->offset) % LINES;
    return row < modes->rows ? (int)((row + modes->start_line) % LINES) : -1;
}

/* The segment pin of a column of the glass, which is usually in the middle of them. -1 if none. */
static int segment_at(const struct lcd_sim *sim, int x)
{
    int pins = (int)ram_width(sim);
    int first = sim->spec.first_column >= 0 ? sim->spec.first_column : (pins - sim->spec.width) / 2;
    return first >= 0 && first + x < pins ? pins - 1 - first - x : -1;
}

static bool fits(const struct lcd_sim *sim)
{
    return sim->spec.width <= WIDEST_GLASS && sim->spec.height <= LINES;
}

/* Fills in the page-major bytes of the glass, which are zero. Returns whether any dot is noise. */
static bool look(const struct lcd_sim *sim, const struct lcd_sim_chip *chip, uint8_t *glass)
{
    const struct oled *state = state_in(chip);
    const struct modes *modes = &state->modes;
    bool noise = false;
    if (!fits(sim) || !glows(sim, chip))
        return false;
    for (int y = 0; y < sim->spec.height; y++) {
        int line = line_at(sim, modes, (unsigned)y);
        for (int x = 0; x < sim->spec.width && line >= 0; x++) {
            int segment = segment_at(sim, x);
            if (segment < 0)
                continue;
            bool set = state->ram[line / 8][segment] >> line % 8 & 1;
            bool lit = modes->all_lit || set != modes->inverse;
            glass[y / 8 * sim->spec.width + x] |= (uint8_t)(lit << y % 8);
            noise = noise || !state->written[line / 8][segment];
        }
    }
    return noise;
}

static unsigned count_arguments(const struct lcd_sim *sim, unsigned code)
{
    bool solomon = !is_sh1106(sim), later = is_ssd1309(sim);
    switch (code) {
    case 0x81:
    case 0xA8:
    case 0xAD:
    case 0xD3:
    case 0xD5:
    case 0xD9:
    case 0xDA:
    case 0xDB:
        return 1;
    case 0x20:
        return solomon;
    case 0x23:
    case 0x8D:
    case 0xD6:
        return solomon && !later;
    case 0xFD:
        return later;
    case 0x21:
    case 0x22:
    case 0xA3:
        return solomon ? 2 : 0;
    case 0x26:
    case 0x27:
        return solomon ? (later ? 7 : 6) : 0;
    case 0x29:
    case 0x2A:
        return solomon ? (later ? 7 : 5) : 0;
    default:
        return 0;
    }
}

/* These three return whether the chip has the command. */

static bool execute_solomon(struct lcd_sim *sim, struct modes *modes, const uint8_t *command)
{
    switch (command[0]) {
    case 0x20:
        if (command[1] % 4 <= BY_PAGE)
            modes->addressing = command[1] % 4;
        return true;
    case 0x21:
        modes->column = modes->first_column = command[1] % 128;
        modes->last_column = command[2] % 128;
        return true;
    case 0x22:
        modes->page = modes->first_page = command[1] % PAGES;
        modes->last_page = command[2] % PAGES;
        return true;
    case 0x2E:
    case 0x2F:
        modes->scrolling = command[0] & 1;
        return true;
    case 0x8D:
        modes->pump = is_ssd1309(sim) || command[1] & 0x04;
        return !is_ssd1309(sim);
    case 0xAD:
        modes->own_reference = command[1] & 0x10;
        return true;
    default: /* the rest only set up effects */
        return count_arguments(sim, command[0]) > 0;
    }
}

static bool execute_sh1106(struct modes *modes, const uint8_t *command)
{
    if (command[0] == 0xAD)
        modes->pump = command[1] == 0x8B;
    return command[0] == 0xAD || command[0] / 4 == 0x30 / 4; /* 30 to 33 set the pump's voltage */
}

static bool execute_common(struct lcd_sim *sim, struct lcd_sim_chip *chip, const uint8_t *command)
{
    struct modes *modes = &state_of(chip)->modes;
    unsigned code = command[0], argument = command[1];
    if (code <= 0x0F)
        modes->column = modes->column / 16 * 16 + code;
    else if (code <= 0x1F)
        modes->column = code % (is_sh1106(sim) ? 16 : 8) * 16 + modes->column % 16;
    else if (code >= 0x40 && code <= 0x7F)
        modes->start_line = code - 0x40;
    else if (code == 0x81)
        modes->contrast = argument;
    else if (code == 0xA0 || code == 0xA1)
        modes->columns_backward = code == 0xA1;
    else if (code == 0xA4 || code == 0xA5)
        modes->all_lit = code == 0xA5;
    else if (code == 0xA6 || code == 0xA7)
        modes->inverse = code == 0xA7;
    else if (code == 0xA8)
        modes->rows = argument % LINES + 1;
    else if (code == 0xAE || code == 0xAF)
        lcd_sim_switch_display(sim, chip, code == 0xAF);
    else if (code >= 0xB0 && code <= 0xB7)
        modes->page = code - 0xB0;
    else if (code == 0xC0 || code == 0xC8)
        modes->rows_backward = code == 0xC8;
    else if (code == 0xD3)
        modes->offset = argument % LINES;
    else if (code == 0xDA)
        modes->row_pins = is_sh1106(sim) ? argument & PINS_ALTERNATE : argument;
    else
        return code == 0xD5 || code == 0xD9 || code == 0xDB || code == 0xE3;
    return true;
}

static void take_command(struct lcd_sim *sim, struct lcd_sim_chip *chip, uint8_t byte)
{
    struct oled *state = state_of(chip);
    struct modes *modes = &state->modes;
    modes->command[modes->received++] = byte;
    if (modes->received <= count_arguments(sim, modes->command[0]))
        return;
    modes->received = 0;
    bool known = execute_common(sim, chip, modes->command) ||
                 (is_sh1106(sim) ? execute_sh1106(modes, modes->command)
                                 : execute_solomon(sim, modes, modes->command));
    sim->counts.broken[LCD_RULE_UNDEFINED_INSTRUCTION] += !known;
    bool only_seeks = modes->command[0] <= 0x1F || modes->command[0] >> 4 == 0xB;
    if (!only_seeks && !state->showed_noise) {
        uint8_t glass[PAGES * WIDEST_GLASS] = {0};
        state->showed_noise = look(sim, chip, glass);
    }
}

/* Returns whether it has gone round. */
static bool advance(unsigned *place, unsigned first, unsigned last)
{
    bool at_end = *place >= last;
    *place = at_end ? first : *place + 1;
    return at_end;
}

static unsigned segment_addressed(const struct lcd_sim *sim, const struct modes *modes)
{
    return modes->columns_backward ? ram_width(sim) - 1 - modes->column : modes->column;
}

/* The datasheets leave a write past the last column undefined. By people's reports, an SSD1306
 * starts the page again. */
static void take_data(struct lcd_sim *sim, struct oled *state, uint8_t byte)
{
    struct modes *modes = &state->modes;
    sim->counts.broken[LCD_RULE_WHILE_BUSY] += modes->scrolling;
    if (modes->column >= ram_width(sim)) {
        sim->counts.broken[LCD_RULE_UNDEFINED_INSTRUCTION]++;
        if (is_sh1106(sim))
            return;
        modes->column = 0;
    }
    state->ram[modes->page][segment_addressed(sim, modes)] = byte;
    state->written[modes->page][segment_addressed(sim, modes)] = true;
    if (modes->addressing == BY_PAGE) {
        modes->column++;
    } else if (modes->addressing == HORIZONTAL) {
        if (advance(&modes->column, modes->first_column, modes->last_column))
            advance(&modes->page, modes->first_page, modes->last_page);
    } else if (advance(&modes->page, modes->first_page, modes->last_page)) {
        advance(&modes->column, modes->first_column, modes->last_column);
    }
}

/* A board whose reset pin is on a line hears nothing until that has been pulsed. */
static bool selected(const struct lcd_sim *sim, int chip)
{
    return sim->pins & LCD_BIT(LCD_RST) && !state_in(&sim->chips[chip])->awaits_reset;
}

/* Only an SH1106 gives its RAM, and each read gives what the one before it fetched. */
static uint8_t output(const struct lcd_sim *sim, const struct lcd_sim_chip *chip, bool rs)
{
    if (rs && is_sh1106(sim))
        return chip->output_register;
    return STATUS_IDENTITY | (chip->on ? 0 : STATUS_OFF);
}

static void latch(struct lcd_sim *sim, struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse)
{
    struct oled *state = state_of(chip);
    struct modes *modes = &state->modes;
    if (!pulse.reading && pulse.rs) {
        take_data(sim, state, pulse.data);
    } else if (!pulse.reading) {
        take_command(sim, chip, pulse.data);
    } else if (pulse.rs && is_sh1106(sim) && modes->column < ram_width(sim)) {
        chip->output_register = state->ram[modes->page][segment_addressed(sim, modes)];
        modes->column++;
    }
}

/* D/C is sampled with the last bit of a byte. */
static void shift_in(struct lcd_sim *sim, struct lcd_sim_chip *chip, bool bit, lcd_ns bit_time)
{
    struct oled *state = state_of(chip);
    sim->counts.broken[LCD_RULE_E_CYCLE] += bit_time < (is_sh1106(sim) ? 250 : 100);
    state->shifter = state->shifter << 1 | bit;
    if (++state->bits % 8 == 0 && selected(sim, 0))
        lcd_sim_take_byte(sim, sim->pins & LCD_BIT(LCD_DC), (uint8_t)state->shifter);
}

static void reset(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    lcd_sim_switch_display(sim, chip, false);
    state_of(chip)->awaits_reset = false;
    state_of(chip)->modes = (struct modes){.addressing = BY_PAGE,
                                           .last_column = 127,
                                           .last_page = PAGES - 1,
                                           .rows = LINES,
                                           .row_pins = 0x12,
                                           .contrast = 0x7F,
                                           .pump = is_sh1106(sim) || is_ssd1309(sim)};
}

static void power_on(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    reset(sim, chip);
    state_of(chip)->awaits_reset = sim->spec.wires[LCD_RST] >= 0;
}

static void scramble(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    lcd_sim_fill_with_noise(sim, state_of(chip)->ram, sizeof state_of(chip)->ram);
}

/* The start of the longest command, whose arguments never come. */
static void stray(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    take_command(sim, chip, is_sh1106(sim) ? 0xA8 : 0x27);
}

static void upset(struct lcd_sim *sim, struct lcd_sim_chip *chip)
{
    struct modes *modes = &state_of(chip)->modes;
    modes->columns_backward = modes->rows_backward = modes->own_reference = false;
    modes->inverse = modes->all_lit = true;
    modes->start_line = 13;
    modes->offset = 5;
    modes->rows = 20;
    modes->row_pins ^= PINS_ALTERNATE;
    modes->contrast = 0;
    modes->pump = is_ssd1309(sim);
    if (is_sh1106(sim))
        return;
    modes->addressing = VERTICAL;
    modes->first_column = modes->last_column = 70;
    modes->first_page = modes->last_page = 5;
    modes->scrolling = true;
}

static void describe(const struct lcd_sim *sim, const struct lcd_sim_chip *chip,
                     const struct lcd_sim_form *form)
{
    const struct oled *state = state_in(chip);
    uint8_t glass[PAGES * WIDEST_GLASS] = {0};
    look(sim, chip, glass);
    size_t size = fits(sim) ? (size_t)(sim->spec.width * ((sim->spec.height + 7) / 8)) : 0;
    form->bytes(form->reader, "glass", glass, size);
    form->number(form->reader, "page", state->modes.page);
    form->number(form->reader, "column", state->modes.column);
    form->number(form->reader, "start_line", state->modes.start_line);
    form->number(form->reader, "contrast", state->modes.contrast);
    form->flag(form->reader, "glows", glows(sim, chip));
    form->flag(form->reader, "scrolling", state->modes.scrolling);
    form->flag(form->reader, "showed_noise", state->showed_noise);
}

#define FAMILY                                                                                     \
    .most_chips = 1, .answers_i2c = true, .pulled_up = LCD_BIT(LCD_RST), .selected = selected,     \
    .power_on = power_on, .scramble = scramble, .reset = reset, .output = output, .latch = latch,  \
    .shift_in = shift_in, .stray = stray, .upset = upset, .describe = describe

const struct lcd_sim_model lcd_sim_ssd1306_model = {FAMILY};
const struct lcd_sim_model lcd_sim_ssd1309_model = {FAMILY};
const struct lcd_sim_model lcd_sim_sh1106_model = {FAMILY};
