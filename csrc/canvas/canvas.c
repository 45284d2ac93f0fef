/* Geometry, single dots and lines. */
#include "canvas/canvas.h"

#include "base/range.h"

#include <stdlib.h>
#include <string.h>

/* Within this distance of zero, a line's error terms fit in 64 bits. */
#define EXACT_REACH (INT64_C(1) << 29)

const struct lcd_ink lcd_ink_set = {0xFF, {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};
const struct lcd_ink lcd_ink_clear = {0xFF, {0}};
const struct lcd_ink lcd_ink_invert = {0, {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};

size_t lcd_canvas_size(int width, int height)
{
    return (size_t)width * (size_t)((height + LCD_PAGE_ROWS - 1) / LCD_PAGE_ROWS);
}

struct lcd_canvas lcd_canvas_over(uint8_t *bytes, int width, int height)
{
    return (struct lcd_canvas){width, height, {0, 0, width, height}, bytes};
}

void lcd_canvas_load(struct lcd_canvas *canvas, const uint8_t *bytes)
{
    memcpy(canvas->bytes, bytes, lcd_canvas_size(canvas->width, canvas->height));
    int rows = canvas->height % LCD_PAGE_ROWS;
    uint8_t *last = lcd_canvas_page(canvas, canvas->height / LCD_PAGE_ROWS);
    for (int x = 0; rows && x < canvas->width; x++)
        last[x] &= (uint8_t)((1 << rows) - 1);
}

void lcd_canvas_clip(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height)
{
    struct lcd_canvas whole = lcd_canvas_over(canvas->bytes, canvas->width, canvas->height);
    if (!lcd_canvas_visible(&whole, x, y, width, height, &canvas->clip))
        canvas->clip = (struct lcd_box){0};
}

bool lcd_canvas_get(const struct lcd_canvas *canvas, int64_t x, int64_t y)
{
    if (x < 0 || x >= canvas->width || y < 0 || y >= canvas->height)
        return false;
    return lcd_canvas_page(canvas, (int)y / LCD_PAGE_ROWS)[x] >> (y % LCD_PAGE_ROWS) & 1;
}

static inline void plot(const struct lcd_canvas *canvas, int64_t x, int64_t y,
                        const struct lcd_ink *ink)
{
    const struct lcd_box *clip = &canvas->clip;
    if (x < clip->left || x >= clip->right || y < clip->top || y >= clip->bottom)
        return;
    uint8_t *byte = lcd_canvas_page(canvas, (int)(y >> 3)) + x;
    unsigned dot = 1U << (y & 7);
    *byte = (uint8_t)((*byte & ~(dot & ink->erase)) ^ (dot & ink->tile[x & 7]));
}

void lcd_canvas_pixel(struct lcd_canvas *canvas, int64_t x, int64_t y, const struct lcd_ink *ink)
{
    plot(canvas, x, y, ink);
}

/* An end of a line, along the axis on which the line is longer and across it. */
struct end {
    int64_t along, across;
};

/* Slides a distant end along its line until exact arithmetic can take over. */
static struct end draw_in(struct end end, struct end other)
{
    int64_t along = lcd_clamp(end.along, -EXACT_REACH, EXACT_REACH);
    if (along == end.along)
        return end;
    struct end nearer = llabs(end.along) < llabs(other.along) ? end : other;
    double slope = (double)(other.across - end.across) / (double)(other.along - end.along);
    return (struct end){along, nearer.across + (int64_t)(slope * (double)(along - nearer.along))};
}

/* Bresenham's walk, entered at the first visible step. */
static inline void walk(struct lcd_canvas canvas, struct end from, struct end to, bool steep,
                        struct lcd_ink ink)
{
    int64_t first = lcd_max(from.along, steep ? canvas.clip.top : canvas.clip.left);
    int64_t last = lcd_min(to.along, (steep ? canvas.clip.bottom : canvas.clip.right) - 1);
    if (first > last)
        return;
    struct end start = draw_in(from, to), stop = draw_in(to, from);
    int64_t run = 2 * (stop.along - start.along), rise = 2 * llabs(stop.across - start.across);
    if (run == 0)
        return;
    int64_t step = stop.across < start.across ? -1 : 1;
    int64_t progress = (first - start.along) * rise + run / 2;
    int64_t across = start.across + step * (progress / run), error = progress % run;
    for (int64_t along = first; along <= last; along++) {
        plot(&canvas, steep ? across : along, steep ? along : across, &ink);
        error += rise;
        if (error >= run) {
            error -= run;
            across += step;
        }
    }
}

void lcd_canvas_line(struct lcd_canvas *canvas, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                     const struct lcd_ink *ink)
{
    int64_t width = llabs(x1 - x0), height = llabs(y1 - y0);
    if (width == 0 || height == 0) {
        lcd_canvas_fill(canvas, lcd_min(x0, x1), lcd_min(y0, y1), width + 1, height + 1, ink);
    } else if (width >= height) {
        struct end a = {x0, y0}, b = {x1, y1};
        walk(*canvas, x0 < x1 ? a : b, x0 < x1 ? b : a, false, *ink);
    } else {
        struct end a = {y0, x0}, b = {y1, x1};
        walk(*canvas, y0 < y1 ? a : b, y0 < y1 ? b : a, true, *ink);
    }
}

void lcd_canvas_rect(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     const struct lcd_ink *ink)
{
    if (width <= 2 || height <= 2) {
        lcd_canvas_fill(canvas, x, y, width, height, ink);
        return;
    }
    lcd_canvas_fill(canvas, x, y, width, 1, ink);
    lcd_canvas_fill(canvas, x, y + height - 1, width, 1, ink);
    lcd_canvas_fill(canvas, x, y + 1, 1, height - 2, ink);
    lcd_canvas_fill(canvas, x + width - 1, y + 1, 1, height - 2, ink);
}
