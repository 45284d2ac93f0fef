#include "canvas/chart.h"

#include <math.h>

/* Products and sums are separate statements, which stops a compiler from fusing them. */
static int64_t top_of(const struct lcd_chart *chart, double fraction)
{
    double rows = fraction * (chart->height - 1);
    rows += 0.5;
    return chart->bottom - 1 - (int)rows;
}

/* Shades the columns after the previous value's, up to this one's. */
static void shade(const struct lcd_chart *chart, struct lcd_canvas *canvas, double fraction)
{
    for (int back = 0; back < (chart->begun ? chart->step : 1); back++) {
        double place = (double)chart->index - (double)back / chart->step;
        double change = (fraction - chart->previous) * (place - (double)(chart->index - 1));
        int64_t under = top_of(chart, back ? chart->previous + change : fraction) + 1;
        lcd_canvas_fill(canvas, chart->x - back, under, 1, chart->bottom - under, chart->shade);
    }
}

static void plot(struct lcd_chart *chart, struct lcd_canvas *canvas, double value)
{
    double fraction = (value - chart->least) / (chart->most - chart->least);
    fraction = fraction > 1 ? 1 : fraction > 0 ? fraction : 0;
    int64_t x = chart->x, top = top_of(chart, fraction);
    if (chart->style == LCD_CHART_AREA)
        shade(chart, canvas, fraction);
    if (chart->style == LCD_CHART_BARS) {
        int64_t width = lcd_max(chart->step - 1, 1);
        lcd_canvas_fill(canvas, x + 1 - width, top, width, chart->bottom - top, &lcd_ink_set);
    } else if (chart->begun) {
        lcd_canvas_line(canvas, x - chart->step, top_of(chart, chart->previous), x, top,
                        &lcd_ink_set);
    } else {
        lcd_canvas_pixel(canvas, x, top, &lcd_ink_set);
    }
    chart->previous = fraction;
}

void lcd_chart_add(struct lcd_chart *chart, struct lcd_canvas *canvas, double value)
{
    if (isfinite(value))
        plot(chart, canvas, value);
    chart->x += chart->step;
    chart->index++;
    chart->begun = isfinite(value);
}
