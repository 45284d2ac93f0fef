/* Walks a quarter of a figure's outline in whole numbers, and mirrors each step. */
#include "canvas/figure.h"

#include "canvas/words.h"

/* Below this radius, rounding never moves a dot of lcd_figure_scan, so the two agree. */
enum { SMALL = 1 << 11 };

struct walk {
    int dx, dy;
    int64_t slack;      /* how far inside the dot on the next row is, scaled */
    int64_t gain, loss; /* of slack, by the next step inwards and the next step on */
    int64_t gain_step, loss_step;
};

KERNEL struct walk start(int rx, int ry)
{
    int64_t wide = (2 * rx + 1) * (2 * rx + 1), tall = (2 * ry + 1) * (2 * ry + 1);
    return (struct walk){
        .dx = rx,
        .slack = (4 * rx + 1) * tall - 4 * wide,
        .gain = (8 * rx - 4) * tall,
        .loss = 12 * wide,
        .gain_step = 8 * tall,
        .loss_step = 8 * wide,
    };
}

/* Moves to the outline's next dot, and returns whether that is on a new row. */
KERNEL bool step(struct walk *walk)
{
    if (walk->slack < 0) {
        walk->dx--;
        walk->slack += walk->gain;
        walk->gain -= walk->gain_step;
        if (walk->slack < 0)
            return false;
    }
    walk->dy++;
    walk->slack -= walk->loss;
    walk->loss += walk->loss_step;
    return true;
}

/* A bit for each mirror image of a dot: upper left, upper right, lower left and lower right. */
KERNEL unsigned images_within(struct lcd_half half, int dx, int dy)
{
    double across = half.side * dx, up = half.side * half.slope * dy;
    return (unsigned)((-across >= up) | (across >= up) << 1 | (-across >= -up) << 2 |
                      (across >= -up) << 3);
}

KERNEL void dot(const struct lcd_ink *ink, uint8_t *row, int x, int y)
{
    if (ink == &lcd_ink_set)
        row[x] |= (uint8_t)(1U << (y & 7));
    else
        lcd_ink_dots(ink, row + x, x, 1U << (y & 7));
}

KERNEL void outline(struct lcd_box centres, struct walk walk, struct lcd_sheet sheet,
                    const struct lcd_wedge *wedge, const struct lcd_ink *ink)
{
    for (; walk.dx >= 0; step(&walk)) {
        int left = centres.left - walk.dx, right = centres.right + walk.dx;
        int top = centres.top - walk.dy, bottom = centres.bottom + walk.dy;
        unsigned images = 15;
        if (wedge) {
            unsigned first = images_within(wedge->halves[0], walk.dx, walk.dy);
            unsigned second = images_within(wedge->halves[1], walk.dx, walk.dy);
            images = wedge->reflex ? first | second : first & second;
        }
        if (ink != &lcd_ink_set) /* images meet on the axes */
            images &= (left == right ? 5U : 15U) & (top == bottom ? 3U : 15U);
        uint8_t *upper = lcd_sheet_byte(&sheet, 0, top), *lower = lcd_sheet_byte(&sheet, 0, bottom);
        if (images & 1)
            dot(ink, upper, left, top);
        if (images & 2)
            dot(ink, upper, right, top);
        if (images & 4)
            dot(ink, lower, left, bottom);
        if (images & 8)
            dot(ink, lower, right, bottom);
    }
}

static void mark_edges(struct lcd_box centres, struct walk walk, struct lcd_sheet sheet)
{
    for (bool new_row = true; walk.dx >= 0; new_row = step(&walk)) {
        if (!new_row)
            continue;
        int left = centres.left - walk.dx, right = centres.right + walk.dx + 1;
        int top = centres.top - walk.dy, bottom = centres.bottom + walk.dy;
        lcd_sheet_edge(&sheet, left, top);
        lcd_sheet_edge(&sheet, right, top);
        if (bottom != top) {
            lcd_sheet_edge(&sheet, left, bottom);
            lcd_sheet_edge(&sheet, right, bottom);
        }
    }
}

bool lcd_figure_walk(const struct lcd_figure *figure, const struct lcd_sheet *sheet,
                     const struct lcd_ink *ink)
{
    struct lcd_box box = sheet->box;
    if (figure->rx >= SMALL || figure->ry >= SMALL || figure->left - figure->rx < box.left ||
        figure->right + figure->rx >= box.right || figure->top - figure->ry < box.top ||
        figure->bottom + figure->ry >= box.bottom ||
        (!ink && (figure->wedge || figure->hollow >= 0)))
        return false;
    struct lcd_box centres = {(int)figure->left, (int)figure->top, (int)figure->right,
                              (int)figure->bottom};
    struct walk walk = start((int)figure->rx, (int)figure->ry);
    if (!ink)
        mark_edges(centres, walk, *sheet);
    else if (ink != &lcd_ink_set)
        outline(centres, walk, *sheet, figure->wedge, ink);
    else if (figure->wedge)
        outline(centres, walk, *sheet, figure->wedge, &lcd_ink_set);
    else
        outline(centres, walk, *sheet, NULL, &lcd_ink_set);
    return true;
}
