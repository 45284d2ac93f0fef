#include "codec/picture.h"

#include <errno.h>
#include <fcntl.h>
#include <gif_lib.h>
#include <string.h>
#include <unistd.h>

enum { PALETTE_BITS = 4, PALETTE_SIZE = 1 << PALETTE_BITS };

static bool failed(struct lcd_error *error)
{
    return lcd_fail(error, "file", "%s", errno ? strerror(errno) : "the GIF cannot be written");
}

static bool put_header(GifFileType *file, const struct lcd_indexed *picture)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifColorType colours[PALETTE_SIZE] = {0};
    for (size_t i = 0; i < (size_t)picture->colours && i < PALETTE_SIZE; i++)
        colours[i] = (GifColorType){picture->palette[3 * i], picture->palette[3 * i + 1],
                                    picture->palette[3 * i + 2]};
    ColorMapObject map = {PALETTE_SIZE, PALETTE_BITS, false, colours};
    EGifSetGifVersion(file, true);
    return EGifPutScreenDesc(file, picture->width, picture->height, PALETTE_BITS, 0, &map) &&
           EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file, sizeof application - 1, application) &&
           EGifPutExtensionBlock(file, sizeof loop_for_ever, loop_for_ever) &&
           EGifPutExtensionTrailer(file);
}

struct lcd_gif_writer *lcd_gif_create(const char *path, const struct lcd_indexed *picture,
                                      struct lcd_error *error)
{
    int code;
    errno = 0;
    /* Given the path, giflib would make the file private to its owner. */
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    GifFileType *file = descriptor < 0 ? NULL : EGifOpenFileHandle(descriptor, &code);
    if (file && put_header(file, picture))
        return (struct lcd_gif_writer *)file;
    failed(error);
    if (file)
        EGifCloseFile(file, &code);
    else if (descriptor >= 0)
        close(descriptor);
    return NULL;
}

bool lcd_gif_add(struct lcd_gif_writer *writer, const struct lcd_indexed *frame, int top, int delay,
                 struct lcd_error *error)
{
    GifFileType *file = (GifFileType *)writer;
    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, delay, NO_TRANSPARENT_COLOR};
    GifByteType block[4];
    GifPixelType row[UINT16_MAX]; /* giflib changes the row that it is given */
    errno = 0;
    if (!EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, block),
                          block) ||
        !EGifPutImageDesc(file, 0, top, frame->width, frame->height, false, NULL))
        return failed(error);
    for (size_t y = 0; y < (size_t)frame->height; y++) {
        memcpy(row, frame->pixels + y * (size_t)frame->width, (size_t)frame->width);
        if (!EGifPutLine(file, row, frame->width))
            return failed(error);
    }
    return true;
}

bool lcd_gif_finish(struct lcd_gif_writer *writer, struct lcd_error *error)
{
    int code;
    errno = 0;
    return EGifCloseFile((GifFileType *)writer, &code) || failed(error);
}
