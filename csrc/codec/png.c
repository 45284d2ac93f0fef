#include "codec/picture.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { RGBA = 4 };

/* libpng's simplified reader would be shorter, but 1.6.39 misreads interlaced 16-bit files. */
struct png {
    png_structp reader;
    png_infop info;
    const uint8_t *unread, *end;
    struct lcd_error *error;
    uint8_t *pixels;
    bool done;
};

static void give_up(png_structp reader, const char *message)
{
    const struct png *png = png_get_error_ptr(reader);
    lcd_fail(png->error, "format", "the PNG is damaged: %s", message);
    png_longjmp(reader, 1);
}

static void ignore_warning(png_structp reader, const char *message)
{
    (void)reader;
    (void)message;
}

static void read_bytes(png_structp reader, png_bytep bytes, size_t count)
{
    struct png *png = png_get_io_ptr(reader);
    if (count > (size_t)(png->end - png->unread))
        png_error(reader, "it is cut short");
    memcpy(bytes, png->unread, count);
    png->unread += count;
}

static bool png_open(void *state, const uint8_t *bytes, size_t size, struct lcd_picture *picture,
                     struct lcd_error *error)
{
    struct png *png = state;
    *png = (struct png){.unread = bytes, .end = bytes + size, .error = error};
    png->reader = png_create_read_struct(PNG_LIBPNG_VER_STRING, png, give_up, ignore_warning);
    png->info = png_create_info_struct(png->reader);
    if (!png->info)
        return lcd_fail_memory(error);
    if (setjmp(png_jmpbuf(png->reader)))
        return false;
    png_set_read_fn(png->reader, png, read_bytes);
    png_set_keep_unknown_chunks(png->reader, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* text, profiles */
    png_set_user_limits(png->reader, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* the caller has its own */
    png_read_info(png->reader, png->info);
    picture->width = (int)png_get_image_width(png->reader, png->info);
    picture->height = (int)png_get_image_height(png->reader, png->info);
    return true;
}

static void read_rows(struct png *png, uint8_t *grey, size_t width, size_t height)
{
    png_set_expand(png->reader);
    png_set_strip_16(png->reader);
    png_set_gray_to_rgb(png->reader);
    png_set_add_alpha(png->reader, UINT8_MAX, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png->reader);
    png_read_update_info(png->reader, png->info);
    /* Only an interlaced picture has to be held whole. */
    size_t pitch = passes > 1 ? RGBA * width : 0;
    png->pixels = calloc(passes > 1 ? height : 1, RGBA * width);
    if (!png->pixels) {
        lcd_fail_memory(png->error);
        png_longjmp(png->reader, 1);
    }
    for (int pass = 1; pass <= passes; pass++) {
        for (size_t y = 0; y < height; y++) {
            uint8_t *pixel = png->pixels + y * pitch;
            png_read_row(png->reader, pixel, NULL);
            for (size_t x = 0; pass == passes && x < width; x++, pixel += RGBA) {
                unsigned darkness = UINT8_MAX - lcd_luma(pixel[0], pixel[1], pixel[2]);
                *grey++ = (uint8_t)(UINT8_MAX - darkness * pixel[3] / UINT8_MAX);
            }
        }
    }
}

static bool png_next(void *state, uint8_t *grey, struct lcd_picture *picture,
                     struct lcd_error *error)
{
    struct png *png = state;
    picture->ended = png->done;
    png->done = true;
    png->error = error;
    if (setjmp(png_jmpbuf(png->reader)))
        return false;
    if (!picture->ended)
        read_rows(png, grey, (size_t)picture->width, (size_t)picture->height);
    return true;
}

static void png_close(void *state)
{
    struct png *png = state;
    png_destroy_read_struct(&png->reader, &png->info, NULL);
    free(png->pixels);
}

const struct lcd_decoder lcd_png_decoder = {sizeof(struct png), png_open, png_next, png_close};

static png_image describe(const struct lcd_indexed *picture)
{
    return (png_image){.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)picture->width,
                       .height = (png_uint_32)picture->height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = (png_uint_32)picture->colours};
}

size_t lcd_png_bound(const struct lcd_indexed *picture)
{
    png_image image = describe(picture);
    return PNG_IMAGE_PNG_SIZE_MAX(image);
}

bool lcd_png_encode(const struct lcd_indexed *picture, void *file, size_t *size,
                    struct lcd_error *error)
{
    png_image image = describe(picture);
    return png_image_write_to_memory(&image, file, size, 0, picture->pixels, 0, picture->palette) ||
           lcd_fail(error, "format", "cannot make a PNG: %s", image.message);
}
