#include "codec/picture.h"

#include "base/shade.h"

#include <setjmp.h>
#include <string.h>

#include <jpeglib.h> /* needs stdio.h first */

#include <jerror.h>

/* Real progressive files have about ten scans. Each costs a pass over the whole picture. */
enum { MOST_SCANS = 100, MOST_MEGABYTES = 320, INKS = 4 };

/* libjpeg's own source reads 4 KB at a time, which is too little for its fast Huffman decoder. */
enum { READ_SIZE = 1 << 16 };

struct jpeg {
    struct jpeg_decompress_struct reader;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    struct jpeg_source_mgr source;
    jmp_buf escape;
    FILE *file;
    JOCTET *buffer;
    struct lcd_picture *picture;
    struct lcd_error *error;
    JSAMPARRAY inks; /* a row of a CMYK picture */
};

static void give_up(j_common_ptr reader)
{
    struct jpeg *jpeg = (struct jpeg *)reader;
    char message[JMSG_LENGTH_MAX];
    reader->err->format_message(reader, message);
    if (reader->err->msg_code == JERR_NO_BACKING_STORE)
        lcd_fail(jpeg->error, "too_large", "its scans need more than the limit of %d MB",
                 MOST_MEGABYTES);
    else
        lcd_fail(jpeg->error, "format", "the JPEG is damaged, or of a rare kind: %s", message);
    longjmp(jpeg->escape, 1);
}

/* Where pixels are lost, libjpeg only warns, and makes them up. Its other warnings are harmless,
 * even that of an early end: if more than the end marker is missing, one of these follows. */
