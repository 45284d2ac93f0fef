/* One HD44780, or two with an E each. A cell's place is 80 times its chip, plus its index. */
#include "controller/hd44780/plan.h"
#include "controller/hd44780/relatives.h"
#include "controller/hd44780/wake.h"
#include "controller/list.h"
#include "panel/panel.h"

#include <string.h>

enum { PLACES = LCD_HD44780_MAX_CHIPS * LCD_HD44780_CELLS };

/* What the driver needs of each relative, beyond its `synchronise`. */
struct kin {
    void (*set_function)(struct lcd_bus *bus);
    lcd_ns warm_up; /* from `synchronise` until it can show anything */
    bool lines_apart;
};

struct lcd_hd44780 {
    struct lcd_panel panel;
    struct lcd_hd44780_layout layout;
    struct lcd_hd44780_frame frame;
    struct lcd_hd44780_chip shadow[LCD_HD44780_MAX_CHIPS];
    uint8_t places[PLACES];
};

static const struct kin *kin_of(const struct lcd_panel *panel)
{
    return panel->controller->own;
}

static void set_modes(struct lcd_hd44780 *hd44780)
{
    struct lcd_bus *bus = hd44780->panel.bus;
    unsigned chips = lcd_bus_all_chips(bus);
    lcd_bus_write(bus, chips, false, LCD_HD44780_ENTRY_MODE | LCD_HD44780_INCREMENT);
    lcd_bus_write(bus, chips, false, LCD_HD44780_HOME); /* undoes a shift of the display */
    for (int chip = 0; chip < LCD_HD44780_MAX_CHIPS; chip++)
        hd44780->shadow[chip].at = hd44780->shadow[chip].control = LCD_UNKNOWN;
}

/* Puts the address at the cursor, or else at cell 1, whose nibbles differ for is_in_step(). */
static void park(struct lcd_hd44780 *hd44780, int index)
{
    struct lcd_hd44780_chip *chip = &hd44780->shadow[index];
    bool has_cursor = hd44780->frame.cursor && hd44780->frame.cursor_chip == index;
    chip->in_cgram = false;
    chip->at = has_cursor ? hd44780->frame.cursor_cell : 1;
    unsigned address = lcd_hd44780_address(&hd44780->layout, chip->at);
    lcd_bus_write(hd44780->panel.bus, 1U << index, false,
                  (uint8_t)(LCD_HD44780_SET_DDRAM | address));
}

static void doubt_modes(struct lcd_panel *panel)
{
    struct lcd_hd44780 *hd44780 = (struct lcd_hd44780 *)panel;
    kin_of(panel)->set_function(panel->bus);
    set_modes(hd44780);
    for (int index = 0; index < hd44780->layout.chips; index++)
        park(hd44780, index);
}

static void restore(struct lcd_panel *panel)
{
    struct lcd_hd44780 *hd44780 = (struct lcd_hd44780 *)panel;
    bool cleared = panel->bus->in_step && panel->bus->cleared;
    for (struct lcd_hd44780_chip *chip = hd44780->shadow;
         chip < hd44780->shadow + LCD_HD44780_MAX_CHIPS; chip++) {
        for (int cell = 0; cell < LCD_HD44780_CELLS; cell++)
            chip->cells[cell] = cleared ? ' ' : LCD_UNKNOWN;
        memset(chip->cgram, LCD_UNKNOWN, sizeof chip->cgram);
    }
    if (!panel->bus->in_step)
        panel->controller->synchronise(panel->bus);
    if (kin_of(panel)->warm_up > 0)
        lcd_bus_settle(panel->bus, kin_of(panel)->warm_up);
    set_modes(hd44780);
}

static void plan_frame(struct lcd_panel *panel, struct lcd_plan *plan)
{
    struct lcd_hd44780 *hd44780 = (struct lcd_hd44780 *)panel;
    hd44780->frame.on = panel->on;
    lcd_hd44780_plan(hd44780->shadow, &hd44780->frame, &hd44780->layout, plan);
}

/* A controller that has lost step or power would take our addresses for other instructions, so
 * this only reads. */
static bool is_in_step(struct lcd_hd44780 *hd44780, int index, char *difference)
{
    struct lcd_bus *bus = hd44780->panel.bus;
    const struct lcd_hd44780_chip *chip = &hd44780->shadow[index];
    lcd_bus_settle(bus, bus->config.timing.busy); /* the counter moves after the flag clears */
    unsigned status = lcd_bus_read(bus, index, false);
    /* Where the counter goes at the end of CGRAM or of a single line is not certain. */
    bool foreseen = !bus->disturbed && !chip->in_cgram && chip->at > 0;
    if (!(status & LCD_STATUS_BUSY) &&
        (!foreseen || status == lcd_hd44780_address(&hd44780->layout, chip->at)))
        return true;
    snprintf(difference, LCD_DIFFERENCE_SIZE,
             "controller %d is busy or out of step (status 0x%02X)", index + 1, status);
    return false;
}

