#include "canvas/glyphs.h"

#include "base/unicode.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 128 };

struct lcd_glyph {
    uint32_t code_point;
    struct lcd_glyph_metrics metrics;
    struct lcd_canvas bitmap;
    uint8_t bytes[];
};

/* Open addressing. The table is never more than half full. */
static inline struct lcd_glyph **slot_for(const struct lcd_glyphs *glyphs, uint32_t code_point)
{
    size_t mask = glyphs->capacity - 1, index = (code_point * UINT32_C(40503)) & mask;
    while (glyphs->slots[index] && glyphs->slots[index]->code_point != code_point)
        index = (index + 1) & mask;
    return &glyphs->slots[index];
}

static inline struct lcd_glyph *find(const struct lcd_glyphs *glyphs, uint32_t code_point)
{
    return glyphs->capacity ? *slot_for(glyphs, code_point) : NULL;
}

static size_t size_for(const struct lcd_canvas *bitmap)
{
    return sizeof(struct lcd_glyph) + lcd_canvas_size(bitmap->width, bitmap->height);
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

void lcd_glyphs_forget(struct lcd_glyphs *glyphs, uint32_t code_point)
{
    struct lcd_glyph *glyph = find(glyphs, code_point);
    if (!glyph)
        return;
    size_t mask = glyphs->capacity - 1;
    size_t index = (size_t)(slot_for(glyphs, code_point) - glyphs->slots);
    glyphs->slots[index] = NULL;
    glyphs->count--;
    glyphs->bytes -= size_for(&glyph->bitmap);
    free(glyph);
    /* The gap would hide those that had to step over this one. */
    for (index = (index + 1) & mask; glyphs->slots[index]; index = (index + 1) & mask) {
        struct lcd_glyph *later = glyphs->slots[index];
        glyphs->slots[index] = NULL;
        *slot_for(glyphs, later->code_point) = later;
    }
}

bool lcd_glyphs_add(struct lcd_glyphs *glyphs, uint32_t code_point, const struct lcd_canvas *bitmap,
                    struct lcd_glyph_metrics metrics)
{
    lcd_glyphs_forget(glyphs, code_point);
    if (2 * glyphs->count >= glyphs->capacity && !grow(glyphs))
        return false;
    struct lcd_glyph *glyph = malloc(size_for(bitmap));
    if (!glyph)
        return false;
    glyph->code_point = code_point;
    glyph->metrics = metrics;
    glyph->bitmap = lcd_canvas_over(glyph->bytes, bitmap->width, bitmap->height);
    lcd_canvas_load(&glyph->bitmap, bitmap->bytes);
    *slot_for(glyphs, code_point) = glyph;
    glyphs->count++;
    glyphs->bytes += size_for(bitmap);
    return true;
}

void lcd_glyphs_empty(struct lcd_glyphs *glyphs)
{
    for (size_t i = 0; i < glyphs->capacity; i++)
        free(glyphs->slots[i]);
    free(glyphs->slots);
    *glyphs = (struct lcd_glyphs){0};
}

static const struct lcd_glyph *supplied(const struct lcd_run *run, uint32_t code_point)
{
    static const struct lcd_glyph nothing;
    if (code_point != LCD_MALFORMED)
        run->supply(run->owner, code_point);
    const struct lcd_glyph *glyph = find(run->glyphs, code_point);
    return glyph ? glyph : &nothing;
}

/* The glyph lasts only until the next call. */
static inline const struct lcd_glyph *next_glyph(const struct lcd_run *run, const uint8_t **text,
                                                 const uint8_t *end)
{
    uint32_t code_point = lcd_utf8_next(text, end);
    const struct lcd_glyph *glyph = find(run->glyphs, code_point);
    return glyph ? glyph : supplied(run, code_point);
}

int64_t lcd_run_measure(const struct lcd_run *run)
{
    int64_t width = 0;
    for (const uint8_t *at = (const uint8_t *)run->text, *end = at + run->length; at < end;)
        width += next_glyph(run, &at, end)->metrics.advance;
    return width;
}

static inline bool is_letter(uint8_t byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/* After a word, or after a hyphen between two letters. */
static inline bool may_break(const uint8_t *start, const uint8_t *at)
{
    if (*at == ' ')
        return at > start && at[-1] != ' ';
    return at - start > 1 && at[-1] == '-' && is_letter(at[-2]) && is_letter(*at);
}

struct lcd_extent lcd_run_fit(const struct lcd_run *run, int64_t room, struct lcd_extent *words)
{
    const uint8_t *start = (const uint8_t *)run->text, *end = start + run->length;
    struct lcd_extent fitted = {0};
    *words = fitted;
    for (const uint8_t *at = start; at < end && *at != '\n';) {
        if (may_break(start, at))
            *words = fitted;
        int64_t width = fitted.width + next_glyph(run, &at, end)->metrics.advance;
        if (width > room)
            break;
        fitted = (struct lcd_extent){(size_t)(at - start), width};
    }
    return fitted;
}

/* Most glyphs are a few bytes of one page, wholly visible, and not worth setting up a blit for. */
static inline bool stamp(struct lcd_canvas *canvas, const struct lcd_canvas *bitmap, int64_t x,
                         int64_t y, enum lcd_blit_mode mode)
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
        unsigned keep = mode == LCD_BLIT_XOR ? ~0U : ~dots,
                 flip = mode == LCD_BLIT_CLEAR ? 0 : dots;
        upper[column] = (uint8_t)((upper[column] & keep) ^ flip);
        lower[column] = (uint8_t)((lower[column] & keep >> LCD_PAGE_ROWS) ^ flip >> LCD_PAGE_ROWS);
    }
    return true;
}

/* Inlined, so that each mode has a loop of its own. */
static inline __attribute__((always_inline)) int64_t draw(const struct lcd_run *run,
                                                          struct lcd_canvas *canvas, int64_t x,
                                                          int64_t y, enum lcd_blit_mode mode)
{
    int64_t pen = x;
    for (const uint8_t *at = (const uint8_t *)run->text, *end = at + run->length; at < end;) {
        const struct lcd_glyph *glyph = next_glyph(run, &at, end);
        int64_t left = pen + glyph->metrics.left, top = y + glyph->metrics.top;
        if (left < canvas->clip.right && left + glyph->bitmap.width > canvas->clip.left &&
            !stamp(canvas, &glyph->bitmap, left, top, mode))
            lcd_canvas_blit(canvas, &glyph->bitmap, left, top, mode);
        pen += glyph->metrics.advance;
    }
    return pen - x;
}

int64_t lcd_run_draw(const struct lcd_run *run, struct lcd_canvas *canvas, int64_t x, int64_t y,
                     enum lcd_blit_mode mode)
{
    if (mode == LCD_BLIT_CLEAR)
        return draw(run, canvas, x, y, LCD_BLIT_CLEAR);
    if (mode == LCD_BLIT_XOR)
        return draw(run, canvas, x, y, LCD_BLIT_XOR);
    return draw(run, canvas, x, y, LCD_BLIT_OR);
}