static void heed_warning(j_common_ptr reader, int level)
{
    int code = reader->err->msg_code;
    j_decompress_ptr decoder = (j_decompress_ptr)reader;
    /* Arithmetic decoding goes on through most damage, and then ends in the wrong place. */
    bool silent_loss = decoder->arith_code && decoder->input_scan_number > 0 &&
                       code != JWRN_NOT_SEQUENTIAL && code != JWRN_ADOBE_XFORM;
    if (level < 0 && (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
                      code == JWRN_MUST_RESYNC || silent_loss))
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

static boolean fill_buffer(j_decompress_ptr reader)
{
    static const JOCTET end_marker[] = {0xFF, JPEG_EOI};
    struct jpeg *jpeg = (struct jpeg *)reader;
    size_t count = fread(jpeg->buffer, 1, READ_SIZE, jpeg->file);
    if (count == 0)
        WARNMS(reader, JWRN_JPEG_EOF);
    jpeg->source.next_input_byte = count ? jpeg->buffer : end_marker;
    jpeg->source.bytes_in_buffer = count ? count : sizeof end_marker;
    return TRUE;
}

static void skip_bytes(j_decompress_ptr reader, long count)
{
    struct jpeg_source_mgr *source = reader->src;
    for (; count > (long)source->bytes_in_buffer; fill_buffer(reader))
        count -= (long)source->bytes_in_buffer;
    if (count > 0) {
        source->next_input_byte += count;
        source->bytes_in_buffer -= (size_t)count;
    }
}

static void do_nothing(j_decompress_ptr reader)
{
    (void)reader;
}

static bool jpeg_open(void *state, FILE *file, struct lcd_picture *picture, struct lcd_error *error)
{
    struct jpeg *jpeg = state;
    jpeg->picture = picture;
    jpeg->error = error;
    jpeg->reader.err = jpeg_std_error(&jpeg->errors);
    jpeg->errors.error_exit = give_up;
    jpeg->errors.emit_message = heed_warning;
    if (setjmp(jpeg->escape))
        return false;
    jpeg_create_decompress(&jpeg->reader);
    jpeg->reader.mem->max_memory_to_use = (long)MOST_MEGABYTES << 20;
    jpeg->progress.progress_monitor = count_scans;
    jpeg->reader.progress = &jpeg->progress;
    jpeg->file = file;
    jpeg->buffer =
        jpeg->reader.mem->alloc_large((j_common_ptr)&jpeg->reader, JPOOL_PERMANENT, READ_SIZE);
    jpeg->source = (struct jpeg_source_mgr){
        NULL, 0, do_nothing, fill_buffer, skip_bytes, jpeg_resync_to_restart, do_nothing};
    jpeg->reader.src = &jpeg->source;
    jpeg_read_header(&jpeg->reader, TRUE);
    if (jpeg->reader.out_color_space != JCS_CMYK)
        jpeg->reader.out_color_space = JCS_GRAYSCALE;
    picture->width = (int)jpeg->reader.image_width;
    picture->height = (int)jpeg->reader.image_height;
    picture->most_reduction = DCTSIZE;
    picture->opaque = true;
    return true;
}

/* libjpeg leaves this type to its memory manager. Ours holds only the blocks being decoded. */
struct jvirt_barray_control {
    JBLOCKARRAY rows;
};

static jvirt_barray_ptr request_band(j_common_ptr reader, int pool, boolean zeroed,
                                     JDIMENSION width, JDIMENSION height, JDIMENSION at_once)
{
    (void)zeroed;
    (void)height;
    jvirt_barray_ptr band = reader->mem->alloc_small(reader, pool, sizeof *band);
    band->rows = reader->mem->alloc_barray(reader, pool, width, at_once);
    for (JDIMENSION y = 0; y < at_once; y++)
        memset(band->rows[y], 0, width * sizeof(JBLOCK));
    return band;
}

static JBLOCKARRAY access_band(j_common_ptr reader, jvirt_barray_ptr band, JDIMENSION top,
                               JDIMENSION count, boolean writable)
{
    (void)reader;
    (void)top;
    (void)count;
    (void)writable;
    return band->rows;
}

/* A progressive picture is held whole, at up to 6 bytes a pixel, however small it is wanted. But at
 * an eighth of the size only the mean of each block counts, and the first scan has those. */
static bool first_scan_is_enough(const struct jpeg_decompress_struct *reader)
{
    bool has_luma =
        reader->jpeg_color_space == JCS_YCbCr && reader->cur_comp_info[0]->component_index == 0;
    return reader->progressive_mode && reader->scale_denom == DCTSIZE && reader->Ss == 0 &&
           reader->Ah == 0 && reader->Al <= 1 &&
           (has_luma || reader->comps_in_scan == reader->num_components);
}

static bool jpeg_start(void *state)
{
    struct jpeg *jpeg = state;
    struct jpeg_decompress_struct *reader = &jpeg->reader;
    if (setjmp(jpeg->escape))
        return false;
    reader->scale_num = 1;
    reader->scale_denom = (unsigned)jpeg->picture->reduction;
    if (first_scan_is_enough(reader)) {
        reader->buffered_image = TRUE;
        reader->do_block_smoothing = FALSE;
        reader->mem->request_virt_barray = request_band;
        reader->mem->access_virt_barray = access_band;
    }
    jpeg_start_decompress(reader);
    if (reader->buffered_image)
        jpeg_start_output(reader, 1);
    if (reader->out_color_space == JCS_CMYK)
        jpeg->inks = reader->mem->alloc_sarray((j_common_ptr)reader, JPOOL_IMAGE,
                                               INKS * reader->output_width, 1);
    jpeg->picture->width = (int)reader->output_width;
    jpeg->picture->height = (int)reader->output_height;
    return true;
}

static void read_greys(struct jpeg *jpeg, uint8_t *greys)
{
    size_t width = jpeg->reader.output_width;
    jpeg_read_scanlines(&jpeg->reader, jpeg->inks ? jpeg->inks : &greys, 1);
    for (size_t x = 0; jpeg->inks && x < width; x++) {
        const JSAMPLE *ink = *jpeg->inks + INKS * x; /* stored inverted, as Adobe does */
        greys[x] = (uint8_t)(lcd_luma(ink[0], ink[1], ink[2]) * ink[3] / UINT8_MAX);
    }
    if (jpeg->picture->silhouette)
        memset(greys, 0, width);
}

static bool jpeg_row(void *state, int y, uint8_t *greys)
{
    struct jpeg *jpeg = state;
    (void)y;
    if (setjmp(jpeg->escape))
        return false;
    read_greys(jpeg, greys);
    struct jpeg_decompress_struct *reader = &jpeg->reader;
    if (reader->arith_code && reader->output_scanline == reader->output_height)
        (reader->buffered_image ? jpeg_finish_output : jpeg_finish_decompress)(reader);
    return true;
}

static void jpeg_close(void *state)
{
    jpeg_destroy_decompress(&((struct jpeg *)state)->reader);
}

const struct lcd_decoder lcd_jpeg_decoder = {
    sizeof(struct jpeg), jpeg_open, jpeg_start, NULL, jpeg_row, jpeg_close,
};