static bool ram_matches(struct lcd_hd44780 *hd44780, int index, bool in_cgram, char *difference)
{
    struct lcd_bus *bus = hd44780->panel.bus;
    const struct lcd_hd44780_layout *layout = &hd44780->layout;
    const uint8_t *sent = in_cgram ? hd44780->frame.cgram : hd44780->frame.cells[index];
    unsigned slots = lcd_hd44780_slots_shown(&hd44780->frame, layout);
    bool reading = false;
    for (int at = 0; at < (in_cgram ? LCD_HD44780_CGRAM : LCD_HD44780_CELLS); at++) {
        bool shown =
            in_cgram ? slots >> at / LCD_HD44780_GLYPH_ROWS & 1 : layout->visible[index][at];
        unsigned address = in_cgram ? (unsigned)at : lcd_hd44780_address(layout, at);
        reading = reading && (in_cgram || lcd_hd44780_runs_into(layout, at));
        if (shown && !reading)
            lcd_bus_write(
                bus, 1U << index, false,
                (uint8_t)(address | (in_cgram ? LCD_HD44780_SET_CGRAM : LCD_HD44780_SET_DDRAM)));
        reading = shown;
        if (!shown)
            continue;
        unsigned found =
            lcd_bus_read(bus, index, true) & (in_cgram ? LCD_HD44780_GLYPH_DOTS : 0xFF);
        if (found != sent[at]) {
            snprintf(difference, LCD_DIFFERENCE_SIZE,
                     "controller %d, %s address 0x%02X holds 0x%02X, not 0x%02X", index + 1,
                     in_cgram ? "CGRAM" : "DDRAM", address, found, sent[at]);
            return false;
        }
    }
    return true;
}

static bool matches(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE])
{
    struct lcd_hd44780 *hd44780 = (struct lcd_hd44780 *)panel;
    if (panel->bus->disturbed && lcd_bus_is_four_bit(panel->bus))
        panel->controller->synchronise(panel->bus);
    for (int index = 0; index < hd44780->layout.chips; index++) {
        if (!is_in_step(hd44780, index, difference) ||
            !ram_matches(hd44780, index, true, difference) ||
            !ram_matches(hd44780, index, false, difference))
            return false;
        park(hd44780, index);
    }
    return true;
}

static bool init(struct lcd_panel *panel, const struct lcd_glass *glass)
{
    struct lcd_hd44780 *hd44780 = (struct lcd_hd44780 *)panel;
    struct lcd_hd44780_layout *layout = &hd44780->layout;
    layout->chips = panel->bus->config.chips;
    layout->function = panel->bus->config.mode & LCD_HD44780_TWO_LINES;
    layout->lines_apart = kin_of(panel)->lines_apart;
    memset(hd44780->frame.cells, ' ', sizeof hd44780->frame.cells);
    for (int cell = 0; cell < glass->width * glass->height; cell++) {
        if (cell == PLACES || glass->places[cell] >= layout->chips * LCD_HD44780_CELLS)
            return false;
        int place = hd44780->places[cell] = glass->places[cell];
        layout->visible[place / LCD_HD44780_CELLS][place % LCD_HD44780_CELLS] = true;
    }
    return true;
}

static void load_cell(struct lcd_panel *panel, int cell, uint8_t code)
{
    struct lcd_hd44780 *hd44780 = (struct lcd_hd44780 *)panel;
    int place = hd44780->places[cell];
    hd44780->frame.cells[place / LCD_HD44780_CELLS][place % LCD_HD44780_CELLS] = code;
}

static void load_glyph(struct lcd_panel *panel, int slot, const uint8_t rows[LCD_GLYPH_ROWS])
{
    uint8_t *cgram = ((struct lcd_hd44780 *)panel)->frame.cgram;
    for (int row = 0; row < LCD_GLYPH_ROWS; row++)
        cgram[slot * LCD_GLYPH_ROWS + row] = rows[row] & LCD_HD44780_GLYPH_DOTS;
}

static void load_cursor(struct lcd_panel *panel, int cell, unsigned style)
{
    struct lcd_hd44780 *hd44780 = (struct lcd_hd44780 *)panel;
    hd44780->frame.cursor = style;
    hd44780->frame.cursor_chip = hd44780->places[cell] / LCD_HD44780_CELLS;
    hd44780->frame.cursor_cell = hd44780->places[cell] % LCD_HD44780_CELLS;
}

#define FAMILY_HABITS                                                                              \
    .most_chips = LCD_HD44780_MAX_CHIPS, .strobe_each = true, .suspects = "DB7, R/W, E"
#define FAMILY_DRIVER                                                                              \
    .size = sizeof(struct lcd_hd44780), .init = init, .restore = restore,                          \
    .doubt_modes = doubt_modes, .plan = plan_frame, .matches = matches, .load_cell = load_cell,    \
    .load_glyph = load_glyph, .load_cursor = load_cursor

const struct lcd_controller lcd_hd44780_controller = {
    .habits = {FAMILY_HABITS, .wake = LCD_HD44780_POWER_ON, .cold_pulses = 4,
               .cold_time = LCD_HD44780_FIRST_WAKE, .slow_below = LCD_HD44780_ENTRY_MODE},
    .synchronise = lcd_hd44780_synchronise,
    .own = &(const struct kin){.set_function = lcd_hd44780_set_function},
    FAMILY_DRIVER,
};

const struct lcd_controller lcd_ws0010_controller = {
    .habits = {FAMILY_HABITS, .wake = LCD_WS0010_POWER_ON, .slow_below = LCD_HD44780_HOME},
    .synchronise = lcd_ws0010_synchronise,
    /* Its datasheet gives its lines as both 40 and 64 cells long. */
    .own = &(const struct kin){.set_function = lcd_ws0010_set_function, .lines_apart = true},
    FAMILY_DRIVER,
};

const struct lcd_controller lcd_st7032_controller = {
    .habits = {FAMILY_HABITS, .wake = LCD_HD44780_POWER_ON, .slow_below = LCD_HD44780_ENTRY_MODE},
    .synchronise = lcd_st7032_synchronise,
    .own = &(const struct kin){.set_function = lcd_st7032_set_function,
                               .warm_up = LCD_ST7032_FOLLOWER_TIME},
    FAMILY_DRIVER,
};
