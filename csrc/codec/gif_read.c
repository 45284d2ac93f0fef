/* Frames are composed one at a time, so memory does not grow with the length of an animation. */
#include "codec/picture.h"

#include "base/range.h"
#include "base/shade.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { CONTROL_SIZE = 4, EXTENSION = '!', IMAGE = ',', COLOURS = 256, UNCHANGED = -1 };

struct gif {
    GifFileType *file;
    struct lcd_picture *picture;
    struct lcd_error *error;
    GraphicsControlBlock control; /* of the present frame */
    int16_t shades[COLOURS];      /* likewise; UNCHANGED where it is transparent */
    uint8_t *shown;
    uint8_t *kept; /* what the next frame is drawn over; NULL if there is only one */
};

/* A file may end without the empty block that closes its last frame. */
static int read_bytes(GifFileType *file, GifByteType *bytes, int wanted)
{
    *bytes = 0;
    int count = (int)fread(bytes, 1, (size_t)wanted, file->UserData);
    return wanted == 1 ? 1 : count;
}

static bool damaged(const struct gif *gif, int code)
{
    const char *cause = code == D_GIF_ERR_READ_FAILED ? "it is cut short" : GifErrorString(code);
    return lcd_fail(gif->error, "format", "the GIF is damaged: %s", cause ? cause : "a bad frame");
}

/* giflib would keep a copy of each frame's palette. It reports a large code size as a failed read.
 */
static bool read_frame_header(struct gif *gif)
{
    GifFileType *file = gif->file;
    bool read = DGifGetImageDesc(file);
    GifFreeSavedImages(file);
    file->ImageCount = 0;
    if (!read && file->Error == D_GIF_ERR_READ_FAILED && !feof(file->UserData))
        return lcd_fail(
            gif->error, "format",
            "the GIF has a code size over 8, which giflib does not read: save it again");
    return read || damaged(gif, file->Error);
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

/* As in a browser, stray zeros are skipped, and anything else will do for a trailer. */
static bool find_frame(struct gif *gif)
{
    gif->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    int record;
    do
        record = getc(gif->file->UserData);
    while (record == 0 || (record == EXTENSION && read_extension(gif->file, &gif->control)));
    return record == IMAGE;
}

static bool skip_pixels(GifFileType *file)
{
    int code_size;
    GifByteType *block;
    bool read = DGifGetCode(file, &code_size, &block);
    while (read && block)
        read = DGifGetCodeNext(file, &block);
    return read;
}

/* Counts the frames without decoding them. The screen grows to hold the first. */
static bool survey(struct gif *gif)
{
    struct lcd_picture *picture = gif->picture;
    const GifImageDesc *frame = &gif->file->Image;
    picture->frames = 0;
    while (picture->frames < picture->most_frames && find_frame(gif)) {
        if (!read_frame_header(gif))
            return false;
        if (!skip_pixels(gif->file))
            return damaged(gif, gif->file->Error);
        if (picture->frames++ == 0) {
            picture->width = (int)lcd_max(gif->file->SWidth, frame->Left + frame->Width);
            picture->height = (int)lcd_max(gif->file->SHeight, frame->Top + frame->Height);
        }
        picture->pixels += lcd_max((int64_t)picture->width * picture->height,
                                   (int64_t)frame->Width * frame->Height);
    }
    return picture->frames > 0 || lcd_fail(gif->error, "format", "it holds no picture");
}

static bool gif_open(void *state, FILE *file, struct lcd_picture *picture, struct lcd_error *error)
{
    struct gif *gif = state;
    int code = 0;
    *gif = (struct gif){DGifOpen(file, read_bytes, &code), picture, error, .shown = NULL};
    if (!gif->file)
        return damaged(gif, code);
    long first_record = ftell(file);
    return survey(gif) &&
           (fseek(file, first_record, SEEK_SET) == 0 || damaged(gif, D_GIF_ERR_READ_FAILED));
}

static size_t size_of(const struct gif *gif)
{
    return (size_t)gif->picture->width * (size_t)gif->picture->height;
}

static bool gif_start(void *state)
{
    struct gif *gif = state;
    size_t size = size_of(gif), screens = gif->picture->frames > 1 ? 2 : 1;
    gif->shown = malloc(screens * size);
    if (!gif->shown)
        return lcd_fail_memory(gif->error);
    memset(gif->shown, LCD_WHITE, screens * size);
    gif->kept = screens > 1 ? gif->shown + size : NULL;
    return true;
}

/* Without a palette, the values are greys. */
static void choose_shades(struct gif *gif)
{
    const GifFileType *file = gif->file;
    const ColorMapObject *map = file->Image.ColorMap ? file->Image.ColorMap : file->SColorMap;
    for (int i = 0; i < COLOURS; i++) {
        gif->shades[i] = UNCHANGED;
        if (i == gif->control.TransparentColor || (map && i >= map->ColorCount))
            continue;
        const GifColorType *colour = map ? &map->Colors[i] : NULL;
        unsigned luma = colour ? lcd_luma(colour->Red, colour->Green, colour->Blue) : (unsigned)i;
        gif->shades[i] = lcd_shade(luma, LCD_OPAQUE, gif->picture->silhouette);
    }
}

static bool draw_row(struct gif *gif, int y)
{
    const GifImageDesc *frame = &gif->file->Image;
    GifPixelType row[UINT16_MAX];
    if (!DGifGetLine(gif->file, row, frame->Width))
        return false;
    if (y >= gif->picture->height || frame->Left >= gif->picture->width)
        return true;
    size_t count = (size_t)lcd_min(frame->Width, gif->picture->width - frame->Left);
    size_t start = (size_t)y * (size_t)gif->picture->width + (size_t)frame->Left;
    uint8_t *shown = gif->shown + start;
    for (size_t x = 0; x < count; x++)
        if (gif->shades[row[x]] != UNCHANGED)
            shown[x] = (uint8_t)gif->shades[row[x]];
    if (gif->kept && gif->control.DisposalMode == DISPOSE_BACKGROUND)
        memset(gif->kept + start, LCD_WHITE, count);
    else if (gif->kept && gif->control.DisposalMode != DISPOSE_PREVIOUS)
        memcpy(gif->kept + start, shown, count);
    return true;
}

static bool gif_frame(void *state)
{
    static const int starts[] = {0, 4, 2, 1}, strides[] = {8, 8, 4, 2};
    struct gif *gif = state;
    const GifImageDesc *frame = &gif->file->Image;
    if (!find_frame(gif) || !read_frame_header(gif) || frame->Width < 1 || frame->Height < 1)
        return damaged(gif, gif->file->Error);
    if (gif->kept)
        memcpy(gif->shown, gif->kept, size_of(gif));
    gif->picture->delay = gif->control.DelayTime;
    choose_shades(gif);
    for (int pass = 0; pass < (frame->Interlace ? 4 : 1); pass++)
        for (int y = starts[pass]; y < frame->Height; y += frame->Interlace ? strides[pass] : 1)
            if (!draw_row(gif, frame->Top + y))
                return damaged(gif, gif->file->Error);
    return true;
}

static bool gif_row(void *state, int y, uint8_t *greys)
{
    const struct gif *gif = state;
    size_t width = (size_t)gif->picture->width;
    memcpy(greys, gif->shown + (size_t)y * width, width);
    return true;
}

static void gif_close(void *state)
{
    struct gif *gif = state;
    int code;
    if (gif->file)
        DGifCloseFile(gif->file, &code);
    free(gif->shown);
}

const struct lcd_decoder lcd_gif_decoder = {
    sizeof(struct gif), gif_open, gif_start, gif_frame, gif_row, gif_close,
};
