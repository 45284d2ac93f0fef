/* The KS0108 flush planner: a pure function from what the chips hold and what they should show to
 * a list of cycles. */
#ifndef LCD_CONTROLLER_KS0108_PLAN_H
#define LCD_CONTROLLER_KS0108_PLAN_H

#include "panel/column.h"
#include "panel/plan.h"

enum { LCD_KS0108_COLUMNS = 64, LCD_KS0108_PAGES = 8, LCD_KS0108_ROWS = 64 };

enum {
    LCD_KS0108_DISPLAY = 0x3E,
    LCD_KS0108_SET_COLUMN = 0x40,
    LCD_KS0108_SET_PAGE = 0xB8,
    LCD_KS0108_START_LINE = 0xC0,
    LCD_KS0108_STATUS_OFF = 0x20,
    LCD_KS0108_STATUS_RESET = 0x10,
};

struct lcd_ks0108_frame {
    uint64_t columns[LCD_MAX_CHIPS][LCD_KS0108_COLUMNS];
    bool on;
};

struct lcd_ks0108_chip {
    uint64_t ram[LCD_KS0108_COLUMNS];
    int page, column; /* or LCD_UNKNOWN */
    int start_line;
};

struct lcd_ks0108_shadow {
    struct lcd_ks0108_chip chips[LCD_MAX_CHIPS];
    bool on;
    bool ram_known, modes_known; /* what is not known is sent again */
};

struct lcd_ks0108_strategy {
    int chips;
    bool broadcast;  /* several chips can be selected at once */
    bool interleave; /* a change of chip costs less than waiting for one */
};

/* Afterwards `shadow` is what the chips will hold when the plan has run. */
void lcd_ks0108_plan(struct lcd_ks0108_shadow *shadow, const struct lcd_ks0108_frame *frame,
                     struct lcd_ks0108_strategy strategy, struct lcd_plan *plan);

/* Fills a frame's columns from page-major bytes, 64 columns to a chip. */
void lcd_ks0108_frame_load(struct lcd_ks0108_frame *frame, const uint8_t *bytes, int chips);

#endif
