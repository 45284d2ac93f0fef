#include "canvas/stencil.h"

#include "canvas/words.h"

static int pages_of(const struct lcd_box *box)
{
    return ((box->bottom + 7) >> 3) - (box->top >> 3);
}

bool lcd_stencil_open(struct lcd_stencil *stencil, struct lcd_box area)
{
    stencil->band = (struct lcd_sheet){
        .box = {area.left, area.top, area.right, area.top},
        .bytes = stencil->room,
        .stride = (area.right | 7) + 1 - (area.left & ~7),
    };
    stencil->bottom = area.bottom;
    return lcd_stencil_next(stencil);
}

bool lcd_stencil_next(struct lcd_stencil *stencil)
{
    struct lcd_sheet *band = &stencil->band;
    if (band->box.bottom >= stencil->bottom)
        return false;
    band->box.top = band->box.bottom;
    band->box.bottom = stencil->bottom;
    int page = band->box.top >> 3, room = sizeof stencil->room;
    if (pages_of(&band->box) * band->stride > room)
        band->box.bottom = (page + room / (int)band->stride) * LCD_PAGE_ROWS;
    band->origin = -(page * band->stride + (band->box.left & ~7));
    memset(stencil->room, 0, (size_t)pages_of(&band->box) * (size_t)band->stride);
    return true;
}

/* Every row has an even number of edges, so nothing carries from one page to the next. */
void lcd_stencil_flood(struct lcd_stencil *stencil)
{
    ptrdiff_t size = pages_of(&stencil->band.box) * stencil->band.stride;
    word inside = 0;
    for (ptrdiff_t at = 0; at < size; at += WORD_BYTES) {
        word dots = load(stencil->room + at);
        dots ^= dots << 8;
        dots ^= dots << 16;
        dots ^= dots << 32;
        store(stencil->room + at, dots ^ inside);
        inside ^= spread((unsigned)(dots >> 56));
    }
}
