#include "codec/face.h"

#include <ft2build.h>
#include FT_BDF_H
#include FT_COLOR_H
#include FT_FREETYPE_H
#include FT_GZIP_H
#include FT_TRUETYPE_TABLES_H
#include FT_WINFONTS_H
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_SIZE = 12, SUBPIXELS = 64, MOST_WINDOWS_FACES = 64 };

static int to_dots(FT_Pos position)
{
    bool absurd = labs(position) > (long)LCD_FACE_MAX_SIDE * SUBPIXELS;
    return absurd ? 2 * LCD_FACE_MAX_SIDE : (int)((position + SUBPIXELS / 2) >> 6);
}

static int distance(FT_Face face, int strike, int size)
{
    return abs(to_dots(face->available_sizes[strike].y_ppem) - size);
}

static FT_Error choose_size(FT_Face face, int size)
{
    if (FT_IS_SCALABLE(face))
        return FT_Set_Pixel_Sizes(face, 0, (FT_UInt)(size ? size : USUAL_SIZE));
    int best = 0;
    for (int i = 1; size && i < face->num_fixed_sizes; i++)
        if (distance(face, i, size) < distance(face, best, size))
            best = i;
    return FT_Select_Size(face, best);
}

/* A .fon holds each of its sizes as a face of its own. */
static void choose_windows_face(struct lcd_face *face, const uint8_t *bytes, size_t count, int size)
{
    FT_WinFNT_HeaderRec header;
    if (FT_Get_WinFNT_Header(face->face, &header))
        return;
    for (FT_Long i = 1; size && i < face->face->num_faces && i < MOST_WINDOWS_FACES; i++) {
        FT_Face other;
        if (FT_New_Memory_Face(face->library, bytes, (FT_Long)count, i, &other))
            break;
        bool nearer = distance(other, 0, size) < distance(face->face, 0, size);
        FT_Done_Face(nearer ? face->face : other);
        face->face = nearer ? other : face->face;
    }
    FT_Get_WinFNT_Header(face->face, &header);
    face->windows_charset = header.charset;
}

static const char *charmap_name(FT_Encoding encoding)
{
    static const struct {
        FT_Encoding encoding;
        const char *name;
    } names[] = {
        {FT_ENCODING_UNICODE, "ISO10646-1"},      {FT_ENCODING_MS_SYMBOL, "Microsoft-Symbol"},
        {FT_ENCODING_APPLE_ROMAN, "Apple-Roman"}, {FT_ENCODING_SJIS, "Microsoft-CP932"},
        {FT_ENCODING_PRC, "Microsoft-CP936"},     {FT_ENCODING_WANSUNG, "Microsoft-CP949"},
        {FT_ENCODING_BIG5, "Microsoft-CP950"},    {FT_ENCODING_JOHAB, "Microsoft-CP1361"},
    };
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++)
        if (names[i].encoding == encoding)
            return names[i].name;
    return "";
}

/* FreeType has chosen Unicode if the font has that. */
static void choose_charmap(struct lcd_face *face)
{
    FT_Face font = face->face;
    const char *registry, *encoding;
    BDF_PropertyRec name;
    if (!font->charmap && FT_Select_Charmap(font, FT_ENCODING_MS_SYMBOL) && font->num_charmaps > 0)
        FT_Set_Charmap(font, font->charmaps[0]);
    const char *known = font->charmap ? charmap_name(font->charmap->encoding) : "";
    if (*known)
        snprintf(face->charset, sizeof face->charset, "%s", known);
    else if (!FT_Get_BDF_Charset_ID(font, &encoding, &registry) && registry && encoding)
        snprintf(face->charset, sizeof face->charset, "%s-%s", registry, encoding);
    else if (!FT_Get_BDF_Property(font, "FONT", &name) && name.type == BDF_PROPERTY_TYPE_ATOM &&
             name.u.atom && *name.u.atom == '-') {
        /* An X11 font's full name ends with its registry and encoding. */
        const char *dash =
            memrchr(name.u.atom, '-', (size_t)(strrchr(name.u.atom, '-') - name.u.atom));
        snprintf(face->charset, sizeof face->charset, "%s", dash ? dash + 1 : "");
    }
}

static bool has_table(FT_Face face, const char *name)
{
    FT_ULong length = 0;
    return !FT_Load_Sfnt_Table(face, FT_MAKE_TAG(name[0], name[1], name[2], name[3]), 0, NULL,
                               &length);
}

bool lcd_face_open(struct lcd_face *face, const uint8_t *bytes, size_t count, int size,
                   struct lcd_error *error)
{
    face->windows_charset = -1;
    if (FT_Init_FreeType(&face->library))
        return lcd_fail_memory(error);
    FT_Error problem = FT_New_Memory_Face(face->library, bytes, (FT_Long)count, 0, &face->face);
    if (problem == FT_Err_Unknown_File_Format)
        return lcd_fail(error, "format",
                        "it is not a BDF, PCF, OTB, PSF, FON, TrueType or OpenType font");
    if (!problem)
        choose_windows_face(face, bytes, count, size);
    if (problem || (problem = choose_size(face->face, size)))
        return lcd_fail(error, "format", "the font is damaged (FreeType error 0x%02X)", problem);
    choose_charmap(face);
    const FT_Size_Metrics *metrics = &face->face->size->metrics;
    face->ascent = to_dots(metrics->ascender);
    face->descent = to_dots(-metrics->descender);
    face->colour_size =
        FT_HAS_COLOR(face->face) && !FT_IS_SCALABLE(face->face) ? metrics->y_ppem : 0;
    face->painted = has_table(face->face, "COLR") || has_table(face->face, "SVG ") ||
                    has_table(face->face, "sbix") || has_table(face->face, "CBDT");
    return true;
}

