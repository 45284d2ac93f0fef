/* Picture files, through libpng, giflib and libjpeg. Each is linked only into its own module. */
#ifndef LCD_CODEC_PICTURE_H
#define LCD_CODEC_PICTURE_H

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct lcd_picture {
    /* What the caller asks for. */
    int most_frames; /* `open` counts no further */
    int reduction;   /* how many times smaller: a power of two */
    bool silhouette;

    int width, height; /* `start` reduces them */
    int most_reduction;
    bool opaque; /* true only if it is certain */
    int frames;
    int64_t pixels; /* to be decoded for those frames */
    int delay;      /* after the present frame, in hundredths of a second */
};

/* The caller supplies the state, zeroed. After a failure, only `close` may be called. */
struct lcd_decoder {
    size_t state_size;
    /* Reads the size, and allocates nothing that grows with it. The file must be able to seek. It,
     * `picture` and `error` must outlive the state. */
    bool (*open)(void *state, FILE *file, struct lcd_picture *picture, struct lcd_error *error);
    bool (*start)(void *state);
    /* Moves to the next of the frames that were counted. NULL where there is only ever one. */
    bool (*frame)(void *state);
    /* Writes the frame's rows in order, as greys over white. */
    bool (*row)(void *state, int y, uint8_t *greys);
    /* Accepts a state at any stage, once. */
    void (*close)(void *state);
};

extern const struct lcd_decoder lcd_png_decoder, lcd_gif_decoder, lcd_jpeg_decoder;

/* Each pixel is an index into red, green, blue triples. */
struct lcd_indexed {
    int width, height, colours;
    const uint8_t *pixels, *palette;
    bool packed; /* eight pixels to a byte, and not one; only for a PNG of two colours */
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

#endif
