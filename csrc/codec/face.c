#include "codec/face.h"

#include <ft2build.h>
#include FT_BDF_H
#include FT_FREETYPE_H
#include FT_GZIP_H
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { USUAL_SIZE = 12, SUBPIXELS = 64 };

static int to_dots(FT_Pos position)
{
    bool absurd = labs(position) > (long)LCD_FACE_MAX_SIDE * SUBPIXELS;
    return absurd ? 2 * LCD_FACE_MAX_SIDE : (int)((position + SUBPIXELS / 2) >> 6);
}

static FT_Error choose_size(FT_Face face, int size)
{
    if (FT_IS_SCALABLE(face))
        return FT_Set_Pixel_Sizes(face, 0, (FT_UInt)(size ? size : USUAL_SIZE));
    int best = 0;
    for (int i = 1; size && i < face->num_fixed_sizes; i++)
        if (abs(to_dots(face->available_sizes[i].y_ppem) - size) <
            abs(to_dots(face->available_sizes[best].y_ppem) - size))
            best = i;
    return FT_Select_Size(face, best);
}

/* A font whose character set iconv does not know is taken to be numbered as Unicode is. */
static void use_legacy_charmap(struct lcd_face *face)
{
    static const char *const two_byte_sets[][2] = {
        {"JISX0208", "EUC-JP"}, {"KSC5601", "EUC-KR"}, {"GB2312", "EUC-CN"}};
    const char *registry, *encoding;
    char name[64];
    FT_Set_Charmap(face->face, face->face->charmaps[0]);
    if (FT_Get_BDF_Charset_ID(face->face, &encoding, &registry) || !registry || !encoding)
        return;
    snprintf(name, sizeof name, "%s-%s", registry, encoding);
    for (size_t i = 0; i < sizeof two_byte_sets / sizeof two_byte_sets[0]; i++)
        if (strncasecmp(registry, two_byte_sets[i][0], strlen(two_byte_sets[i][0])) == 0)
            snprintf(name, sizeof name, "%s", two_byte_sets[i][1]);
    iconv_t converter = iconv_open(name, "WCHAR_T");
    face->to_legacy = (intptr_t)converter == -1 ? NULL : converter;
}

static FT_UInt glyph_index(const struct lcd_face *face, uint32_t code_point)
{
    if (!face->to_legacy)
        return FT_Get_Char_Index(face->face, code_point);
    uint8_t bytes[2] = {0};
    char *from = (char *)&code_point, *to = (char *)bytes;
    size_t unread = sizeof code_point, room = sizeof bytes;
    if (iconv(face->to_legacy, &from, &unread, &to, &room) != 0 || room == sizeof bytes)
        return 0;
    /* X11 numbers a two-byte set without the top bits that EUC adds. */
    FT_ULong first = bytes[0];
    return FT_Get_Char_Index(face->face, room ? first : (first << 8 | bytes[1]) & 0x7F7F);
}

bool lcd_face_open(struct lcd_face *face, const uint8_t *bytes, size_t count, int size,
                   struct lcd_error *error)
{
    if (FT_Init_FreeType(&face->library))
        return lcd_fail_memory(error);
    FT_Error problem = FT_New_Memory_Face(face->library, bytes, (FT_Long)count, 0, &face->face);
    if (problem == FT_Err_Unknown_File_Format)
        return lcd_fail(error, "format",
                        "it is not a BDF, PCF, OTB, PSF, TrueType or OpenType font");
    if (problem || (problem = choose_size(face->face, size)))
        return lcd_fail(error, "format", "the font is damaged (FreeType error 0x%02X)", problem);
    if (!face->face->charmap && face->face->num_charmaps > 0)
        use_legacy_charmap(face);
    face->ascent = to_dots(face->face->size->metrics.ascender);
    face->descent = to_dots(-face->face->size->metrics.descender);
    int height = face->ascent + face->descent;
    return (height > 0 && height <= LCD_FACE_MAX_SIDE) ||
           lcd_fail(error, "format", "its lines are not from 1 to %d dots high", LCD_FACE_MAX_SIDE);
}

bool lcd_face_load(struct lcd_face *face, uint32_t code_point, struct lcd_face_glyph *glyph)
{
    FT_UInt index = glyph_index(face, code_point);
    if (index == 0 || FT_Load_Glyph(face->face, index, FT_LOAD_TARGET_MONO))
        return false;
    FT_GlyphSlot slot = face->face->glyph;
    if (slot->bitmap.width > LCD_FACE_MAX_SIDE || slot->bitmap.rows > LCD_FACE_MAX_SIDE ||
        abs(slot->bitmap_left) > LCD_FACE_MAX_SIDE || abs(slot->bitmap_top) > LCD_FACE_MAX_SIDE ||
        FT_Render_Glyph(slot, FT_RENDER_MODE_MONO))
        return false;
    *glyph = (struct lcd_face_glyph){(int)slot->bitmap.width, (int)slot->bitmap.rows,
                                     abs(to_dots(slot->advance.x)), slot->bitmap_left,
                                     face->ascent - slot->bitmap_top};
    return slot->bitmap.pitch >= 0 && slot->bitmap.pixel_mode <= FT_PIXEL_MODE_GRAY4;
}

void lcd_face_draw(const struct lcd_face *face, uint8_t *bytes)
{
    static const size_t depths[] = {[FT_PIXEL_MODE_MONO] = 1,
                                    [FT_PIXEL_MODE_GRAY] = 8,
                                    [FT_PIXEL_MODE_GRAY2] = 2,
                                    [FT_PIXEL_MODE_GRAY4] = 4};
    const FT_Bitmap *bitmap = &face->face->glyph->bitmap;
    for (size_t y = 0; y < bitmap->rows; y++) {
        for (size_t x = 0; x < bitmap->width; x++) {
            size_t bit = x * depths[bitmap->pixel_mode]; /* a pixel's top bit decides */
            if (bitmap->buffer[y * (size_t)bitmap->pitch + bit / 8] & 0x80 >> bit % 8)
                bytes[y / 8 * bitmap->width + x] |= (uint8_t)(1 << y % 8);
        }
    }
}

void lcd_face_close(struct lcd_face *face)
{
    if (face->to_legacy)
        iconv_close(face->to_legacy);
    if (face->library)
        FT_Done_FreeType(face->library);
    *face = (struct lcd_face){0};
}

static void *allocate(FT_Memory memory, long size)
{
    (void)memory;
    return malloc((size_t)size);
}

static void release(FT_Memory memory, void *block)
{
    (void)memory;
    free(block);
}

bool lcd_gunzip(const uint8_t *bytes, size_t count, uint8_t *out, size_t *size)
{
    struct FT_MemoryRec_ memory = {.alloc = allocate, .free = release};
    FT_ULong used = *size;
    FT_Error problem = FT_Gzip_Uncompress(&memory, out, &used, bytes, count);
    *size = used;
    return !problem;
}