int64_t lcd_face_next_code(const struct lcd_face *face, int64_t code)
{
    FT_UInt index;
    FT_ULong next = code < 0 ? FT_Get_First_Char(face->face, &index)
                             : FT_Get_Next_Char(face->face, (FT_ULong)code, &index);
    return index && (int64_t)next > code ? (int64_t)next : -1;
}

static bool is_space(uint32_t code)
{
    return code == ' ' || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
           code == 0x205F || code == 0x2800 || code == 0x3000 || code == 0xF020;
}

/* The slot's size is known before anything is drawn. */
static enum lcd_face_result load_slot(FT_Face font, FT_UInt index, FT_Int32 flags)
{
    if (FT_Load_Glyph(font, index, flags))
        return LCD_FACE_MISSING;
    FT_GlyphSlot slot = font->glyph;
    bool large = slot->bitmap.width > LCD_FACE_MAX_SIDE || slot->bitmap.rows > LCD_FACE_MAX_SIDE ||
                 abs(slot->bitmap_left) > LCD_FACE_MAX_SIDE ||
                 abs(slot->bitmap_top) > LCD_FACE_MAX_SIDE ||
                 abs(to_dots(slot->advance.x)) > LCD_FACE_MAX_SIDE;
    return large ? LCD_FACE_TOO_LARGE : LCD_FACE_LOADED;
}

/* FreeType draws the plain layers of COLR version 0, and none of the later kinds of paint. */
static enum lcd_face_result load_layers(FT_Face font, FT_UInt index)
{
    enum lcd_face_result result = LCD_FACE_MISSING;
    FT_LayerIterator layers = {0};
    FT_UInt layer, colour;
    while (FT_Get_Color_Glyph_Layer(font, index, &layer, &colour, &layers))
        if ((result = load_slot(font, layer, FT_LOAD_DEFAULT)) != LCD_FACE_LOADED)
            return result;
    return result == LCD_FACE_LOADED ? load_slot(font, index, FT_LOAD_COLOR) : result;
}

enum lcd_face_result lcd_face_load(struct lcd_face *face, uint32_t code,
                                   struct lcd_face_glyph *glyph)
{
    FT_UInt index = FT_Get_Char_Index(face->face, code);
    FT_Int32 flags = face->colour_size ? FT_LOAD_COLOR : FT_LOAD_TARGET_MONO;
    enum lcd_face_result result = index ? load_slot(face->face, index, flags) : LCD_FACE_MISSING;
    FT_GlyphSlot slot = face->face->glyph;
    bool outline =
        result == LCD_FACE_LOADED && slot->format == FT_GLYPH_FORMAT_OUTLINE && !is_space(code);
    face->inked = outline && slot->outline.n_points > 2 * slot->outline.n_contours;
    bool layered = outline && !face->inked && face->painted;
    result = layered ? load_layers(face->face, index) : result;
    if (result != LCD_FACE_LOADED)
        return result;
    const FT_Bitmap *bitmap = &slot->bitmap;
    int advance = abs(to_dots(slot->advance.x));
    if (FT_Render_Glyph(slot, layered ? FT_RENDER_MODE_NORMAL : FT_RENDER_MODE_MONO) ||
        bitmap->pitch < 0 || (layered && bitmap->pixel_mode != FT_PIXEL_MODE_BGRA))
        return LCD_FACE_MISSING;
    bool colour = bitmap->pixel_mode == FT_PIXEL_MODE_BGRA && bitmap->buffer &&
                  (unsigned)bitmap->pitch == 4 * bitmap->width;
    *glyph = (struct lcd_face_glyph){
        (int)bitmap->width, (int)bitmap->rows, advance,
        slot->bitmap_left,  slot->bitmap_top,  colour ? bitmap->buffer : NULL};
    return colour || bitmap->pixel_mode <= FT_PIXEL_MODE_GRAY4 ? LCD_FACE_LOADED : LCD_FACE_MISSING;
}

void lcd_face_draw(const struct lcd_face *face, uint8_t *bytes)
{
    static const size_t depths[] = {[FT_PIXEL_MODE_MONO] = 1,
                                    [FT_PIXEL_MODE_GRAY] = 8,
                                    [FT_PIXEL_MODE_GRAY2] = 2,
                                    [FT_PIXEL_MODE_GRAY4] = 4};
    const FT_Bitmap *bitmap = &face->face->glyph->bitmap;
    bool inked = face->inked, drawn = false;
    for (size_t y = 0; bitmap->buffer && y < bitmap->rows; y++) { /* a BDF may give none */
        for (size_t x = 0; x < bitmap->width; x++) {
            size_t bit = x * depths[bitmap->pixel_mode]; /* a pixel's top bit decides */
            uint8_t byte = bitmap->buffer[y * (size_t)bitmap->pitch + bit / 8];
            bool set = byte & 0x80 >> bit % 8;
            bytes[y / 8 * bitmap->width + x] |= (uint8_t)(set << y % 8);
            drawn |= set;
            inked |= byte && bitmap->pixel_mode != FT_PIXEL_MODE_MONO;
        }
    }
    size_t x = bitmap->width / 2, y = bitmap->rows / 2;
    if (inked && !drawn && x < bitmap->width && y < bitmap->rows) /* it is thinner than a dot */
        bytes[y / 8 * bitmap->width + x] = (uint8_t)(1 << y % 8);
}

void lcd_face_close(struct lcd_face *face)
{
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
