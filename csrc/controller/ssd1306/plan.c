#include "controller/ssd1306/plan.h"

#include "controller/ssd1306/codes.h"

#include <limits.h>

/* Costs are bytes on I2C, where each run of commands or of data starts with an address and a
 * control byte. On SPI it starts with a move of D/C, which takes longer still. */
enum { RUN_COST = 2, START_LINE_COST = RUN_COST + 1 };

/* Writing this many unchanged bytes costs no more than seeking past them. */
enum { WIDEST_GAP = 2 * RUN_COST + 1 };

/* A plan in the making, for one start line. */
struct draft {
    const struct lcd_ssd1306_frame *frame;
    struct lcd_ssd1306_shadow after;
    uint64_t stale[LCD_SSD1306_MOST_COLUMNS];
    int page, column; /* where the chip points, or LCD_UNKNOWN */
    int cost;
    struct lcd_plan *plan; /* NULL if only the cost is wanted */
};

uint64_t lcd_ssd1306_lines_shown(const struct lcd_ssd1306_frame *frame, int start_line)
{
    return lcd_column_in_ram(UINT64_MAX >> (LCD_COLUMN_LINES - frame->height), start_line);
}

/* The bits of a column that would be on the glass, and may be wrong. */
static uint64_t stale_bits(const struct lcd_ssd1306_shadow *shadow,
                           const struct lcd_ssd1306_frame *frame, int x, int start_line)
{
    uint64_t changed = lcd_column_in_ram(frame->columns[x], start_line) ^ shadow->ram[x];
    return (changed | shadow->unknown[x]) & lcd_ssd1306_lines_shown(frame, start_line);
}

/* The start line at which the fewest bytes need to be written. */
static int find_scroll(const struct lcd_ssd1306_shadow *shadow,
                       const struct lcd_ssd1306_frame *frame)
{
    int best = shadow->start_line, fewest = INT_MAX;
    for (int offset = 0; offset < LCD_COLUMN_LINES && fewest > 0; offset++) {
        int line = (shadow->start_line + offset) % LCD_COLUMN_LINES, bytes = 0;
        for (int x = 0; x < frame->width && bytes < fewest; x++)
            bytes += lcd_column_pages_set(stale_bits(shadow, frame, x, line));
        if (bytes < fewest) {
            best = line;
            fewest = bytes;
        }
    }
    return best;
}

static void add(struct draft *draft, bool rs, int byte)
{
    draft->cost++;
    if (draft->plan)
        lcd_ssd1306_add(draft->plan, rs, (unsigned)byte);
}

/* The datasheets do not agree on where the column goes at the end of a page, so a new page is
 * always given all of it. */
static void seek(struct draft *draft, int page, int column)
{
    bool same_page = draft->page == page;
    if (!same_page)
        add(draft, false, OLED_PAGE | page);
    add(draft, false, OLED_COLUMN_LOW | column % 16);
    if (!same_page || draft->column / 16 != column / 16)
        add(draft, false, OLED_COLUMN_HIGH | column / 16);
    draft->page = page;
    draft->cost += 2 * RUN_COST;
}

static void write_run(struct draft *draft, int page, int first, int last)
{
    seek(draft, page, draft->frame->first_column + first);
    for (int x = first; x <= last; x++) {
        add(draft, true, lcd_column_byte(draft->after.ram[x], page));
        draft->after.unknown[x] &= ~(UINT64_C(0xFF) << 8 * page);
    }
    draft->column = draft->frame->first_column + last + 1;
}

static void write_page(struct draft *draft, int page)
{
    int first = LCD_UNKNOWN, last = LCD_UNKNOWN;
    for (int x = 0; x < draft->frame->width; x++) {
        if (!lcd_column_byte(draft->stale[x], page))
            continue;
        if (first != LCD_UNKNOWN && x - last - 1 > WIDEST_GAP) {
            write_run(draft, page, first, last);
            first = LCD_UNKNOWN;
        }
        if (first == LCD_UNKNOWN)
            first = x;
        last = x;
    }
    if (first != LCD_UNKNOWN)
        write_run(draft, page, first, last);
}

/* Returns the cost. With a `plan`, it also adds the cycles to that, and updates `shadow`. */
static int plan_at(struct lcd_ssd1306_shadow *shadow, const struct lcd_ssd1306_frame *frame,
                   int start_line, struct lcd_plan *plan)
{
    struct draft draft = {.frame = frame, .after = *shadow, .page = LCD_UNKNOWN, .plan = plan};
    uint64_t hidden = ~lcd_ssd1306_lines_shown(frame, start_line);
    draft.after.start_line = start_line;
    for (int x = 0; x < frame->width; x++) {
        draft.stale[x] = stale_bits(shadow, frame, x, start_line);
        draft.after.ram[x] =
            lcd_column_in_ram(frame->columns[x], start_line) | (shadow->ram[x] & hidden);
    }
    for (int page = 0; page < LCD_SSD1306_PAGES; page++)
        write_page(&draft, page);
    if (plan)
        *shadow = draft.after;
    return draft.cost;
}

/* The fewest bytes may be so scattered that they cost more than a scroll by whole pages. */
static int cheapest_start_line(struct lcd_ssd1306_shadow *shadow,
                               const struct lcd_ssd1306_frame *frame)
{
    int best = shadow->start_line, least = plan_at(shadow, frame, best, NULL);
    if (least <= START_LINE_COST)
        return best;
    int lines[LCD_SSD1306_PAGES] = {find_scroll(shadow, frame)};
    for (int pages = 1; pages < LCD_SSD1306_PAGES; pages++)
        lines[pages] = (shadow->start_line + 8 * pages) % LCD_COLUMN_LINES;
    for (int index = 0; index < LCD_SSD1306_PAGES; index++) {
        int cost = plan_at(shadow, frame, lines[index], NULL) + START_LINE_COST;
        /* Moving the start line jolts the picture while the rest is written, so it must pay. */
        cost += cost / 16;
        if (cost < least) {
            best = lines[index];
            least = cost;
        }
    }
    return best;
}

void lcd_ssd1306_plan(struct lcd_ssd1306_shadow *shadow, const struct lcd_ssd1306_frame *frame,
                      bool may_scroll, struct lcd_plan *plan)
{
    int start_line = may_scroll ? cheapest_start_line(shadow, frame) : shadow->start_line;
    plan_at(shadow, frame, start_line, plan);
}
