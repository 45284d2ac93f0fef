/* A font file, through FreeType. Glyphs are read as they are asked for. */
#ifndef LCD_CODEC_FACE_H
#define LCD_CODEC_FACE_H

#include "base/error.h"

#include <iconv.h>
#include <stddef.h>
#include <stdint.h>

enum { LCD_FACE_MAX_SIDE = 1024 };

/* A zeroed face is closed. */
struct lcd_face {
    struct FT_LibraryRec_ *library;
    struct FT_FaceRec_ *face;
    iconv_t to_legacy; /* for an X11 font in another character set; else NULL */
    int ascent, descent;
};

struct lcd_face_glyph {
    int width, height, advance;
    int left, top; /* from the pen, at the top of the line */
};

/* `bytes` must outlive the face. A bitmap font takes its nearest size; zero means its first.
 * The face needs closing even after a failure. */
bool lcd_face_open(struct lcd_face *face, const uint8_t *bytes, size_t count, int size,
                   struct lcd_error *error);

/* False if the font lacks the character, or its glyph is damaged or too large. */
bool lcd_face_load(struct lcd_face *face, uint32_t code_point, struct lcd_face_glyph *glyph);

/* Sets the dots of the glyph loaded last, in zeroed page-major bytes. */
void lcd_face_draw(const struct lcd_face *face, uint8_t *bytes);

void lcd_face_close(struct lcd_face *face);

/* `*size` goes in as the room at `out`, and comes out as what was used. */
bool lcd_gunzip(const uint8_t *bytes, size_t count, uint8_t *out, size_t *size);

#endif
