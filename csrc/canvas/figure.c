#include "canvas/figure.h"

#include "canvas/words.h"

#include <math.h>

enum { SMALL = 1024 };

/* `to` lies just outside. */
struct span {
    int from, to;
};

/* A 32-bit processor converts 64 bits in software, many times more slowly. */
KERNEL double to_double(int64_t value)
{
    return sizeof(long) < sizeof value && value == (int32_t)value ? (int32_t)value : (double)value;
}

KERNEL int64_t truncated(double value)
{
    if (fabs(value) < INT32_MAX)
        return (int32_t)value;
    return (int64_t)fmax(fmin(value, 2.0 * LCD_FAR), -2.0 * LCD_FAR);
}

/* How far an ellipse reaches from its middle on a row. Every figure's dots follow from this. */
KERNEL double exact_reach(double across, double down, double dy)
{
    double height = dy / down;
    double squared = height * height;
    return across * sqrt(1 - squared);
}

/* The same in dots, or -1 beyond its top and bottom. */
KERNEL int64_t reach(int64_t rx, int64_t ry, int64_t dy)
{
    if (dy > ry)
        return -1;
    double exact = exact_reach(to_double(rx) + 0.5, to_double(ry) + 0.5, to_double(dy));
    return lcd_min(truncated(exact), rx);
}

KERNEL int column(const struct lcd_sheet *sheet, int64_t x)
{
    return (int)lcd_clamp(x, sheet->box.left, sheet->box.right);
}

/* The part of a row that is in a wedge, or that is not in a reflex one. */
KERNEL struct span wedge_span(const struct lcd_figure *figure, const struct lcd_sheet *sheet, int y)
{
    struct span span = {sheet->box.left, sheet->box.right};
    for (int i = 0; i < 2; i++) {
        struct lcd_half half = figure->wedge->halves[i];
        double edge = to_double(figure->top - y) * half.slope;
        int64_t whole = truncated(edge);
        whole += half.side > 0 ? to_double(whole) < edge : to_double(whole) <= edge;
        int x = column(sheet, figure->left + whole);
        if ((half.side > 0) != figure->wedge->reflex)
            span.from = x > span.from ? x : span.from;
        else
            span.to = x < span.to ? x : span.to;
    }
    return (struct span){span.from, span.to > span.from ? span.to : span.from};
}

KERNEL void draw_span(const struct lcd_sheet *sheet, const struct lcd_ink *ink, struct span span,
                      struct span limit, int y)
{
    int from = span.from > limit.from ? span.from : limit.from;
    int to = span.to < limit.to ? span.to : limit.to;
    if (!ink && from < to) {
        lcd_sheet_edge(sheet, from, y);
        lcd_sheet_edge(sheet, to, y);
    }
    for (int x = from; ink && x < to; x++)
        lcd_ink_dots(ink, lcd_sheet_byte(sheet, x, y), x, 1U << (y & 7));
}

KERNEL void draw_row(const struct lcd_figure *figure, const struct lcd_sheet *sheet,
                     const struct lcd_ink *ink, struct span left, struct span right, int64_t row)
{
    if (row < sheet->box.top || row >= sheet->box.bottom)
        return;
    int y = (int)row;
    struct span limit = {0, LCD_CANVAS_MAX_SIDE};
    if (figure->wedge)
        limit = wedge_span(figure, sheet, y);
    if (figure->wedge && figure->wedge->reflex) {
        draw_span(sheet, ink, left, (struct span){0, limit.from}, y);
        draw_span(sheet, ink, right, (struct span){0, limit.from}, y);
        limit = (struct span){limit.to, LCD_CANVAS_MAX_SIDE};
    }
    draw_span(sheet, ink, left, limit, y);
    draw_span(sheet, ink, right, limit, y);
}

