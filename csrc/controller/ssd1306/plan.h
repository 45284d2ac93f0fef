/* The OLED flush planner: a pure function from what RAM holds and what the glass should show to a
 * list of cycles. It addresses by page, which every chip of the family can do. */
#ifndef LCD_CONTROLLER_SSD1306_PLAN_H
#define LCD_CONTROLLER_SSD1306_PLAN_H

#include "panel/column.h"
#include "panel/plan.h"

enum { LCD_SSD1306_MOST_COLUMNS = 128, LCD_SSD1306_PAGES = LCD_COLUMN_LINES / 8 };

struct lcd_ssd1306_frame {
    int width, height, first_column;
    int pitch; /* the picture's width, of which `width` has RAM behind it */
    uint64_t columns[LCD_SSD1306_MOST_COLUMNS];
};

/* The columns of RAM that lie under the glass. A glass of under 64 rows shows only part of each. */
struct lcd_ssd1306_shadow {
    uint64_t ram[LCD_SSD1306_MOST_COLUMNS];
    uint64_t unknown[LCD_SSD1306_MOST_COLUMNS]; /* the bits that may hold anything */
    int start_line;
};

/* Adds the cycles that put the frame in RAM, and updates `shadow`. If `may_scroll`, it may choose
 * another start line, which the caller is to send afterwards. */
void lcd_ssd1306_plan(struct lcd_ssd1306_shadow *shadow, const struct lcd_ssd1306_frame *frame,
                      bool may_scroll, struct lcd_plan *plan);

/* The lines of RAM that the glass shows. */
uint64_t lcd_ssd1306_lines_shown(const struct lcd_ssd1306_frame *frame, int start_line);

static inline void lcd_ssd1306_add(struct lcd_plan *plan, bool rs, unsigned byte)
{
    plan->cycles[plan->count++] = (struct lcd_cycle){1, (uint8_t)byte, rs, false};
}

#endif
