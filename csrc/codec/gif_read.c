/* Frames are composed one at a time, so memory does not grow with the length of an animation. */
#include "codec/picture.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { WHITE = 0xFF, CONTROL_SIZE = 4 };

struct gif {
    GifFileType *file;
    const uint8_t *unread, *end;
    uint8_t *screen; /* what the next frame is drawn over */
};

static int read_bytes(GifFileType *file, GifByteType *bytes, int wanted)
{
    struct gif *gif = file->UserData;
    int count = gif->end - gif->unread < wanted ? (int)(gif->end - gif->unread) : wanted;
    memcpy(bytes, gif->unread, (size_t)count);
    gif->unread += count;
    return count;
}

static bool damaged(int code, struct lcd_error *error)
{
    const char *cause = GifErrorString(code);
    return lcd_fail(error, "format", "%s", cause ? cause : "damaged GIF");
}

static bool gif_open(void *state, const uint8_t *bytes, size_t size, struct lcd_picture *picture,
                     struct lcd_error *error)
{
    struct gif *gif = state;
    int code = 0;
    gif->unread = bytes;
    gif->end = bytes + size;
    gif->file = DGifOpen(gif, read_bytes, &code);
    if (!gif->file)
        return damaged(code, error);
    picture->width = gif->file->SWidth;
    picture->height = gif->file->SHeight;
    return true;
}

static bool read_extension(GifFileType *file, GraphicsControlBlock *control)
{
    int code;
    GifByteType *block;
    if (!DGifGetExtension(file, &code, &block))
        return false;
    if (code == GRAPHICS_EXT_FUNC_CODE && block && block[0] == CONTROL_SIZE)
        DGifExtensionToGCB(CONTROL_SIZE, block + 1, control);
    while (block)
        if (!DGifGetExtensionNext(file, &block))
            return false;
    return true;
}

static bool draw_row(struct gif *gif, uint8_t *grey, int y, const GraphicsControlBlock *control)
{
    const GifFileType *file = gif->file;
    const ColorMapObject *map = file->Image.ColorMap ? file->Image.ColorMap : file->SColorMap;
    GifPixelType row[UINT16_MAX];
    if (!map || !DGifGetLine(gif->file, row, file->Image.Width))
        return false;
    for (int x = 0; x < file->Image.Width && file->Image.Left + x < file->SWidth; x++) {
        if (y >= file->SHeight)
            break;
        size_t at = (size_t)y * (size_t)file->SWidth + (size_t)(file->Image.Left + x);
        if (row[x] != control->TransparentColor && row[x] < map->ColorCount) {
            GifColorType colour = map->Colors[row[x]];
            grey[at] = (uint8_t)lcd_luma(colour.Red, colour.Green, colour.Blue);
        }
        if (control->DisposalMode != DISPOSE_PREVIOUS)
            gif->screen[at] = control->DisposalMode == DISPOSE_BACKGROUND ? WHITE : grey[at];
    }
    return true;
}

static bool draw_frame(struct gif *gif, uint8_t *grey, const GraphicsControlBlock *control)
{
    static const int starts[] = {0, 4, 2, 1}, strides[] = {8, 8, 4, 2};
    if (!DGifGetImageDesc(gif->file))
        return false;
    const GifImageDesc *frame = &gif->file->Image;
    if (frame->Width < 1 || frame->Height < 1 || frame->Width > gif->file->SWidth ||
        frame->Height > gif->file->SHeight)
        return false;
    for (int pass = 0; pass < (frame->Interlace ? 4 : 1); pass++)
        for (int y = starts[pass]; y < frame->Height; y += frame->Interlace ? strides[pass] : 1)
            if (!draw_row(gif, grey, frame->Top + y, control))
                return false;
    return true;
}

static bool gif_next(void *state, uint8_t *grey, struct lcd_picture *picture,
                     struct lcd_error *error)
{
    struct gif *gif = state;
    size_t size = (size_t)picture->width * (size_t)picture->height;
    if (!gif->screen) {
        gif->screen = malloc(size);
        if (!gif->screen)
            return lcd_fail_memory(error);
        memset(gif->screen, WHITE, size);
    }
    memcpy(grey, gif->screen, size);
    GraphicsControlBlock control = {.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType record = EXTENSION_RECORD_TYPE;
    while (record == EXTENSION_RECORD_TYPE)
        if (!DGifGetRecordType(gif->file, &record) ||
            (record == EXTENSION_RECORD_TYPE && !read_extension(gif->file, &control)))
            return damaged(gif->file->Error, error);
    picture->ended = record != IMAGE_DESC_RECORD_TYPE;
    picture->delay = control.DelayTime;
    return picture->ended || draw_frame(gif, grey, &control) || damaged(gif->file->Error, error);
}

static void gif_close(void *state)
{
    struct gif *gif = state;
    int code;
    if (gif->file)
        DGifCloseFile(gif->file, &code);
    free(gif->screen);
}

const struct lcd_decoder lcd_gif_decoder = {sizeof(struct gif), gif_open, gif_next, gif_close};
