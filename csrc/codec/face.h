/* A font file, through FreeType. Glyphs are read as they are asked for. */
#ifndef LCD_CODEC_FACE_H
#define LCD_CODEC_FACE_H

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

enum { LCD_FACE_MAX_SIDE = 1024 };

/* A zeroed face is closed. */
struct lcd_face {
    struct FT_LibraryRec_ *library;
    struct FT_FaceRec_ *face;
    int ascent, descent;
    int colour_size;     /* the em of a font of colour pictures; else 0 */
    bool painted;        /* it has glyphs whose ink is in no outline of their own */
    bool inked;          /* the glyph loaded last has an outline */
    char charset[64];    /* what numbers its glyphs, as X11 names that; empty if it does not say */
    int windows_charset; /* of a .fon; else -1 */
};

struct lcd_face_glyph {
    int width, height, advance;
    int left, rise;        /* of its top left corner, from the pen on the baseline */
    const uint8_t *colour; /* blue, green, red and alpha, until the next load; or NULL */
};

/* `bytes` must outlive the face. A bitmap font takes its nearest size; zero means its first.
 * The face needs closing even after a failure. */
bool lcd_face_open(struct lcd_face *face, const uint8_t *bytes, size_t count, int size,
                   struct lcd_error *error);

/* The lowest number above `code` that has a glyph, or -1. Start from -1. */
int64_t lcd_face_next_code(const struct lcd_face *face, int64_t code);

enum lcd_face_result { LCD_FACE_LOADED, LCD_FACE_MISSING, LCD_FACE_TOO_LARGE };

/* `code` is in the font's own character set. A glyph that is damaged, or whose ink FreeType
 * cannot draw, is missing. */
enum lcd_face_result lcd_face_load(struct lcd_face *face, uint32_t code,
                                   struct lcd_face_glyph *glyph);

/* Sets the dots of the glyph loaded last, in zeroed page-major bytes. */
void lcd_face_draw(const struct lcd_face *face, uint8_t *bytes);

void lcd_face_close(struct lcd_face *face);

/* `*size` goes in as the room at `out`, and comes out as what was used. */
bool lcd_gunzip(const uint8_t *bytes, size_t count, uint8_t *out, size_t *size);

#endif
