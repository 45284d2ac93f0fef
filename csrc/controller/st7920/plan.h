/* The ST7920 flush planner: a pure function from what its graphics RAM holds and what it should
 * show to a list of cycles, for a chip in the extended instruction set. */
#ifndef LCD_CONTROLLER_ST7920_PLAN_H
#define LCD_CONTROLLER_ST7920_PLAN_H

#include "panel/plan.h"

enum { LCD_ST7920_ROWS = 32, LCD_ST7920_WORDS = 16, LCD_ST7920_WORD_DOTS = 16 };

/* In the extended set it is sent twice: with the row, and then with the word. */
enum { LCD_ST7920_SET_ADDRESS = 0x80 };

/* The rows that can be seen. A word's top bit is its leftmost dot. */
struct lcd_st7920_ram {
    uint16_t words[LCD_ST7920_ROWS][LCD_ST7920_WORDS];
};

struct lcd_st7920_shadow {
    struct lcd_st7920_ram ram;
    int words_shown; /* of each row */
    bool known;      /* if not, everything is sent */
};

/* Adds to `plan`. Afterwards `shadow` is what the chip will hold when the plan has run. */
void lcd_st7920_plan(struct lcd_st7920_shadow *shadow, const struct lcd_st7920_ram *frame,
                     struct lcd_plan *plan);

/* From page-major bytes. A glass of 64 rows is one of 32 folded: its lower half lies to the right.
 */
void lcd_st7920_load(struct lcd_st7920_ram *frame, const uint8_t *bytes, int width, int height);

static inline void lcd_st7920_add(struct lcd_plan *plan, bool rs, unsigned byte)
{
    plan->cycles[plan->count++] = (struct lcd_cycle){.chips = 1, .byte = (uint8_t)byte, .rs = rs};
}

#endif
