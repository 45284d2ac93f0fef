/* What ellipses, rounded boxes and arcs have in common, and the drawing of one. */
#ifndef LCD_CANVAS_FIGURE_H
#define LCD_CANVAS_FIGURE_H

#include "canvas/stencil.h"

/* One side of a line through the centre, and the line: side * across >= side * slope * up. */
struct lcd_half {
    double slope;
    int side; /* 1 or -1 */
};

/* What two halves share, or if `reflex`, what either holds. */
struct lcd_wedge {
    struct lcd_half halves[2];
    bool reflex;
};

/* Four centres with a quarter of an ellipse round each. A dot is inside if its middle is within
 * radii half a dot longer, and is on the outline if a dot beside, above or below it is not. What
 * lies between the upper and lower centres is left out, as is an outline between the left and
 * right. */
struct lcd_figure {
    int64_t left, top, right, bottom, rx, ry;
    int64_t hollow;                /* the radius of a solid figure's hole, or negative */
    const struct lcd_wedge *wedge; /* the part to draw, or NULL for all */
};

/* Inks an outline. With no ink, the figure is solid, and the sheet is a stencil's that takes its
 * edges. Each visible row is worked out by itself, so it takes any size. */
void lcd_figure_scan(const struct lcd_figure *figure, const struct lcd_sheet *sheet,
                     const struct lcd_ink *ink);

#endif
