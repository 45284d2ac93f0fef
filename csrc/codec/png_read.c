#include "codec/picture.h"

#include "base/shade.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { GREY = 1, GREY_ALPHA, RGB, RGBA };

/* libpng's simplified reader would be shorter, but 1.6.39 misreads interlaced 16-bit files. */
struct png {
    png_structp reader;
    png_infop info;
    struct lcd_picture *picture;
    struct lcd_error *error;
    uint8_t shades[UINT8_MAX + 1]; /* for a picture of one channel */
    uint8_t *row;
    uint8_t *whole; /* the greys of an interlaced picture */
};

static void give_up(png_structp reader, const char *message)
{
    lcd_fail(png_get_error_ptr(reader), "format", "the PNG is damaged: %s", message);
    png_longjmp(reader, 1);
}

static void ignore_warning(png_structp reader, const char *message)
{
    (void)reader;
    (void)message;
}

static void read_bytes(png_structp reader, png_bytep bytes, size_t count)
{
    if (fread(bytes, 1, count, png_get_io_ptr(reader)) != count)
        png_error(reader, "it is cut short");
}

static bool png_open(void *state, FILE *file, struct lcd_picture *picture, struct lcd_error *error)
{
    struct png *png = state;
    *png = (struct png){.picture = picture, .error = error};
    png->reader = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, give_up, ignore_warning);
    png->info = png_create_info_struct(png->reader);
    if (!png->info)
        return lcd_fail_memory(error);
    if (setjmp(png_jmpbuf(png->reader)))
        return false;
    png_set_read_fn(png->reader, file, read_bytes);
    png_set_keep_unknown_chunks(png->reader, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* text, profiles */
    png_set_user_limits(png->reader, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* the caller has its own */
    png_read_info(png->reader, png->info);
    picture->width = (int)png_get_image_width(png->reader, png->info);
    picture->height = (int)png_get_image_height(png->reader, png->info);
    picture->opaque = !(png_get_color_type(png->reader, png->info) & PNG_COLOR_MASK_ALPHA) &&
                      !png_get_valid(png->reader, png->info, PNG_INFO_tRNS);
    return true;
}

static void shade_palette(struct png *png)
{
    png_colorp colours = NULL;
    png_bytep alphas = NULL;
    int count = 0, alpha_count = 0;
    png_get_PLTE(png->reader, png->info, &colours, &count);
    png_get_tRNS(png->reader, png->info, &alphas, &alpha_count, NULL);
    for (int i = 0; i < count; i++)
        png->shades[i] =
            lcd_shade(lcd_luma(colours[i].red, colours[i].green, colours[i].blue),
                      i < alpha_count ? alphas[i] : LCD_OPAQUE, png->picture->silhouette);
}

static void read_greys(struct png *png, uint8_t *restrict greys, size_t count)
{
    const uint8_t *restrict row = png->row;
    bool silhouette = png->picture->silhouette;
    int channels = png_get_channels(png->reader, png->info);
    png_read_row(png->reader, png->row, NULL);
    if (channels == GREY)
        for (size_t x = 0; x < count; x++)
            greys[x] = png->shades[row[x]];
    else if (channels == GREY_ALPHA)
        for (size_t x = 0; x < count; x++, row += GREY_ALPHA)
            greys[x] = lcd_shade(row[0], row[1], silhouette);
    else if (channels == RGBA)
        for (size_t x = 0; x < count; x++, row += RGBA)
            greys[x] = lcd_shade(lcd_luma(row[0], row[1], row[2]), row[3], silhouette);
    else
        for (size_t x = 0; x < count; x++, row += RGB)
            greys[x] = silhouette ? 0 : lcd_luma(row[0], row[1], row[2]);
}

/* Each pass is a small picture of its own. The row after the last is room for one of its rows. */
static void read_passes(struct png *png, int width, int height)
{
    uint8_t *greys = png->whole + width * height;
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        int columns = PNG_PASS_COLS(width, pass), rows = PNG_PASS_ROWS(height, pass);
        for (int y = 0; columns > 0 && y < rows; y++) {
            uint8_t *row = png->whole + PNG_ROW_FROM_PASS_ROW(y, pass) * width;
            read_greys(png, greys, (size_t)columns);
            for (int x = 0; x < columns; x++)
                row[PNG_COL_FROM_PASS_COL(x, pass)] = greys[x];
        }
    }
}

static bool png_start(void *state)
{
    struct png *png = state;
    const struct lcd_picture *picture = png->picture;
    if (setjmp(png_jmpbuf(png->reader)))
        return false;
    if (png_get_color_type(png->reader, png->info) == PNG_COLOR_TYPE_PALETTE) {
        shade_palette(png);
        png_set_packing(png->reader);
    } else {
        for (unsigned grey = 0; grey <= LCD_WHITE; grey++)
            png->shades[grey] = lcd_shade(grey, LCD_OPAQUE, picture->silhouette);
        png_set_expand(png->reader);
        png_set_strip_16(png->reader);
    }
    png_read_update_info(png->reader, png->info);
    png->row = calloc(RGBA, (size_t)picture->width);
    if (!png->row)
        return lcd_fail_memory(png->error);
    if (png_get_interlace_type(png->reader, png->info) == PNG_INTERLACE_NONE)
        return true;
    png->whole = calloc((size_t)picture->height + 1, (size_t)picture->width);
    if (!png->whole)
        return lcd_fail_memory(png->error);
    read_passes(png, picture->width, picture->height);
    return true;
}

static bool png_row(void *state, int y, uint8_t *greys)
{
    struct png *png = state;
    size_t width = (size_t)png->picture->width;
    if (setjmp(png_jmpbuf(png->reader)))
        return false;
    if (png->whole)
        memcpy(greys, png->whole + (size_t)y * width, width);
    else
        read_greys(png, greys, width);
    return true;
}

static void png_close(void *state)
{
    struct png *png = state;
    png_destroy_read_struct(&png->reader, &png->info, NULL);
    free(png->row);
    free(png->whole);
}

const struct lcd_decoder lcd_png_decoder = {
    sizeof(struct png), png_open, png_start, NULL, png_row, png_close,
};
