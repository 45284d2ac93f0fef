/* A line is a short run of dots with plain ground at both ends, and pixels in it that would be set
 * at full size. Texture has no plain ground, so a photograph keeps its tones. */
#include "canvas/strokes.h"

#include "base/range.h"
#include "base/shade.h"

#include <stddef.h>

enum { PAPER = 192, SOLID = 64, LEAST_CONTRAST = 64, NO_LINE = -1, INK = 0 };

/* A light line on a dark ground is found as a dark one in the negative. */
struct search {
    const struct lcd_strokes *strokes;
    int x;
    int negative; /* LCD_WHITE or 0, to XOR with */
};

static const struct lcd_patch *patch_at(const struct search *search, int dx, int dy)
{
    const struct lcd_patch *row = search->strokes->rows[LCD_STROKE_REACH + dy];
    int x = search->x + dx;
    return row && x >= 0 && x < search->strokes->width ? row + x : NULL;
}

static int mean_of(const struct search *search, const struct lcd_patch *patch)
{
    return search->negative ? (LCD_WHITE << 8) - patch->mean : patch->mean;
}

static int darkest_of(const struct search *search, const struct lcd_patch *patch)
{
    return search->negative ? LCD_WHITE - patch->most : patch->least;
}

/* Whether the dot is plain ground, or outside the picture. */
static bool is_ground(const struct search *search, int dx, int dy)
{
    const struct lcd_patch *here = patch_at(search, 0, 0), *there = patch_at(search, dx, dy);
    return !there || (darkest_of(search, there) >= PAPER &&
                      3 * (there->most - there->least) <= here->most - here->least);
}

/* Whether the dot is only the fringe of a solid shape. */
static bool is_fringe(const struct search *search, bool corners)
{
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
            const struct lcd_patch *there = patch_at(search, dx, dy);
            if (there && mean_of(search, there) >> 8 < SOLID &&
                (corners || (!dx != !dy && is_ground(search, -dx, -dy))))
                return true;
        }
    }
    return false;
}

/* Whether ink, in 256ths of a grey, crosses under a third of a dot. */
static bool is_speck(const struct search *search, int64_t ink, int depth)
{
    return 3 * ink * search->strokes->span < depth << 8;
}

/* Whether the dot has a line's worth more ink than the two beside it. */
static bool is_ridge(const struct search *search, int dx, int dy, int depth)
{
    const struct lcd_patch *one = patch_at(search, dx, dy), *other = patch_at(search, -dx, -dy);
    if (!one || !other)
        return false;
    int64_t beside = lcd_min(mean_of(search, one), mean_of(search, other));
    return !is_speck(search, beside - mean_of(search, patch_at(search, 0, 0)), depth);
}

/* How many steps away the ground is; 0 if too far. */
static int steps_to_ground(const struct search *search, int dx, int dy)
{
    for (int steps = 1; steps <= LCD_STROKE_REACH; steps++)
        if (is_ground(search, steps * dx, steps * dy))
            return steps;
    return 0;
}

/* The grey that a line across this direction gives the dot, or NO_LINE. */
static int across(const struct search *search, int dx, int dy)
{
    const struct lcd_strokes *strokes = search->strokes;
    int before = steps_to_ground(search, -dx, -dy);
    int after = before ? steps_to_ground(search, dx, dy) : 0;
    const struct lcd_patch *first = patch_at(search, -before * dx, -before * dy);
    const struct lcd_patch *last = patch_at(search, after * dx, after * dy);
    if (!after || (!first && !last))
        return NO_LINE;
    int ground =
        (int)lcd_min(mean_of(search, first ? first : last), mean_of(search, last ? last : first));
    int own = mean_of(search, patch_at(search, 0, 0)), darkest = LCD_WHITE;
    int64_t ink = 0;
    bool strongest = true;
    for (int step = 1 - before; step < after; step++) {
        const struct lcd_patch *patch = patch_at(search, step * dx, step * dy);
        int mean = mean_of(search, patch);
        ink += ground - mean;
        darkest = (int)lcd_min(darkest, darkest_of(search, patch));
        strongest &= step < 0 ? own < mean : own <= mean;
    }
    int paper = ground >> 8, depth = paper - darkest, contrast = depth * strokes->reduction;
    int threshold = search->negative ? LCD_WHITE + 1 - strokes->threshold : strokes->threshold;
    if (paper < threshold || contrast < LEAST_CONTRAST || paper - contrast > threshold ||
        is_speck(search, ink, depth))
        return NO_LINE;
    if (own >> 8 < threshold)
        return INK;
    if (strongest || is_ridge(search, 1, 0, depth) || is_ridge(search, 0, 1, depth))
        return is_fringe(search, dx && dy) ? NO_LINE : INK;
    return paper;
}

static int stronger(int one, int other)
{
    return one == NO_LINE || other == INK ? other : one;
}

static uint8_t grey_at(const struct lcd_strokes *strokes, int x)
{
    const struct lcd_patch *patch = strokes->rows[LCD_STROKE_REACH] + x;
    if ((patch->most - patch->least) * strokes->reduction < LEAST_CONTRAST)
        return (uint8_t)(patch->mean >> 8);
    for (int negative = 0; negative <= LCD_WHITE; negative += LCD_WHITE) {
        struct search search = {strokes, x, negative};
        if ((negative ? LCD_WHITE - patch->least : patch->most) < PAPER)
            continue;
        int grey = stronger(across(&search, 1, 0), across(&search, 0, 1));
        if (grey == NO_LINE) /* where lines meet, the ground is at the corners */
            grey = stronger(across(&search, 1, 1), across(&search, 1, -1));
        if (grey != NO_LINE)
            return (uint8_t)(grey ^ negative);
    }
    return (uint8_t)(patch->mean >> 8);
}

void lcd_strokes_row(const struct lcd_strokes *strokes, uint8_t *greys)
{
    for (int x = 0; x < strokes->width; x++)
        greys[x] = grey_at(strokes, x);
}
