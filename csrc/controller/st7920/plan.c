#include "controller/st7920/plan.h"

enum { ROWS = LCD_ST7920_ROWS, WORDS = LCD_ST7920_WORDS, WORD_DOTS = LCD_ST7920_WORD_DOTS };

void lcd_st7920_load(struct lcd_st7920_ram *frame, const uint8_t *bytes, int width, int height)
{
    for (int y = 0; y < height; y++) {
        const uint8_t *column = &bytes[(ptrdiff_t)(y / 8) * width];
        uint16_t *words = &frame->words[y % ROWS][y / ROWS * width / WORD_DOTS];
        for (int index = 0; index < width / WORD_DOTS; index++) {
            unsigned word = 0;
            for (int dot = 0; dot < WORD_DOTS; dot++)
                word = word << 1 | (*column++ >> y % 8 & 1U);
            words[index] = (uint16_t)word;
        }
    }
}

/* The word advances and wraps, and the row never does. An address costs what a word does. */
static void plan_row(struct lcd_st7920_shadow *shadow, const uint16_t *words, int row,
                     struct lcd_plan *plan)
{
    bool dirty[WORDS] = {false};
    for (int index = 0; index < shadow->words_shown; index++)
        dirty[index] = !shadow->known || shadow->ram.words[row][index] != words[index];
    struct lcd_ring_walk walk;
    int at = LCD_UNKNOWN;
    lcd_ring_walk(dirty, WORDS, &at, &walk);
    for (const struct lcd_ring_step *step = walk.steps; step < walk.steps + walk.count; step++) {
        if (step->seek) {
            lcd_st7920_add(plan, false, LCD_ST7920_SET_ADDRESS | (unsigned)row);
            lcd_st7920_add(plan, false, LCD_ST7920_SET_ADDRESS | step->index);
        } else {
            lcd_st7920_add(plan, true, words[step->index] >> 8U);
            lcd_st7920_add(plan, true, words[step->index]);
        }
    }
}

void lcd_st7920_plan(struct lcd_st7920_shadow *shadow, const struct lcd_st7920_ram *frame,
                     struct lcd_plan *plan)
{
    for (int row = 0; row < ROWS; row++)
        plan_row(shadow, frame->words[row], row, plan);
    shadow->ram = *frame;
    shadow->known = true;
}