/* Works from the centres outwards, an upper and a lower row together. */
KERNEL void draw_rows(struct lcd_figure figure, struct lcd_sheet sheet, const struct lcd_ink *ink)
{
    int top = sheet.box.top, bottom = sheet.box.bottom - 1;
    int64_t first = lcd_max(lcd_max(figure.top - bottom, top - figure.bottom), 0);
    int64_t last = lcd_min(lcd_max(figure.top - top, bottom - figure.bottom), figure.ry);
    int64_t outer = reach(figure.rx, figure.ry, first);
    for (int64_t dy = first; dy <= last; dy++) {
        int64_t beyond = reach(figure.rx, figure.ry, dy + 1);
        int64_t hole = ink ? lcd_min(beyond, outer - 1) : reach(figure.hollow, figure.hollow, dy);
        struct span left = {column(&sheet, figure.left - outer),
                            column(&sheet, figure.left - hole)};
        struct span right = {column(&sheet, figure.right + hole + 1),
                             column(&sheet, figure.right + outer + 1)};
        if (left.to > right.from || (!ink && hole < 0))
            left.to = right.from = right.to;
        draw_row(&figure, &sheet, ink, left, right, figure.top - dy);
        if (figure.bottom + dy != figure.top)
            draw_row(&figure, &sheet, ink, left, right, figure.bottom + dy);
        outer = beyond;
    }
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
    else if (ink)
        lcd_ink_dots(ink, row + x, x, 1U << (y & 7));
    else
        row[x] ^= (uint8_t)(1U << (y & 7));
}

/* A figure that needs no clipping is a quarter of its outline, or of its edges, mirrored. */
KERNEL void mirror_rows(struct lcd_figure figure, struct lcd_sheet sheet, const struct lcd_ink *ink,
                        const struct lcd_wedge *wedge)
{
    int dx = (int)figure.rx, last = (int)figure.ry, reaches[SMALL];
    double across = dx + 0.5, down = last + 0.5;
    for (int dy = 0; dy < last; dy++) /* apart, so that it is vectorised */
        reaches[dy] = (int)exact_reach(across, down, dy + 1);
    reaches[last] = -1;
    for (int dy = 0; dy <= last; dx = reaches[dy++]) {
        int top = (int)figure.top - dy, bottom = (int)figure.bottom + dy;
        uint8_t *upper = lcd_sheet_byte(&sheet, 0, top), *lower = lcd_sheet_byte(&sheet, 0, bottom);
        do {
            int left = (int)figure.left - dx, right = (int)figure.right + dx + !ink;
            unsigned images = 15;
            if (wedge) {
                unsigned first = images_within(wedge->halves[0], dx, dy);
                unsigned second = images_within(wedge->halves[1], dx, dy);
                images = wedge->reflex ? first | second : first & second;
            }
            if (ink != &lcd_ink_set) /* images meet on the axes */
                images &= (ink && left == right ? 5U : 15U) & (top == bottom ? 3U : 15U);
            if (images & 1)
                dot(ink, upper, left, top);
            if (images & 2)
                dot(ink, upper, right, top);
            if (images & 4)
                dot(ink, lower, left, bottom);
            if (images & 8)
                dot(ink, lower, right, bottom);
        } while (ink && --dx > reaches[dy]);
    }
}

void lcd_figure_scan(const struct lcd_figure *figure, const struct lcd_sheet *sheet,
                     const struct lcd_ink *ink)
{
    struct lcd_box box = sheet->box;
    bool whole = figure->ry < SMALL && figure->left - figure->rx >= box.left &&
                 figure->right + figure->rx < box.right && figure->top - figure->ry >= box.top &&
                 figure->bottom + figure->ry < box.bottom;
    if (whole && ink == &lcd_ink_set && !figure->wedge)
        mirror_rows(*figure, *sheet, &lcd_ink_set, NULL);
    else if (whole && ink == &lcd_ink_set)
        mirror_rows(*figure, *sheet, &lcd_ink_set, figure->wedge);
    else if (whole && ink)
        mirror_rows(*figure, *sheet, ink, figure->wedge);
    else if (whole && !figure->wedge && figure->hollow < 0)
        mirror_rows(*figure, *sheet, NULL, NULL);
    else if (ink)
        draw_rows(*figure, *sheet, ink);
    else
        draw_rows(*figure, *sheet, NULL);
}
