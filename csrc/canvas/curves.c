/* Ellipses, rounded boxes and arcs, as spans of the visible rows. An outline's spans are short and
 * are inked at once; a solid shape's become edges on a stencil. */
#include "canvas/shapes.h"

#include "canvas/stencil.h"
#include "canvas/words.h"

#include <float.h>
#include <math.h>

enum { TURN = 360, LONG_SPAN = 16 };

/* Degrees by which a slice is widened on each side, to keep a dot that lies exactly on an edge. */
#define NUDGE 1e-9

/* `to` lies just outside. */
struct span {
    int from, to;
};

/* The half of the plane that is clockwise of a ray from the centre. */
struct half {
    double slope;   /* dots across for each dot up */
    bool rightward; /* whether the half is right of the ray's line */
};

/* What two halves share, or if `reflex`, all the rest. */
struct wedge {
    struct half halves[2];
    bool reflex;
};

/* A box between four centres, with a quarter of an ellipse round each. */
struct figure {
    int64_t left, top, right, bottom, rx, ry;
    int64_t hollow;            /* the radius of a solid figure's hole, or -1 */
    const struct wedge *wedge; /* or NULL for all of it */
};

struct pen {
    struct lcd_sheet sheet;
    struct lcd_canvas *canvas; /* NULL while the sheet is a stencil's */
    const struct lcd_ink *ink; /* NULL to set dots */
};

/* How far an ellipse reaches from its middle on a row, or -1 beyond its top and bottom. */
KERNEL int64_t reach(int64_t rx, int64_t ry, int64_t dy)
{
    if (dy > ry)
        return -1;
    double height = (double)dy / ((double)ry + 0.5);
    double squared = height * height;
    return lcd_min((int64_t)(((double)rx + 0.5) * sqrt(1 - squared)), rx);
}

KERNEL int column(const struct pen *pen, int64_t x)
{
    return (int)lcd_clamp(x, pen->sheet.box.left, pen->sheet.box.right);
}

KERNEL void draw_span(const struct pen *pen, bool solid, int from, int to, int y)
{
    if (from >= to)
        return;
    if (solid) {
        lcd_sheet_edge(&pen->sheet, from, y);
        lcd_sheet_edge(&pen->sheet, to, y);
    } else if (to - from >= LONG_SPAN) {
        lcd_canvas_fill(pen->canvas, from, y, to - from, 1, pen->ink ? pen->ink : &lcd_ink_set);
    } else {
        uint8_t *row = lcd_sheet_byte(&pen->sheet, 0, y);
        for (int x = from; x < to; x++)
            if (pen->ink)
                lcd_ink_dots(pen->ink, row + x, x, 1U << (y & 7));
            else
                row[x] |= (uint8_t)(1U << (y & 7));
    }
}

/* The part of a row that both halves of the wedge hold. */
KERNEL struct span shared_span(const struct figure *figure, const struct pen *pen, int y)
{
    const struct wedge *wedge = figure->wedge;
    int64_t from = -4 * LCD_FAR, to = 4 * LCD_FAR;
    for (int i = 0; i < 2; i++) {
        double edge = (double)(figure->top - y) * wedge->halves[i].slope;
        edge = edge < -2.0 * LCD_FAR ? -2.0 * LCD_FAR : edge;
        edge = edge > 2.0 * LCD_FAR ? 2.0 * LCD_FAR : edge;
        int64_t whole = (int64_t)edge;
        /* A dot on the line belongs to the slice, so not to the gap in a reflex one. */
        if (wedge->halves[i].rightward != wedge->reflex)
            whole += (double)whole < edge;
        else
            whole += (double)whole <= edge;
        if (wedge->halves[i].rightward)
            from = lcd_max(from, whole);
        else
            to = lcd_min(to, whole);
    }
    return (struct span){column(pen, figure->left + from),
                         column(pen, figure->left + lcd_max(from, to))};
}

KERNEL void draw_within(const struct pen *pen, bool solid, struct span span, struct span limit,
                        int y)
{
    draw_span(pen, solid, span.from > limit.from ? span.from : limit.from,
              span.to < limit.to ? span.to : limit.to, y);
}

KERNEL void draw_row(const struct figure *figure, const struct pen *pen, bool solid, bool sliced,
                     struct span left, struct span right, int64_t row)
{
    if (row < pen->sheet.box.top || row >= pen->sheet.box.bottom)
        return;
    int y = (int)row;
    if (!sliced) {
        draw_span(pen, solid, left.from, left.to, y);
        draw_span(pen, solid, right.from, right.to, y);
        return;
    }
    struct span shared = shared_span(figure, pen, y);
    if (figure->wedge->reflex) {
        struct span before = {0, shared.from};
        draw_within(pen, solid, left, before, y);
        draw_within(pen, solid, right, before, y);
        shared = (struct span){shared.to, LCD_CANVAS_MAX_SIDE};
    }
    draw_within(pen, solid, left, shared, y);
    draw_within(pen, solid, right, shared, y);
}

