#include "controller/hd44780/plan.h"

#include "controller/hd44780/wake.h"

enum { CELLS = LCD_HD44780_CELLS, CGRAM = LCD_HD44780_CGRAM, SECOND_LINE = 0x40 };

struct draft {
    const struct lcd_hd44780_layout *layout;
    const struct lcd_hd44780_frame *frame;
    int index;
    struct lcd_hd44780_chip *chip;
    struct lcd_queues *queues;
};

unsigned lcd_hd44780_address(const struct lcd_hd44780_layout *layout, int cell)
{
    bool below = layout->function & LCD_HD44780_TWO_LINES && cell >= CELLS / 2;
    return (unsigned)(below ? SECOND_LINE + cell - CELLS / 2 : cell);
}

/* No datasheet says that the counter wraps round a single line. */
bool lcd_hd44780_runs_into(const struct lcd_hd44780_layout *layout, int cell)
{
    if (!(layout->function & LCD_HD44780_TWO_LINES))
        return cell != 0;
    return !layout->lines_apart || cell % (CELLS / 2) != 0;
}

/* Codes 8 to 15 repeat the custom glyphs. */
static unsigned slot_bit(int code)
{
    return code >= 0 && code < 2 * LCD_HD44780_SLOTS ? 1U << code % LCD_HD44780_SLOTS : 0;
}

unsigned lcd_hd44780_slots_shown(const struct lcd_hd44780_frame *frame,
                                 const struct lcd_hd44780_layout *layout)
{
    unsigned slots = 0;
    for (int chip = 0; chip < layout->chips; chip++)
        for (int cell = 0; cell < CELLS; cell++)
            slots |= layout->visible[chip][cell] ? slot_bit(frame->cells[chip][cell]) : 0;
    return slots;
}

static void seek(struct draft *draft, bool in_cgram, int index)
{
    lcd_queues_add(draft->queues, 1U << draft->index, false,
                   in_cgram ? LCD_HD44780_SET_CGRAM | (unsigned)index
                            : LCD_HD44780_SET_DDRAM | lcd_hd44780_address(draft->layout, index));
}

static void write_dirty(struct draft *draft, bool in_cgram, const bool *dirty)
{
    struct lcd_hd44780_chip *chip = draft->chip;
    const uint8_t *wanted = in_cgram ? draft->frame->cgram : draft->frame->cells[draft->index];
    int16_t *held = in_cgram ? chip->cgram : chip->cells;
    int size = in_cgram ? CGRAM : CELLS, at = chip->in_cgram == in_cgram ? chip->at : LCD_UNKNOWN;
    struct lcd_ring_walk walk;
    lcd_ring_walk(dirty, size, &at, &walk);
    for (const struct lcd_ring_step *step = walk.steps; step < walk.steps + walk.count; step++) {
        /* No datasheet says that the counter wraps round CGRAM. */
        bool runs_in =
            in_cgram ? step->index != 0 : lcd_hd44780_runs_into(draft->layout, step->index);
        if (step->seek || (!runs_in && (step == walk.steps || !step[-1].seek)))
            seek(draft, in_cgram, step->index);
        if (!step->seek) {
            lcd_queues_add(draft->queues, 1U << draft->index, true, wanted[step->index]);
            held[step->index] = wanted[step->index];
        }
        chip->in_cgram = in_cgram;
        chip->at = at;
    }
    if (walk.count > 0 && !in_cgram && !lcd_hd44780_runs_into(draft->layout, at))
        chip->at = LCD_UNKNOWN;
}

/* Writes the cells that differ. With `showing`, only those that now show one of these slots. */
static void write_cells(struct draft *draft, unsigned showing)
{
    bool dirty[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
        int held = draft->chip->cells[cell];
        dirty[cell] = draft->layout->visible[draft->index][cell] &&
                      held != draft->frame->cells[draft->index][cell] &&
                      (!showing || slot_bit(held) & showing);
    }
    write_dirty(draft, false, dirty);
}

static void write_glyphs(struct draft *draft, unsigned shown)
{
    bool dirty[CGRAM];
    unsigned changing = 0;
    for (int row = 0; row < CGRAM; row++) {
        unsigned slot = 1U << row / LCD_HD44780_GLYPH_ROWS;
        dirty[row] = shown & slot && draft->chip->cgram[row] != draft->frame->cgram[row];
        changing |= dirty[row] ? slot : 0;
    }
    if (!changing)
        return;
    write_cells(draft, changing); /* or they would show the new glyph for a moment */
    write_dirty(draft, true, dirty);
}

static void place_cursor(struct draft *draft)
{
    const struct lcd_hd44780_frame *frame = draft->frame;
    struct lcd_hd44780_chip *chip = draft->chip;
    unsigned cursor = frame->cursor_chip == draft->index ? frame->cursor : 0;
    if (cursor && (chip->in_cgram || chip->at != frame->cursor_cell)) {
        seek(draft, false, frame->cursor_cell);
        chip->in_cgram = false;
        chip->at = frame->cursor_cell;
    }
    unsigned control =
        LCD_HD44780_DISPLAY_CONTROL | (frame->on ? LCD_HD44780_DISPLAY_ON : 0) | cursor;
    if (chip->control != (int)control)
        lcd_queues_add(draft->queues, 1U << draft->index, false, control);
    chip->control = (int)control;
}

void lcd_hd44780_plan(struct lcd_hd44780_chip *chips, const struct lcd_hd44780_frame *frame,
                      const struct lcd_hd44780_layout *layout, struct lcd_plan *plan)
{
    struct lcd_queues queues = {0};
    unsigned shown = lcd_hd44780_slots_shown(frame, layout);
    for (int index = 0; index < layout->chips; index++) {
        struct draft draft = {layout, frame, index, &chips[index], &queues};
        write_glyphs(&draft, shown);
        write_cells(&draft, 0);
        place_cursor(&draft);
    }
    lcd_queues_merge(&queues, true, plan);
}
