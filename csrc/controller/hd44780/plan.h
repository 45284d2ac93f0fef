/* The HD44780 flush planner: a pure function from what the controllers hold and what they should
 * show to a list of cycles. DDRAM is a ring of 80 cells, in the order that the counter takes. */
#ifndef LCD_CONTROLLER_HD44780_PLAN_H
#define LCD_CONTROLLER_HD44780_PLAN_H

#include "panel/plan.h"

enum {
    LCD_HD44780_MAX_CHIPS = 2,
    LCD_HD44780_CELLS = 80,
    LCD_HD44780_SLOTS = 8,
    LCD_HD44780_GLYPH_ROWS = 8,
    LCD_HD44780_CGRAM = LCD_HD44780_SLOTS * LCD_HD44780_GLYPH_ROWS,
    LCD_HD44780_GLYPH_DOTS = 0x1F,
};

struct lcd_hd44780_layout {
    int chips;
    unsigned function; /* LCD_HD44780_TWO_LINES or zero */
    bool lines_apart;  /* the counter may not go from the end of one line to the other */
    bool visible[LCD_HD44780_MAX_CHIPS][LCD_HD44780_CELLS];
};

struct lcd_hd44780_frame {
    uint8_t cells[LCD_HD44780_MAX_CHIPS][LCD_HD44780_CELLS];
    uint8_t cgram[LCD_HD44780_CGRAM];
    bool on;
    unsigned cursor; /* LCD_HD44780_CURSOR and LCD_HD44780_BLINK */
    int cursor_chip, cursor_cell;
};

/* Any of the numbers may be LCD_UNKNOWN. */
struct lcd_hd44780_chip {
    int16_t cells[LCD_HD44780_CELLS], cgram[LCD_HD44780_CGRAM];
    int at, control;
    bool in_cgram;
};

/* Afterwards `chips` are as they will be when the plan has run. */
void lcd_hd44780_plan(struct lcd_hd44780_chip *chips, const struct lcd_hd44780_frame *frame,
                      const struct lcd_hd44780_layout *layout, struct lcd_plan *plan);

/* The DDRAM address of a cell of the ring. */
unsigned lcd_hd44780_address(const struct lcd_hd44780_layout *layout, int cell);

/* Whether the counter is sure to come to a cell from the one before it in the ring. */
bool lcd_hd44780_runs_into(const struct lcd_hd44780_layout *layout, int cell);

/* The custom glyphs on show, a bit for each slot. */
unsigned lcd_hd44780_slots_shown(const struct lcd_hd44780_frame *frame,
                                 const struct lcd_hd44780_layout *layout);

#endif
