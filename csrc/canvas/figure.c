/* Draws a figure as spans of its visible rows. */
#include "canvas/figure.h"

#include "canvas/words.h"

#include <math.h>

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

/* How far an ellipse reaches from its middle on a row, or -1 beyond its top and bottom. */
KERNEL int64_t reach(int64_t rx, int64_t ry, int64_t dy)
{
    if (dy > ry)
        return -1;
    double height = to_double(dy) / (to_double(ry) + 0.5);
    double squared = height * height;
    return lcd_min(truncated((to_double(rx) + 0.5) * sqrt(1 - squared)), rx);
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

void lcd_figure_scan(const struct lcd_figure *figure, const struct lcd_sheet *sheet,
                     const struct lcd_ink *ink)
{
    if (ink)
        draw_rows(*figure, *sheet, ink);
    else
        draw_rows(*figure, *sheet, NULL);
}
