/* Picture files, through libpng, giflib and libjpeg. Each is linked only into its own module. */
#ifndef LCD_CODEC_PICTURE_H
#define LCD_CODEC_PICTURE_H

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

struct lcd_picture {
    int width, height;
    int delay; /* after the latest frame, in hundredths of a second */
    bool ended;
};

struct lcd_decoder {
    size_t state_size; /* the caller supplies the state, zeroed */
    /* Reads the size, and allocates nothing that grows with it. `bytes` must outlive the state. */
    bool (*open)(void *state, const uint8_t *bytes, size_t size, struct lcd_picture *picture,
                 struct lcd_error *error);
    /* Writes the next frame as a byte a pixel, over white, or else sets `ended`. */
    bool (*next)(void *state, uint8_t *grey, struct lcd_picture *picture, struct lcd_error *error);
    /* Accepts a state at any stage, once. */
    void (*close)(void *state);
};

extern const struct lcd_decoder lcd_png_decoder, lcd_gif_decoder, lcd_jpeg_decoder;

/* A byte a pixel, each an index into red, green, blue triples. */
struct lcd_indexed {
    int width, height, colours;
    const uint8_t *pixels, *palette;
};

size_t lcd_png_bound(const struct lcd_indexed *picture);
/* `*size` goes in as lcd_png_bound() and comes out as the size of the file. */
bool lcd_png_encode(const struct lcd_indexed *picture, void *file, size_t *size,
                    struct lcd_error *error);

struct lcd_gif_writer;

/* Takes the size and palette of a looping animation from `picture`. */
struct lcd_gif_writer *lcd_gif_create(const char *path, const struct lcd_indexed *picture,
                                      struct lcd_error *error);
/* The frame covers the whole width, from row `top`. */
bool lcd_gif_add(struct lcd_gif_writer *writer, const struct lcd_indexed *frame, int top, int delay,
                 struct lcd_error *error);
bool lcd_gif_finish(struct lcd_gif_writer *writer, struct lcd_error *error);

/* ITU-R BT.601 luma. */
static inline unsigned lcd_luma(unsigned red, unsigned green, unsigned blue)
{
    return (77 * red + 150 * green + 29 * blue) >> 8;
}

#endif
