/* An SSD1306, an SSD1309 or an SH1106.
 *
 * A board with no reset pin keeps all that the last program left, so every mode is set. Those that
 * decide where a byte lands go before the picture. Those that decide what is seen go after it, so
 * that the noise in RAM never is. None of them disturbs a glass that is already right. */
#include "controller/list.h"
#include "controller/ssd1306/codes.h"
#include "controller/ssd1306/plan.h"
#include "panel/panel.h"

#include <string.h>

/* Of the bus's `mode`. */
enum { ALTERNATE_ROW_PINS = 0x01, NEEDS_INTERNAL_REFERENCE = 0x02 };

enum { MOST_ARGUMENTS = 7, LEAST_ROWS = 16, SSD_COLUMNS = 128, SH1106_COLUMNS = 132 };

/* How the three chips differ. */
struct kin {
    int ram_columns;
    void (*set_addressing)(struct lcd_plan *plan);
    void (*set_drive)(struct lcd_plan *plan, unsigned mode);
};

struct lcd_ssd1306 {
    struct lcd_panel panel;
    struct lcd_ssd1306_frame frame;
    struct lcd_ssd1306_shadow shadow;
    bool modes_known;
    int lit, contrast; /* as they were last sent, or LCD_UNKNOWN */
};

static void command(struct lcd_plan *plan, int code)
{
    lcd_ssd1306_add(plan, false, (unsigned)code);
}

static void set(struct lcd_plan *plan, int code, int value)
{
    command(plan, code);
    command(plan, value);
}

static void set_pair(struct lcd_plan *plan, int code, int first, int second)
{
    set(plan, code, first);
    command(plan, second);
}

static void sh1106_set_addressing(struct lcd_plan *plan)
{
    command(plan, OLED_COLUMNS_BACKWARD);
}

/* The window can be set only while the addressing is not by page. */
static void ssd1306_set_addressing(struct lcd_plan *plan)
{
    command(plan, SSD_STOP_SCROLL);
    set(plan, SSD_ADDRESSING, SSD_HORIZONTAL);
    set_pair(plan, SSD_COLUMN_WINDOW, 0, SSD_COLUMNS - 1);
    set_pair(plan, SSD_PAGE_WINDOW, 0, LCD_SSD1306_PAGES - 1);
    set(plan, SSD_ADDRESSING, SSD_BY_PAGE);
    command(plan, OLED_COLUMNS_BACKWARD);
}

static void ssd1309_set_addressing(struct lcd_plan *plan)
{
    set(plan, SSD1309_LOCK, SSD1309_UNLOCKED);
    ssd1306_set_addressing(plan);
}

static void sh1106_set_drive(struct lcd_plan *plan, unsigned mode)
{
    (void)mode;
    set(plan, OLED_CLOCK, SH1106_USUAL_CLOCK);
    set(plan, OLED_IDLE_LEVEL, SH1106_USUAL_IDLE_LEVEL);
    set(plan, SH1106_PUMP, SH1106_PUMP_ON);
}

static void ssd1309_set_drive(struct lcd_plan *plan, unsigned mode)
{
    (void)mode;
    set_pair(plan, SSD_SCROLL_AREA, 0, LCD_COLUMN_LINES);
    set(plan, OLED_CLOCK, SSD_USUAL_CLOCK);
    set(plan, OLED_IDLE_LEVEL, SSD_USUAL_IDLE_LEVEL);
}

/* The reference is left alone unless it is needed, since that command can stop the pump of an
 * SH1106 that was sold as an SSD1306. */
static void ssd1306_set_drive(struct lcd_plan *plan, unsigned mode)
{
    ssd1309_set_drive(plan, mode);
    set(plan, SSD1306_FADE, 0);
    set(plan, SSD1306_ZOOM, 0);
    if (mode & NEEDS_INTERNAL_REFERENCE)
        set(plan, SSD1306_REFERENCE, SSD1306_INTERNAL_REFERENCE);
    set(plan, SSD1306_PUMP, SSD1306_PUMP_ON);
}

static const struct kin *kin_of(const struct lcd_panel *panel)
{
    return panel->controller->own;
}

static void set_scan(const struct lcd_ssd1306 *oled, struct lcd_plan *plan)
{
    bool alternate = oled->panel.bus->config.mode & ALTERNATE_ROW_PINS;
    set(plan, OLED_OFFSET, 0);
    set(plan, OLED_MULTIPLEX, oled->frame.height - 1);
    set(plan, OLED_ROW_PINS, alternate ? OLED_PINS_ALTERNATE : OLED_PINS_SEQUENTIAL);
    command(plan, OLED_ROWS_BACKWARD);
    set(plan, OLED_PRECHARGE, OLED_USUAL_PRECHARGE);
    command(plan, OLED_NOT_INVERSE);
    command(plan, OLED_SHOW_RAM);
}

static void plan_frame(struct lcd_panel *panel, struct lcd_plan *plan)
{
    struct lcd_ssd1306 *oled = (struct lcd_ssd1306 *)panel;
    bool lit = panel->on && panel->brightness > 0;
    int start_line = oled->shadow.start_line;
    plan->count = 0;
    if (!lit && oled->lit != false)
        command(plan, OLED_DISPLAY_OFF);
    if (!oled->modes_known)
        kin_of(panel)->set_addressing(plan);
    lcd_ssd1306_plan(&oled->shadow, &oled->frame, oled->modes_known, plan);
    if (!oled->modes_known) {
        kin_of(panel)->set_drive(plan, panel->bus->config.mode);
        set_scan(oled, plan);
    }
    if (!oled->modes_known || oled->shadow.start_line != start_line)
        command(plan, OLED_START_LINE | oled->shadow.start_line);
    if (lit && oled->contrast != panel->brightness) {
        set(plan, OLED_CONTRAST, panel->brightness);
        oled->contrast = panel->brightness;
    }
    if (lit && oled->lit != true)
        command(plan, OLED_DISPLAY_ON);
    oled->lit = lit;
    oled->modes_known = true;
}

