/* Ellipses, rounded boxes and arcs, each as a figure. */
#include "canvas/shapes.h"

#include "canvas/figure.h"

#include <float.h>
#include <math.h>

enum { TURN = 360 };

/* Degrees by which a slice is widened on each side, to keep a dot that lies exactly on an edge. */
#define NUDGE 1e-9

static void draw(struct lcd_canvas *canvas, const struct lcd_figure *figure, bool solid,
                 const struct lcd_ink *ink)
{
    struct lcd_box area;
    if (figure->rx < 0 || figure->ry < 0 ||
        !lcd_canvas_visible(canvas, figure->left - figure->rx, figure->top - figure->ry,
                            figure->right - figure->left + 2 * figure->rx + 1,
                            figure->bottom - figure->top + 2 * figure->ry + 1, &area))
        return;
    if (!solid) {
        struct lcd_sheet sheet = lcd_canvas_sheet(canvas);
        lcd_figure_scan(figure, &sheet, ink);
        return;
    }
    struct lcd_stencil stencil;
    for (bool more = lcd_stencil_open(&stencil, area); more; more = lcd_stencil_next(&stencil)) {
        lcd_figure_scan(figure, &stencil.band, NULL);
        lcd_stencil_flood(&stencil);
        lcd_canvas_paint(canvas, &stencil, ink);
    }
}

static struct lcd_figure oval(struct lcd_point centre, int64_t rx, int64_t ry)
{
    return (struct lcd_figure){centre.x, centre.y, centre.x, centre.y, rx, ry, -1, NULL};
}

void lcd_canvas_ellipse(struct lcd_canvas *canvas, struct lcd_point centre, int64_t rx, int64_t ry,
                        bool solid, const struct lcd_ink *ink)
{
    struct lcd_figure figure = oval(centre, rx, ry);
    draw(canvas, &figure, solid, ink);
}

void lcd_canvas_round_rect(struct lcd_canvas *canvas, struct lcd_point corner, int64_t width,
                           int64_t height, int64_t radius, bool solid, const struct lcd_ink *ink)
{
    if (width <= 0 || height <= 0)
        return;
    radius = lcd_clamp(radius, 0, (lcd_min(width, height) - 1) / 2);
    struct lcd_figure figure =
        oval((struct lcd_point){corner.x + radius, corner.y + radius}, radius, radius);
    figure.right = corner.x + width - 1 - radius;
    figure.bottom = corner.y + height - 1 - radius;
    draw(canvas, &figure, solid, ink);
    int64_t across = figure.right - figure.left - 1, down = figure.bottom - figure.top - 1;
    lcd_canvas_fill(canvas, corner.x, figure.top + 1, solid ? width : 1, down, ink);
    if (solid)
        return;
    lcd_canvas_fill(canvas, corner.x + width - 1, figure.top + 1, width > 1, down, ink);
    lcd_canvas_fill(canvas, figure.left + 1, corner.y, across, 1, ink);
    lcd_canvas_fill(canvas, figure.left + 1, corner.y + height - 1, across, height > 1, ink);
}

static double within_a_turn(double degrees)
{
    double rest = fmod(degrees, TURN);
    return rest < 0 ? rest + TURN : rest;
}

/* `sense` is 1 for the half that is clockwise of a ray, and -1 for the other. */
static struct lcd_half half_beside(double degrees, int sense)
{
    double radians = degrees * (M_PI / 180), up = cos(radians);
    return (struct lcd_half){sin(radians) / up, up > 0 ? sense : -sense};
}

void lcd_canvas_arc(struct lcd_canvas *canvas, struct lcd_point centre, int64_t radius,
                    struct lcd_slice slice, bool solid, const struct lcd_ink *ink)
{
    double from = within_a_turn(slice.from) - NUDGE, sweep = slice.to - slice.from;
    if (sweep == 0)
        return;
    sweep = (sweep < 0 ? within_a_turn(fmax(sweep, -DBL_MAX)) : sweep) + 2 * NUDGE;
    struct lcd_figure figure = oval(centre, radius, radius);
    figure.hollow = slice.inner_radius - 1;
    struct lcd_wedge wedge;
    if (sweep < TURN) {
        wedge = (struct lcd_wedge){{half_beside(from, 1), half_beside(from + sweep, -1)},
                                   2 * sweep > TURN};
        figure.wedge = &wedge;
    }
    draw(canvas, &figure, solid, ink);
}
