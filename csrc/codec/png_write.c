#include "codec/picture.h"

#include <png.h>
#include <string.h>

struct output {
    uint8_t *next;
    size_t room;
};

static void give_up(png_structp writer, const char *message)
{
    lcd_fail(png_get_error_ptr(writer), "format", "cannot make a PNG: %s", message);
    png_longjmp(writer, 1);
}

static void write_bytes(png_structp writer, png_bytep bytes, size_t count)
{
    struct output *output = png_get_io_ptr(writer);
    if (count > output->room)
        png_error(writer, "it is larger than expected");
    memcpy(output->next, bytes, count);
    output->next += count;
    output->room -= count;
}

static void flush_nothing(png_structp writer)
{
    (void)writer;
}

static size_t pitch_of(const struct lcd_indexed *picture)
{
    return (size_t)(picture->packed ? (picture->width + 7) / 8 : picture->width);
}

size_t lcd_png_bound(const struct lcd_indexed *picture)
{
    png_image image = {.width = (png_uint_32)pitch_of(picture),
                       .height = (png_uint_32)picture->height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = (png_uint_32)picture->colours};
    return PNG_IMAGE_PNG_SIZE_MAX(image);
}

static bool write_picture(png_structp writer, png_infop info, const struct lcd_indexed *picture)
{
    if (setjmp(png_jmpbuf(writer)))
        return false;
    png_set_IHDR(writer, info, (png_uint_32)picture->width, (png_uint_32)picture->height,
                 picture->colours > 2 ? 4 : 1, PNG_COLOR_TYPE_PALETTE, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_PLTE(writer, info, (png_const_colorp)picture->palette, picture->colours);
    png_set_check_for_invalid_index(writer, 0);
    png_write_info(writer, info);
    if (!picture->packed)
        png_set_packing(writer);
    for (size_t y = 0; y < (size_t)picture->height; y++)
        png_write_row(writer, picture->pixels + y * pitch_of(picture));
    png_write_end(writer, info);
    return true;
}

bool lcd_png_encode(const struct lcd_indexed *picture, void *file, size_t *size,
                    struct lcd_error *error)
{
    struct output output = {file, *size};
    png_structp writer = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, give_up, NULL);
    png_infop info = png_create_info_struct(writer);
    png_set_write_fn(writer, &output, write_bytes, flush_nothing);
    bool written = info ? write_picture(writer, info, picture) : lcd_fail_memory(error);
    png_destroy_write_struct(&writer, &info);
    *size -= output.room;
    return written;
}