/* Draws the rows from the centres outwards, the upper and the lower together. */
KERNEL void draw_rows(struct figure figure, struct pen pen, bool solid, bool sliced)
{
    int top = pen.sheet.box.top, bottom = pen.sheet.box.bottom - 1;
    int64_t first = lcd_max(lcd_max(figure.top - bottom, top - figure.bottom), 0);
    int64_t last = lcd_min(lcd_max(figure.top - top, bottom - figure.bottom), figure.ry);
    int64_t outer = reach(figure.rx, figure.ry, first);
    for (int64_t dy = first; dy <= last; dy++) {
        int64_t beyond = reach(figure.rx, figure.ry, dy + 1);
        int64_t hole = solid ? reach(figure.hollow, figure.hollow, dy) : lcd_min(beyond, outer - 1);
        struct span left = {column(&pen, figure.left - outer), column(&pen, figure.left - hole)};
        struct span right = {column(&pen, figure.right + hole + 1),
                             column(&pen, figure.right + outer + 1)};
        if ((solid ? hole : beyond) < 0 || left.to > right.from)
            left.to = right.from = right.to;
        draw_row(&figure, &pen, solid, sliced, left, right, figure.top - dy);
        if (figure.bottom + dy != figure.top)
            draw_row(&figure, &pen, solid, sliced, left, right, figure.bottom + dy);
        outer = beyond;
    }
}

static void draw_solid(struct lcd_canvas *canvas, const struct figure *figure, struct lcd_box area,
                       const struct lcd_ink *ink)
{
    struct lcd_stencil stencil;
    for (bool more = lcd_stencil_open(&stencil, area); more; more = lcd_stencil_next(&stencil)) {
        struct pen pen = {.sheet = stencil.band};
        if (figure->wedge)
            draw_rows(*figure, pen, true, true);
        else
            draw_rows(*figure, pen, true, false);
        lcd_stencil_flood(&stencil);
        lcd_canvas_paint(canvas, &stencil, ink);
    }
}

/* Leaves out the rows between the upper and the lower centres. */
static void draw(struct lcd_canvas *canvas, const struct figure *figure, bool solid,
                 const struct lcd_ink *ink)
{
    struct lcd_box area;
    if (figure->rx < 0 || figure->ry < 0 ||
        !lcd_canvas_visible(canvas, figure->left - figure->rx, figure->top - figure->ry,
                            figure->right - figure->left + 2 * figure->rx + 1,
                            figure->bottom - figure->top + 2 * figure->ry + 1, &area))
        return;
    struct lcd_sheet sheet = lcd_canvas_sheet(canvas);
    if (solid)
        draw_solid(canvas, figure, area, ink);
    else if (figure->wedge)
        draw_rows(*figure, (struct pen){sheet, canvas, ink}, false, true);
    else if (ink == &lcd_ink_set)
        draw_rows(*figure, (struct pen){sheet, canvas, NULL}, false, false);
    else
        draw_rows(*figure, (struct pen){sheet, canvas, ink}, false, false);
}

static struct figure oval(struct lcd_point centre, int64_t rx, int64_t ry)
{
    return (struct figure){centre.x, centre.y, centre.x, centre.y, rx, ry, -1, NULL};
}

void lcd_canvas_ellipse(struct lcd_canvas *canvas, struct lcd_point centre, int64_t rx, int64_t ry,
                        bool solid, const struct lcd_ink *ink)
{
    struct figure figure = oval(centre, rx, ry);
    draw(canvas, &figure, solid, ink);
}

void lcd_canvas_round_rect(struct lcd_canvas *canvas, struct lcd_point corner, int64_t width,
                           int64_t height, int64_t radius, bool solid, const struct lcd_ink *ink)
{
    if (width <= 0 || height <= 0)
        return;
    radius = lcd_clamp(radius, 0, (lcd_min(width, height) - 1) / 2);
    struct figure figure =
        oval((struct lcd_point){corner.x + radius, corner.y + radius}, radius, radius);
    figure.right = corner.x + width - 1 - radius;
    figure.bottom = corner.y + height - 1 - radius;
    draw(canvas, &figure, solid, ink);
    int64_t between = figure.bottom - figure.top - 1;
    lcd_canvas_fill(canvas, corner.x, figure.top + 1, solid ? width : 1, between, ink);
    if (!solid && width > 1)
        lcd_canvas_fill(canvas, corner.x + width - 1, figure.top + 1, 1, between, ink);
}

static double within_a_turn(double degrees)
{
    double rest = fmod(degrees, TURN);
    return rest < 0 ? rest + TURN : rest;
}

static struct half half_after(double degrees)
{
    double radians = degrees * (M_PI / 180), up = cos(radians);
    return (struct half){sin(radians) / up, up > 0};
}

void lcd_canvas_arc(struct lcd_canvas *canvas, struct lcd_point centre, int64_t radius,
                    struct lcd_slice slice, bool solid, const struct lcd_ink *ink)
{
    double from = within_a_turn(slice.from) - NUDGE, sweep = slice.to - slice.from;
    if (sweep == 0)
        return;
    sweep = (sweep < 0 ? within_a_turn(fmax(sweep, -DBL_MAX)) : sweep) + 2 * NUDGE;
    struct figure figure = oval(centre, radius, radius);
    figure.hollow = slice.inner_radius - 1;
    struct wedge wedge;
    if (sweep < TURN) {
        wedge = (struct wedge){{half_after(from), half_after(from + sweep)}, 2 * sweep > TURN};
        /* A slice is after its first ray and before its second. A gap is the other way about. */
        struct half *before = &wedge.halves[wedge.reflex ? 0 : 1];
        before->rightward = !before->rightward;
        figure.wedge = &wedge;
    }
    draw(canvas, &figure, solid, ink);
}
