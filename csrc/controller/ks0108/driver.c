/* One to three KS0108s, side by side. */
#include "controller/ks0108/plan.h"
#include "controller/list.h"
#include "panel/panel.h"

struct lcd_ks0108 {
    struct lcd_panel panel;
    struct lcd_ks0108_frame frame;
    struct lcd_ks0108_shadow shadow;
};

static void forget_addresses(struct lcd_ks0108 *ks0108)
{
    for (int chip = 0; chip < LCD_MAX_CHIPS; chip++)
        ks0108->shadow.chips[chip].page = ks0108->shadow.chips[chip].column = LCD_UNKNOWN;
}

static void doubt_modes(struct lcd_panel *panel)
{
    struct lcd_ks0108 *ks0108 = (struct lcd_ks0108 *)panel;
    ks0108->shadow.modes_known = false;
    forget_addresses(ks0108);
}

static void restore(struct lcd_panel *panel)
{
    ((struct lcd_ks0108 *)panel)->shadow.ram_known = false;
    doubt_modes(panel);
}

static void plan_frame(struct lcd_panel *panel, struct lcd_plan *plan)
{
    struct lcd_ks0108 *ks0108 = (struct lcd_ks0108 *)panel;
    const struct lcd_bus *bus = panel->bus;
    /* Changing chip takes one more call, and saves the wait. */
    struct lcd_ks0108_strategy strategy = {
        .chips = bus->config.chips,
        .broadcast = lcd_bus_can_select(bus, lcd_bus_all_chips(bus)),
        .interleave = bus->call_time < bus->config.timing.busy,
    };
    ks0108->frame.on = panel->on;
    lcd_ks0108_plan(&ks0108->shadow, &ks0108->frame, strategy, plan);
}

static bool page_matches(struct lcd_ks0108 *ks0108, int chip, int page, char *difference)
{
    struct lcd_bus *bus = ks0108->panel.bus;
    lcd_bus_write(bus, 1U << chip, false, (uint8_t)(LCD_KS0108_SET_PAGE | page));
    lcd_bus_write(bus, 1U << chip, false, LCD_KS0108_SET_COLUMN);
    lcd_bus_read(bus, chip, true); /* the dummy read that loads the output register */
    for (int column = 0; column < LCD_KS0108_COLUMNS; column++) {
        unsigned found = lcd_bus_read(bus, chip, true);
        unsigned sent = lcd_column_byte(ks0108->shadow.chips[chip].ram[column], page);
        if (found != sent) {
            snprintf(difference, LCD_DIFFERENCE_SIZE,
                     "chip %d, page %d, column %d holds 0x%02X, not 0x%02X", chip + 1, page, column,
                     found, sent);
            return false;
        }
    }
    return true;
}

static bool matches(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE])
{
    struct lcd_ks0108 *ks0108 = (struct lcd_ks0108 *)panel;
    forget_addresses(ks0108);
    for (int chip = 0; chip < panel->bus->config.chips; chip++) {
        lcd_bus_await(panel->bus, chip);
        unsigned status = lcd_bus_read(panel->bus, chip, false);
        bool on = !(status & LCD_KS0108_STATUS_OFF), in_reset = status & LCD_KS0108_STATUS_RESET;
        if (in_reset || on != ks0108->shadow.on) {
            const char *state = on ? "on" : "off";
            snprintf(difference, LCD_DIFFERENCE_SIZE, "chip %d is %s", chip + 1,
                     in_reset ? "in reset" : state);
            return false;
        }
        for (int page = 0; page < LCD_KS0108_PAGES; page++)
            if (!page_matches(ks0108, chip, page, difference))
                return false;
    }
    return true;
}

static bool init(struct lcd_panel *panel, const struct lcd_glass *glass)
{
    return glass->width == panel->bus->config.chips * LCD_KS0108_COLUMNS &&
           glass->height == LCD_KS0108_ROWS;
}

static void load_dots(struct lcd_panel *panel, const uint8_t *bytes)
{
    lcd_ks0108_frame_load(&((struct lcd_ks0108 *)panel)->frame, bytes, panel->bus->config.chips);
}

static void remember(const struct lcd_panel *panel, uint8_t memo[LCD_MEMO_SIZE])
{
    for (int chip = 0; chip < LCD_MAX_CHIPS; chip++)
        memo[chip] = (uint8_t)((const struct lcd_ks0108 *)panel)->shadow.chips[chip].start_line;
}

static void resume(struct lcd_panel *panel, const uint8_t memo[LCD_MEMO_SIZE])
{
    for (int chip = 0; chip < LCD_MAX_CHIPS; chip++)
        ((struct lcd_ks0108 *)panel)->shadow.chips[chip].start_line = memo[chip] % LCD_KS0108_ROWS;
}

const struct lcd_controller lcd_ks0108_controller = {
    .habits = {.most_chips = LCD_MAX_CHIPS,
               /* A slowly rising RST is reported to outlast the status bit, so this is waited. */
               .wake = 5 * LCD_MS,
               .suspects = "DB7, R/W, E, RST, the selects"},
    .size = sizeof(struct lcd_ks0108),
    .init = init,
    .restore = restore,
    .doubt_modes = doubt_modes,
    .plan = plan_frame,
    .matches = matches,
    .load_dots = load_dots,
    .remember = remember,
    .resume = resume,
};
