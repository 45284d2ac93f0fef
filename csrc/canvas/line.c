/* Lines, on a canvas or a stencil. */
#include "canvas/stencil.h"
#include "canvas/words.h"

#include <stdlib.h>

/* Within this distance of zero, a line's error terms fit in 64 bits. */
#define EXACT_REACH (INT64_C(1) << 29)

/* An end of a line, along the axis on which the line is longer and across it. */
struct end {
    int64_t along, across;
};

/* Slides a distant end along its line until exact arithmetic can take over. */
static struct end draw_in(struct end end, struct end other)
{
    int64_t along = lcd_clamp(end.along, -EXACT_REACH, EXACT_REACH);
    if (along == end.along)
        return end;
    struct end nearer = llabs(end.along) < llabs(other.along) ? end : other;
    double slope = (double)(other.across - end.across) / (double)(other.along - end.along);
    return (struct end){along, nearer.across + (int64_t)(slope * (double)(along - nearer.along))};
}

/* The visible part of Bresenham's walk. It steps across whenever `error` reaches zero. */
struct walk {
    int along, last, across, step;
    int64_t error, rise, run;
};

/* `box` has `along` as its x. False means that nothing is visible. */
KERNEL bool enter(struct walk *walk, struct end from, struct end to, struct lcd_box box)
{
    int64_t first = lcd_max(from.along, box.left), last = lcd_min(to.along, box.right - 1);
    if (first > last)
        return false;
    struct end start = draw_in(from, to), stop = draw_in(to, from);
    int64_t run = 2 * lcd_max(stop.along - start.along, 1);
    int64_t rise = 2 * llabs(stop.across - start.across);
    bool down = stop.across >= start.across;
    /* How many steps across bring it into the box, and the most that leave it inside. */
    int64_t least = down ? box.top - start.across : start.across - (box.bottom - 1);
    int64_t most = least + (box.bottom - box.top - 1);
    if (most < 0 || least > rise / 2)
        return false;
    if (least > 0)
        first = lcd_max(first, start.along + (least * run - run / 2 + rise - 1) / rise);
    if (most < rise / 2)
        last = lcd_min(last, start.along + (most * run + run / 2 - 1) / rise);
    if (first > last)
        return false;
    int64_t progress = (first - start.along) * rise + run / 2;
    int64_t steps = progress < run ? 0 : progress / run;
    *walk = (struct walk){
        .along = (int)first,
        .last = (int)last,
        .across = (int)(down ? start.across + steps : start.across - steps),
        .step = down ? 1 : -1,
        .error = progress - steps * run - run,
        .rise = rise,
        .run = run,
    };
    return true;
}

KERNEL void follow(struct lcd_sheet sheet, struct walk walk, bool steep, const struct lcd_ink *ink)
{
    struct lcd_row row = lcd_sheet_row(&sheet, steep ? walk.along : walk.across);
    ptrdiff_t x = steep ? walk.across : walk.along;
    for (int left = walk.last - walk.along; left >= 0; left--) {
        if (ink == &lcd_ink_set)
            sheet.bytes[row.at + x] |= (uint8_t)row.bit;
        else
            lcd_ink_dots(ink, &sheet.bytes[row.at + x], (int)x, row.bit);
        if (steep)
            row = lcd_row_below(&sheet, row);
        else
            x++;
        walk.error += walk.rise;
        if (walk.error < 0)
            continue;
        walk.error -= walk.run;
        if (steep)
            x += walk.step;
        else
            row = walk.step > 0 ? lcd_row_below(&sheet, row) : lcd_row_above(&sheet, row);
    }
}

static void draw(const struct lcd_sheet *sheet, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                 const struct lcd_ink *ink)
{
    bool steep = llabs(x1 - x0) < llabs(y1 - y0);
    struct end a = {steep ? y0 : x0, steep ? x0 : y0}, b = {steep ? y1 : x1, steep ? x1 : y1};
    struct lcd_box box = sheet->box, transposed = {box.top, box.left, box.bottom, box.right};
    struct walk walk;
    if (!enter(&walk, a.along < b.along ? a : b, a.along < b.along ? b : a,
               steep ? transposed : box))
        return;
    if (ink == &lcd_ink_set && steep)
        follow(*sheet, walk, true, &lcd_ink_set);
    else if (ink == &lcd_ink_set)
        follow(*sheet, walk, false, &lcd_ink_set);
    else if (steep)
        follow(*sheet, walk, true, ink);
    else
        follow(*sheet, walk, false, ink);
}

void lcd_canvas_line(struct lcd_canvas *canvas, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                     const struct lcd_ink *ink)
{
    struct lcd_sheet sheet = lcd_canvas_sheet(canvas);
    int64_t width = llabs(x1 - x0) + 1, height = llabs(y1 - y0) + 1;
    if ((width == 1 || height == 1) && width + height > 2 * WORD_BYTES)
        lcd_canvas_fill(canvas, lcd_min(x0, x1), lcd_min(y0, y1), width, height, ink);
    else
        draw(&sheet, x0, y0, x1, y1, ink);
}

void lcd_stencil_line(struct lcd_stencil *stencil, int64_t x0, int64_t y0, int64_t x1, int64_t y1)
{
    draw(&stencil->band, x0, y0, x1, y1, &lcd_ink_set);
}
