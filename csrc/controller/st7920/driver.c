/* An ST7920, which rests in its extended instruction set, with its graphics on and its text blank.
 *
 * Every function set carries the graphics bit, even where that set has none. So nothing here
 * blanks a healthy glass. */
#include "base/range.h"
#include "controller/list.h"
#include "controller/st7920/plan.h"
#include "panel/panel.h"

/* From the start-up chart. */
#define POWER_ON (40 * LCD_MS)
#define START_UP_PAUSE (110 * LCD_US)
#define START_UP_CLEAR (10 * LCD_MS)

enum { FUNCTION_SET = 0x20, EIGHT_BIT = 0x10, EXTENDED = 0x04, BASIC = 0, GRAPHICS_ON = 0x02 };
/* The basic set */
enum { CLEAR = 0x01, HOME = 0x02, MOVE_RIGHT = 0x06, DISPLAY_CONTROL = 0x08, DISPLAY_ON = 0x04 };
/* The extended set */
enum { SCROLL_SELECT = 0x02, SCROLL_ENABLE = 0x01, SET_SCROLL = 0x40 };
/* The serial bus */

enum { CHIP = 1, TEXT_SHOWN = 64, FOLDED_WIDTH = 128 };

struct lcd_st7920 {
    struct lcd_panel panel;
    struct lcd_st7920_ram frame;
    struct lcd_st7920_shadow shadow;
    bool on;
    bool graphics_owed; /* they come on last, so that a cold chip's noise is never seen */
};

static unsigned function_set(const struct lcd_bus *bus, unsigned set)
{
    return FUNCTION_SET | (lcd_bus_is_four_bit(bus) ? 0 : EIGHT_BIT) | set | GRAPHICS_ON;
}

static unsigned display_control(const struct lcd_panel *panel)
{
    return DISPLAY_CONTROL | (panel->on ? DISPLAY_ON : 0);
}

static void instruct(struct lcd_bus *bus, unsigned code)
{
    lcd_bus_write(bus, CHIP, false, (uint8_t)code);
}

/* Ends in the basic set. A 4-bit bus in step takes the first two pulses as 0x33. */
static void synchronise(struct lcd_bus *bus)
{
    const uint8_t wake = FUNCTION_SET | EIGHT_BIT | GRAPHICS_ON;
    lcd_ns pause = lcd_max(START_UP_PAUSE, bus->config.timing.busy);
    lcd_bus_pulse(bus, CHIP, false, wake, lcd_max(pause, bus->config.timing.clear));
    lcd_bus_pulse(bus, CHIP, false, wake, pause);
    lcd_bus_pulse(bus, CHIP, false, wake, pause);
    if (lcd_bus_is_four_bit(bus))
        lcd_bus_pulse(bus, CHIP, false, FUNCTION_SET, pause);
    instruct(bus, function_set(bus, BASIC));
}

/* From the basic set. A clear blanks the text, and leaves the graphics. */
static void set_modes(struct lcd_st7920 *st7920, bool clear)
{
    struct lcd_bus *bus = st7920->panel.bus;
    instruct(bus, display_control(&st7920->panel));
    lcd_bus_settle(bus, START_UP_PAUSE);
    instruct(bus, clear ? CLEAR : HOME);
    lcd_bus_settle(bus, clear ? lcd_max(START_UP_CLEAR - bus->config.timing.clear, 0) : 0);
    instruct(bus, MOVE_RIGHT);
    instruct(bus, function_set(bus, EXTENDED));
    instruct(bus, SCROLL_SELECT | SCROLL_ENABLE);
    instruct(bus, SET_SCROLL);
    instruct(bus, SCROLL_SELECT);
    st7920->on = st7920->panel.on;
    st7920->graphics_owed = true;
}

static void doubt_modes(struct lcd_panel *panel)
{
    instruct(panel->bus, function_set(panel->bus, BASIC));
    set_modes((struct lcd_st7920 *)panel, false);
}

static void restore(struct lcd_panel *panel)
{
    ((struct lcd_st7920 *)panel)->shadow.known = false;
    synchronise(panel->bus);
    set_modes((struct lcd_st7920 *)panel, true);
}

