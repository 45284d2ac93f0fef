/* The dots of a chart, drawn a value at a time from left to right. */
#ifndef LCD_CANVAS_CHART_H
#define LCD_CANVAS_CHART_H

#include "canvas/canvas.h"

enum lcd_chart_style { LCD_CHART_LINE, LCD_CHART_AREA, LCD_CHART_BARS };

struct lcd_chart {
    enum lcd_chart_style style;
    const struct lcd_ink *shade; /* of an area */
    double least, most;          /* the values at the lowest and the highest row */
    int64_t bottom;              /* just below the lowest row */
    int height, step;
    int64_t x, index; /* of the next value; each value moves them on */
    bool begun;
    double previous; /* the last value, from 0 to 1 */
};

/* A value that is not finite leaves a gap. */
void lcd_chart_add(struct lcd_chart *chart, struct lcd_canvas *canvas, double value);

#endif
