/* Polygons. Sides meet and may cross, so all but the simplest are built on a stencil. */
#include "canvas/shapes.h"

#include "canvas/stencil.h"

/* Within this distance of zero, 32 bits of fraction place a crossing between the right dots. */
enum { NEAR = 1 << 14, FRACTION_BITS = 32 };

static bool is_near(struct lcd_point point)
{
    return point.x > -NEAR && point.x < NEAR && point.y > -NEAR && point.y < NEAR;
}

/* Where a distant side crosses a row. Rounding may part it from the side's own line. */
static double crossing(struct lcd_point from, struct lcd_point to, int y)
{
    double across = (double)(y - from.y) / (double)(to.y - from.y) * (double)(to.x - from.x);
    return (double)from.x + across;
}

/* The rows of a band that a side crosses. It leaves out its lowest, where the next side starts. */
static struct lcd_box rows_crossed(struct lcd_box box, struct lcd_point from, struct lcd_point to)
{
    int top = (int)lcd_clamp(lcd_min(from.y, to.y), box.top, box.bottom);
    int bottom = (int)lcd_clamp(lcd_max(from.y, to.y), box.top, box.bottom);
    return (struct lcd_box){box.left, top, box.right, bottom};
}

/* Marks an edge on each row, at the first dot right of the side. */
static void mark_side(struct lcd_sheet band, struct lcd_point from, struct lcd_point to)
{
    struct lcd_box box = rows_crossed(band.box, from, to);
    if (box.top == box.bottom)
        return;
    if (is_near(from) && is_near(to)) {
        int64_t one = INT64_C(1) << FRACTION_BITS, step = (to.x - from.x) * one / (to.y - from.y);
        int64_t x = (from.x + 1) * one + (box.top - from.y) * step;
        struct lcd_row row = lcd_sheet_row(&band, box.top);
        for (int y = box.top; y < box.bottom; y++, x += step, row = lcd_row_below(&band, row))
            band.bytes[row.at + lcd_clamp(x >> FRACTION_BITS, box.left, box.right)] ^=
                (uint8_t)row.bit;
        return;
    }
    for (int y = box.top; y < box.bottom; y++) {
        double x = crossing(from, to, y);
        lcd_sheet_edge(&band, x < box.left ? box.left : x < box.right ? (int)x + 1 : box.right, y);
    }
}

/* A dot exactly on a crossing is inside. A near side's line has all of those already. */
static void add_crossings(struct lcd_sheet band, struct lcd_point from, struct lcd_point to)
{
    struct lcd_box box = rows_crossed(band.box, from, to);
    for (int y = box.top; y < box.bottom; y++) {
        double x = crossing(from, to, y);
        if (x >= box.left && x < box.right && x == (int)x)
            *lcd_sheet_byte(&band, (int)x, y) |= (uint8_t)(1U << (y & 7));
    }
}

static void build(struct lcd_stencil *stencil, const struct lcd_point *corners, size_t count,
                  bool solid)
{
    if (solid) {
        for (size_t i = 0, previous = count - 1; i < count; previous = i++)
            mark_side(stencil->band, corners[previous], corners[i]);
        lcd_stencil_flood(stencil);
    }
    for (size_t i = 0, previous = count - 1; i < count; previous = i++) {
        struct lcd_point from = corners[previous], to = corners[i];
        lcd_stencil_line(stencil, from.x, from.y, to.x, to.y);
        if (solid && !(is_near(from) && is_near(to)))
            add_crossings(stencil->band, from, to);
    }
}

static bool visible_area(const struct lcd_canvas *canvas, const struct lcd_point *corners,
                         size_t count, struct lcd_box *area)
{
    struct lcd_point least = {LCD_FAR, LCD_FAR}, most = {-LCD_FAR, -LCD_FAR};
    for (size_t i = 0; i < count; i++) {
        /* Rounding may carry a distant side a little beyond its corners. */
        if (!is_near(corners[i]))
            return lcd_canvas_visible(canvas, 0, 0, canvas->width, canvas->height, area);
        least = (struct lcd_point){lcd_min(least.x, corners[i].x), lcd_min(least.y, corners[i].y)};
        most = (struct lcd_point){lcd_max(most.x, corners[i].x), lcd_max(most.y, corners[i].y)};
    }
    return lcd_canvas_visible(canvas, least.x, least.y, most.x - least.x + 1, most.y - least.y + 1,
                              area);
}

void lcd_canvas_polygon(struct lcd_canvas *canvas, const struct lcd_point *corners, size_t count,
                        bool solid, const struct lcd_ink *ink)
{
    struct lcd_box area;
    if (!visible_area(canvas, corners, count, &area))
        return;
    if (!solid && ink->erase) { /* such ink can go over a dot twice */
        for (size_t i = 0, previous = count - 1; i < count; previous = i++)
            lcd_canvas_line(canvas, corners[previous].x, corners[previous].y, corners[i].x,
                            corners[i].y, ink);
        return;
    }
    struct lcd_stencil stencil;
    for (bool more = lcd_stencil_open(&stencil, area); more; more = lcd_stencil_next(&stencil)) {
        build(&stencil, corners, count, solid);
        lcd_canvas_paint(canvas, &stencil, ink);
    }
}