static void plan_frame(struct lcd_panel *panel, struct lcd_plan *plan)
{
    struct lcd_st7920 *st7920 = (struct lcd_st7920 *)panel;
    plan->count = 0;
    lcd_st7920_plan(&st7920->shadow, &st7920->frame, plan);
    if (st7920->graphics_owed)
        lcd_st7920_add(plan, false, function_set(panel->bus, EXTENDED));
    if (st7920->on != panel->on) {
        lcd_st7920_add(plan, false, function_set(panel->bus, BASIC));
        lcd_st7920_add(plan, false, display_control(panel));
        lcd_st7920_add(plan, false, function_set(panel->bus, EXTENDED));
    }
    st7920->on = panel->on;
    st7920->graphics_owed = false;
}

static void start_reading(struct lcd_bus *bus)
{
    instruct(bus, LCD_ST7920_SET_ADDRESS);
    lcd_bus_read(bus, 0, true); /* the dummy read that loads the output register */
}

static bool row_matches(struct lcd_st7920 *st7920, int row, char *difference)
{
    struct lcd_bus *bus = st7920->panel.bus;
    instruct(bus, LCD_ST7920_SET_ADDRESS | (unsigned)row);
    start_reading(bus);
    for (int index = 0; index < st7920->shadow.words_shown; index++) {
        unsigned found = (unsigned)lcd_bus_read(bus, 0, true) << 8;
        unsigned sent = st7920->shadow.ram.words[row][index];
        found |= lcd_bus_read(bus, 0, true);
        if (found != sent) {
            snprintf(difference, LCD_DIFFERENCE_SIZE, "row %d, word %d holds 0x%04X, not 0x%04X",
                     row, index, found, sent);
            return false;
        }
    }
    return true;
}

static bool text_is_blank(struct lcd_bus *bus, char *difference)
{
    instruct(bus, function_set(bus, BASIC));
    start_reading(bus);
    for (int at = 0; at < TEXT_SHOWN; at++) {
        unsigned found = lcd_bus_read(bus, 0, true);
        if (found != ' ') {
            snprintf(difference, LCD_DIFFERENCE_SIZE, "its text holds 0x%02X at %d", found, at);
            return false;
        }
    }
    instruct(bus, function_set(bus, EXTENDED));
    return true;
}

static bool matches(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE])
{
    struct lcd_bus *bus = panel->bus;
    if (bus->disturbed) {
        synchronise(bus);
        instruct(bus, function_set(bus, EXTENDED));
    }
    for (int row = 0; row < LCD_ST7920_ROWS; row++)
        if (!row_matches((struct lcd_st7920 *)panel, row, difference))
            return false;
    return text_is_blank(bus, difference);
}

static bool init(struct lcd_panel *panel, const struct lcd_glass *glass)
{
    bool folded = glass->width == FOLDED_WIDTH && glass->height == 2 * LCD_ST7920_ROWS;
    int words = (folded ? 2 : 1) * glass->width / LCD_ST7920_WORD_DOTS;
    ((struct lcd_st7920 *)panel)->shadow.words_shown = words;
    return folded || (glass->height == LCD_ST7920_ROWS &&
                      glass->width % LCD_ST7920_WORD_DOTS == 0 && words <= LCD_ST7920_WORDS);
}

static void load_dots(struct lcd_panel *panel, const uint8_t *bytes)
{
    lcd_st7920_load(&((struct lcd_st7920 *)panel)->frame, bytes, panel->width, panel->height);
}

const struct lcd_controller lcd_st7920_controller = {
    .habits = {.most_chips = 1,
               .wake = POWER_ON,
               .slow_below = HOME,
               .suspects = "DB7, R/W, E, RST, PSB"},
    .synchronise = synchronise,
    .size = sizeof(struct lcd_st7920),
    .init = init,
    .restore = restore,
    .doubt_modes = doubt_modes,
    .plan = plan_frame,
    .matches = matches,
    .load_dots = load_dots,
};
