#include "codec/picture.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h> /* needs stdio.h first */

#include <jerror.h>

/* Real progressive files have about ten. Each costs a pass over the whole picture. */
enum { MOST_SCANS = 100, INKS = 4 };

struct jpeg {
    struct jpeg_decompress_struct reader;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct lcd_error *error;
    bool done;
};

static void give_up(j_common_ptr reader)
{
    struct jpeg *jpeg = (struct jpeg *)reader;
    char message[JMSG_LENGTH_MAX];
    reader->err->format_message(reader, message);
    lcd_fail(jpeg->error, "format", "%s", message);
    longjmp(jpeg->escape, 1);
}

/* libjpeg only warns of a truncated file, and makes up the rest. */
static void heed_warning(j_common_ptr reader, int level)
{
    int code = reader->err->msg_code;
    bool harmless =
        code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM;
    if (level < 0 && !harmless)
        give_up(reader);
}

static void count_scans(j_common_ptr reader)
{
    struct jpeg *jpeg = (struct jpeg *)reader;
    if (jpeg->reader.input_scan_number <= MOST_SCANS)
        return;
    lcd_fail(jpeg->error, "too_large", "it has more than %d scans", MOST_SCANS);
    longjmp(jpeg->escape, 1);
}

static bool jpeg_open(void *state, const uint8_t *bytes, size_t size, struct lcd_picture *picture,
                      struct lcd_error *error)
{
    struct jpeg *jpeg = state;
    jpeg->error = error;
    jpeg->reader.err = jpeg_std_error(&jpeg->errors);
    jpeg->errors.error_exit = give_up;
    jpeg->errors.emit_message = heed_warning;
    if (setjmp(jpeg->escape))
        return false;
    jpeg_create_decompress(&jpeg->reader);
    jpeg->progress.progress_monitor = count_scans;
    jpeg->reader.progress = &jpeg->progress;
    jpeg_mem_src(&jpeg->reader, bytes, size);
    jpeg_read_header(&jpeg->reader, TRUE);
    if (jpeg->reader.out_color_space != JCS_CMYK)
        jpeg->reader.out_color_space = JCS_GRAYSCALE;
    picture->width = (int)jpeg->reader.image_width;
    picture->height = (int)jpeg->reader.image_height;
    return true;
}

static void read_rows(struct jpeg_decompress_struct *reader, uint8_t *grey)
{
    jpeg_start_decompress(reader);
    JSAMPARRAY row = reader->mem->alloc_sarray((j_common_ptr)reader, JPOOL_IMAGE,
                                               INKS * reader->output_width, 1);
    while (reader->output_scanline < reader->output_height) {
        jpeg_read_scanlines(reader, row, 1);
        for (size_t x = 0; x < reader->output_width; x++) {
            const JSAMPLE *ink = *row + INKS * x; /* stored inverted, as Adobe does */
            *grey++ = reader->out_color_space != JCS_CMYK
                          ? (*row)[x]
                          : (uint8_t)(lcd_luma(ink[0], ink[1], ink[2]) * ink[3] / UINT8_MAX);
        }
    }
}

static bool jpeg_next(void *state, uint8_t *grey, struct lcd_picture *picture,
                      struct lcd_error *error)
{
    struct jpeg *jpeg = state;
    picture->ended = jpeg->done;
    jpeg->done = true;
    jpeg->error = error;
    if (setjmp(jpeg->escape))
        return false;
    if (!picture->ended)
        read_rows(&jpeg->reader, grey);
    return true;
}

static void jpeg_close(void *state)
{
    jpeg_destroy_decompress(&((struct jpeg *)state)->reader);
}

const struct lcd_decoder lcd_jpeg_decoder = {sizeof(struct jpeg), jpeg_open, jpeg_next, jpeg_close};