/* A program that was killed may have left a command waiting for its arguments. */
static void synchronise(struct lcd_bus *bus)
{
    for (int count = 0; count < MOST_ARGUMENTS; count++)
        lcd_bus_write(bus, 1, false, OLED_NOP);
}

static void doubt_modes(struct lcd_panel *panel)
{
    struct lcd_ssd1306 *oled = (struct lcd_ssd1306 *)panel;
    oled->modes_known = false;
    oled->lit = oled->contrast = LCD_UNKNOWN;
}

static void restore(struct lcd_panel *panel)
{
    struct lcd_ssd1306 *oled = (struct lcd_ssd1306 *)panel;
    if (!panel->bus->in_step)
        synchronise(panel->bus);
    memset(oled->shadow.unknown, 0xFF, sizeof oled->shadow.unknown);
    doubt_modes(panel);
}

static bool page_matches(const struct lcd_ssd1306 *oled, int page, char *difference)
{
    struct lcd_bus *bus = oled->panel.bus;
    const struct lcd_ssd1306_frame *frame = &oled->frame;
    uint8_t shown = lcd_column_byte(lcd_ssd1306_lines_shown(frame, oled->shadow.start_line), page);
    if (!shown)
        return true;
    uint8_t bytes[1 + LCD_SSD1306_MOST_COLUMNS];
    const uint8_t *found = bytes + 1; /* the first is a dummy */
    lcd_bus_write(bus, 1, false, (uint8_t)(OLED_PAGE | page));
    lcd_bus_write(bus, 1, false, (uint8_t)(OLED_COLUMN_LOW | frame->first_column % 16));
    lcd_bus_write(bus, 1, false, (uint8_t)(OLED_COLUMN_HIGH | frame->first_column / 16));
    lcd_bus_receive(bus, true, bytes, 1 + (size_t)frame->width);
    for (int x = 0; x < frame->width; x++) {
        unsigned sent = lcd_column_byte(oled->shadow.ram[x], page);
        if ((found[x] ^ sent) & shown) {
            snprintf(difference, LCD_DIFFERENCE_SIZE, "page %d, column %d holds 0x%02X, not 0x%02X",
                     page, frame->first_column + x, found[x], sent);
            return false;
        }
    }
    return true;
}

/* Only an SH1106 on I2C can be read. */
static bool matches(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE])
{
    const struct lcd_ssd1306 *oled = (struct lcd_ssd1306 *)panel;
    if (!panel->bus->port->ops->receive)
        return false;
    bool lit = !(lcd_bus_read(panel->bus, 0, false) & OLED_STATUS_OFF);
    if (lit != oled->lit) {
        snprintf(difference, LCD_DIFFERENCE_SIZE, "the display is %s", lit ? "on" : "off");
        return false;
    }
    for (int page = 0; page < LCD_SSD1306_PAGES; page++)
        if (!page_matches(oled, page, difference))
            return false;
    return true;
}

static bool init(struct lcd_panel *panel, const struct lcd_glass *glass)
{
    struct lcd_ssd1306_frame *frame = &((struct lcd_ssd1306 *)panel)->frame;
    int room = kin_of(panel)->ram_columns - glass->first_column;
    frame->width = glass->width < room ? glass->width : room;
    frame->pitch = glass->width;
    frame->height = glass->height;
    frame->first_column = glass->first_column;
    return glass->width <= LCD_SSD1306_MOST_COLUMNS && room > 0 && glass->height >= LEAST_ROWS &&
           glass->height <= LCD_COLUMN_LINES && glass->height % 8 == 0;
}

static void load_dots(struct lcd_panel *panel, const uint8_t *bytes)
{
    struct lcd_ssd1306_frame *frame = &((struct lcd_ssd1306 *)panel)->frame;
    for (int x = 0; x < frame->width; x++)
        frame->columns[x] = lcd_column_of(bytes, frame->pitch, frame->height / 8, x);
}

static void remember(const struct lcd_panel *panel, uint8_t memo[LCD_MEMO_SIZE])
{
    memo[0] = (uint8_t)((const struct lcd_ssd1306 *)panel)->shadow.start_line;
}

static void resume(struct lcd_panel *panel, const uint8_t memo[LCD_MEMO_SIZE])
{
    ((struct lcd_ssd1306 *)panel)->shadow.start_line = memo[0] % LCD_COLUMN_LINES;
}

/* The chips are ready microseconds after a reset. The wait is for a board whose RST rises slowly.
 */
#define FAMILY                                                                                     \
    .habits = {.most_chips = 1, .wake = 5 * LCD_MS, .suspects = "SDA, SCL"},                       \
    .synchronise = synchronise, .size = sizeof(struct lcd_ssd1306), .init = init,                  \
    .restore = restore, .doubt_modes = doubt_modes, .plan = plan_frame, .matches = matches,        \
    .load_dots = load_dots, .remember = remember, .resume = resume

const struct lcd_controller lcd_ssd1306_controller = {
    .own = &(const struct kin){SSD_COLUMNS, ssd1306_set_addressing, ssd1306_set_drive},
    FAMILY,
};

const struct lcd_controller lcd_ssd1309_controller = {
    .own = &(const struct kin){SSD_COLUMNS, ssd1309_set_addressing, ssd1309_set_drive},
    FAMILY,
};

const struct lcd_controller lcd_sh1106_controller = {
    .own = &(const struct kin){SH1106_COLUMNS, sh1106_set_addressing, sh1106_set_drive},
    FAMILY,
};
