#include "codec/picture.h"

#include <png.h>
#include <stdlib.h>

static bool png_open(void *state, const uint8_t *bytes, size_t size, struct lcd_picture *picture,
                     struct lcd_error *error)
{
    png_image *image = state;
    image->version = PNG_IMAGE_VERSION;
    if (!png_image_begin_read_from_memory(image, bytes, size))
        return lcd_fail(error, "format", "%s", image->message);
    image->format = PNG_FORMAT_RGBA;
    image->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    picture->width = (int)image->width;
    picture->height = (int)image->height;
    return true;
}

static bool png_next(void *state, uint8_t *grey, struct lcd_picture *picture,
                     struct lcd_error *error)
{
    png_image *image = state;
    picture->ended = !image->opaque;
    if (picture->ended)
        return true;
    size_t count = (size_t)image->width * image->height;
    uint8_t(*pixels)[4] = calloc(count, sizeof *pixels);
    if (!pixels)
        return lcd_fail_memory(error);
    bool read = png_image_finish_read(image, NULL, pixels, 0, NULL);
    for (size_t i = 0; read && i < count; i++) {
        unsigned darkness = UINT8_MAX - lcd_luma(pixels[i][0], pixels[i][1], pixels[i][2]);
        grey[i] = (uint8_t)(UINT8_MAX - darkness * pixels[i][3] / UINT8_MAX);
    }
    free(pixels);
    return read || lcd_fail(error, "format", "%s", image->message);
}

static void png_close(void *state)
{
    png_image_free(state);
}

const struct lcd_decoder lcd_png_decoder = {sizeof(png_image), png_open, png_next, png_close};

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
