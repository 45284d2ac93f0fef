#include "canvas/glyphs.h"

#include <stdlib.h>

#define MALFORMED UINT32_MAX

enum { FIRST_CAPACITY = 128 };

struct lcd_glyph {
    uint32_t code_point;
    struct lcd_glyph_metrics metrics;
    struct lcd_canvas bitmap;
    uint8_t bytes[];
};

/* Open addressing. The table is never more than half full. */
static struct lcd_glyph **slot_for(const struct lcd_glyphs *glyphs, uint32_t code_point)
{
    size_t mask = glyphs->capacity - 1, index = (code_point * UINT32_C(40503)) & mask;
    while (glyphs->slots[index] && glyphs->slots[index]->code_point != code_point)
        index = (index + 1) & mask;
    return &glyphs->slots[index];
}

static bool grow(struct lcd_glyphs *glyphs)
{
    struct lcd_glyphs grown = *glyphs;
    grown.capacity = glyphs->capacity ? 2 * glyphs->capacity : FIRST_CAPACITY;
    grown.slots = calloc(grown.capacity, sizeof(struct lcd_glyph *));
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < glyphs->capacity; i++)
        if (glyphs->slots[i])
            *slot_for(&grown, glyphs->slots[i]->code_point) = glyphs->slots[i];
    free(glyphs->slots);
    *glyphs = grown;
    return true;
}

bool lcd_glyphs_add(struct lcd_glyphs *glyphs, uint32_t code_point, const struct lcd_canvas *bitmap,
                    struct lcd_glyph_metrics metrics)
{
    if (2 * glyphs->count >= glyphs->capacity && !grow(glyphs))
        return false;
    struct lcd_glyph **slot = slot_for(glyphs, code_point);
    if (*slot)
        return true;
    size_t size = sizeof(struct lcd_glyph) + lcd_canvas_size(bitmap->width, bitmap->height);
    struct lcd_glyph *glyph = malloc(size);
    if (!glyph)
        return false;
    glyph->code_point = code_point;
    glyph->metrics = metrics;
    glyph->bitmap = lcd_canvas_over(glyph->bytes, bitmap->width, bitmap->height);
    lcd_canvas_load(&glyph->bitmap, bitmap->bytes);
    *slot = glyph;
    glyphs->count++;
    glyphs->bytes += size;
    return true;
}

void lcd_glyphs_empty(struct lcd_glyphs *glyphs)
{
    for (size_t i = 0; i < glyphs->capacity; i++)
        free(glyphs->slots[i]);
    free(glyphs->slots);
    *glyphs = (struct lcd_glyphs){0};
}

static inline uint32_t decode(const uint8_t **text, const uint8_t *end)
{
    static const uint32_t shortest[] = {0, 0x80, 0x800, 0x10000};
    uint32_t lead = *(*text)++;
    if (lead < 0x80)
        return lead;
    int following = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    if (following == 0 || lead >= 0xF8 || end - *text < following)
        return MALFORMED;
    uint32_t code_point = lead & (0x3FU >> following);
    for (int i = 0; i < following; i++) {
        if ((**text & 0xC0) != 0x80)
            return MALFORMED;
        code_point = code_point << 6 | (*(*text)++ & 0x3FU);
    }
    return code_point < shortest[following] ? MALFORMED : code_point;
}

static inline const struct lcd_glyph *next_glyph(const struct lcd_glyphs *glyphs,
                                                 const uint8_t **text, const uint8_t *end)
{
    return glyphs->capacity ? *slot_for(glyphs, decode(text, end)) : NULL;
}

int64_t lcd_glyphs_measure(const struct lcd_glyphs *glyphs, const char *text, size_t length)
{
    int64_t width = 0;
    for (const uint8_t *at = (const uint8_t *)text, *end = at + length; at < end;) {
        const struct lcd_glyph *glyph = next_glyph(glyphs, &at, end);
        if (!glyph)
            return -1;
        width += glyph->metrics.advance;
    }
    return width;
}

/* Most glyphs are a few bytes of one page, wholly visible, and not worth setting up a blit for. */
static inline bool stamp(struct lcd_canvas *canvas, const struct lcd_canvas *bitmap, int64_t x,
                         int64_t y)
{
    const struct lcd_box *clip = &canvas->clip;
    if (bitmap->height < 1 || bitmap->height > LCD_PAGE_ROWS || x < clip->left || y < clip->top ||
        x + bitmap->width > clip->right || y + bitmap->height > clip->bottom)
        return false;
    uint8_t *upper = lcd_canvas_page(canvas, (int)y / LCD_PAGE_ROWS) + x;
    uint8_t *lower = lcd_canvas_page(canvas, ((int)y + bitmap->height - 1) / LCD_PAGE_ROWS) + x;
    const uint8_t *columns = bitmap->bytes;
    for (int column = bitmap->width - 1; column >= 0; column--) {
        unsigned dots = (unsigned)columns[column] << y % LCD_PAGE_ROWS;
        upper[column] |= (uint8_t)dots;
        lower[column] |= (uint8_t)(dots >> LCD_PAGE_ROWS);
    }
    return true;
}

void lcd_glyphs_draw(const struct lcd_glyphs *glyphs, struct lcd_canvas *canvas, int64_t x,
                     int64_t y, const char *text, size_t length, enum lcd_blit_mode mode)
{
    for (const uint8_t *at = (const uint8_t *)text, *end = at + length; at < end;) {
        const struct lcd_glyph *glyph = next_glyph(glyphs, &at, end);
        /* No glyph reaches further back from its pen than this. */
        if (!glyph || x - LCD_CANVAS_MAX_SIDE >= canvas->clip.right)
            return;
        int64_t left = x + glyph->metrics.left, top = y + glyph->metrics.top;
        if (mode != LCD_BLIT_OR || !stamp(canvas, &glyph->bitmap, left, top))
            lcd_canvas_blit(canvas, &glyph->bitmap, left, top, mode);
        x += glyph->metrics.advance;
    }
}
