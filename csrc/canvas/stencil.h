/* Room on the stack to build a shape in, so that it is inked in whole words and no dot twice.
 *
 *     for (bool more = lcd_stencil_open(&stencil, area); more; more = lcd_stencil_next(&stencil))
 *         mark edges, flood, add lines, then lcd_canvas_paint();
 *
 * An area too large for the room is taken in bands. Coordinates are the canvas's. */
#ifndef LCD_CANVAS_STENCIL_H
#define LCD_CANVAS_STENCIL_H

#include "canvas/canvas.h"

/* Page bytes that are addressed by a canvas's coordinates, though they may hold only a part. */
struct lcd_sheet {
    struct lcd_box box; /* what may be drawn on */
    uint8_t *bytes;
    ptrdiff_t origin, stride;
};

struct lcd_stencil {
    struct lcd_sheet band;
    int bottom;
    /* Rows are whole words of the canvas's, with a column for the edges just outside. */
    _Alignas(16) uint8_t room[LCD_CANVAS_MAX_SIDE + 8];
};

/* Each starts a blank band, or returns false if there is none left. */
bool lcd_stencil_open(struct lcd_stencil *stencil, struct lcd_box area);
bool lcd_stencil_next(struct lcd_stencil *stencil);

/* Turns edges into what they enclose: a dot is set if the edges up to it in its row are odd. */
void lcd_stencil_flood(struct lcd_stencil *stencil);

void lcd_stencil_line(struct lcd_stencil *stencil, int64_t x0, int64_t y0, int64_t x1, int64_t y1);

/* Inks the dots that are set in the band. */
void lcd_canvas_paint(struct lcd_canvas *canvas, const struct lcd_stencil *stencil,
                      const struct lcd_ink *ink);

static inline struct lcd_sheet lcd_canvas_sheet(const struct lcd_canvas *canvas)
{
    return (struct lcd_sheet){canvas->clip, canvas->bytes, 0, canvas->width};
}

static inline uint8_t *lcd_sheet_byte(const struct lcd_sheet *sheet, int x, int y)
{
    return &sheet->bytes[sheet->origin + (y >> 3) * sheet->stride + x];
}

/* A row of a sheet, for loops that move a row at a time: its dots are `bit` of bytes[at + x]. */
struct lcd_row {
    ptrdiff_t at;
    unsigned bit;
};

static inline struct lcd_row lcd_sheet_row(const struct lcd_sheet *sheet, int y)
{
    return (struct lcd_row){sheet->origin + (y >> 3) * sheet->stride, 1U << (y & 7)};
}

static inline struct lcd_row lcd_row_below(const struct lcd_sheet *sheet, struct lcd_row row)
{
    if (__builtin_expect(row.bit == 0x80, 0))
        return (struct lcd_row){row.at + sheet->stride, 1};
    return (struct lcd_row){row.at, row.bit << 1};
}

static inline struct lcd_row lcd_row_above(const struct lcd_sheet *sheet, struct lcd_row row)
{
    if (__builtin_expect(row.bit == 1, 0))
        return (struct lcd_row){row.at - sheet->stride, 0x80};
    return (struct lcd_row){row.at, row.bit >> 1};
}

/* Inverts one bit. An edge may lie in the column just right of the box. */
static inline void lcd_sheet_edge(const struct lcd_sheet *sheet, int x, int y)
{
    *lcd_sheet_byte(sheet, x, y) ^= (uint8_t)(1U << (y & 7));
}

#endif
