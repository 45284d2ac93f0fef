/* Curves and polygons. None inks a dot twice, and a solid one covers its own outline.
 *
 * Their arithmetic is integers and single IEEE 754 operations, so every processor draws the same
 * dots. Products and sums are separate statements, which stops a compiler from fusing them. */
#ifndef LCD_CANVAS_SHAPES_H
#define LCD_CANVAS_SHAPES_H

#include "canvas/canvas.h"

struct lcd_point {
    int64_t x, y;
};

/* Finite degrees, clockwise from the top. Dots that lie on either edge are inside. */
struct lcd_slice {
    double from, to;
    int64_t inner_radius; /* of a solid one */
};

void lcd_canvas_ellipse(struct lcd_canvas *canvas, struct lcd_point centre, int64_t rx, int64_t ry,
                        bool solid, const struct lcd_ink *ink);
void lcd_canvas_round_rect(struct lcd_canvas *canvas, struct lcd_point corner, int64_t width,
                           int64_t height, int64_t radius, bool solid, const struct lcd_ink *ink);
void lcd_canvas_arc(struct lcd_canvas *canvas, struct lcd_point centre, int64_t radius,
                    struct lcd_slice slice, bool solid, const struct lcd_ink *ink);

/* Filled by the even-odd rule. */
void lcd_canvas_polygon(struct lcd_canvas *canvas, const struct lcd_point *corners, size_t count,
                        bool solid, const struct lcd_ink *ink);

#endif
