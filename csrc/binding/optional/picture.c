/* What the three picture modules share. */
#include "binding/optional/optional.h"
#include "canvas/canvas.h"

#include <errno.h>
#include <fcntl.h>
#include <stdalign.h>
#include <string.h>
#include <unistd.h>

#define READER_TYPE "lcd.reader"

enum { MOST_COLOURS = 16, BAND_SIZE = 2 * LCD_CANVAS_MAX_SIDE };

struct reader {
    const struct lcd_decoder *decoder; /* NULL once closed */
    FILE *file;
    struct lcd_picture picture;
    struct lcd_error error;
    bool started;
    int frames_read, rows_left;
    void *state;
};

static int reader_close(lua_State *L)
{
    struct reader *reader = luaL_checkudata(L, 1, READER_TYPE);
    if (reader->decoder)
        reader->decoder->close(reader->state);
    if (reader->file)
        fclose(reader->file);
    reader->decoder = NULL;
    reader->file = NULL;
    return 0;
}

static void expect(lua_State *L, const struct reader *reader, bool succeeded)
{
    if (succeeded)
        return;
    reader_close(L);
    lcd_raise(L, &reader->error);
}

static struct reader *check_reader(lua_State *L, bool started)
{
    struct reader *reader = luaL_checkudata(L, 1, READER_TYPE);
    luaL_argcheck(L, reader->decoder && reader->started == started, 1, "closed or out of turn");
    return reader;
}

/* The reader has a stream of its own, since Lua may close the one that it was given. */
static bool share_file(struct reader *reader, const luaL_Stream *stream)
{
    errno = EBADF;
    int descriptor = stream->closef ? fcntl(fileno(stream->f), F_DUPFD_CLOEXEC, 0) : -1;
    if (descriptor >= 0 && lseek(descriptor, 0, SEEK_SET) == 0)
        reader->file = fdopen(descriptor, "rb");
    if (reader->file)
        return true;
    lcd_fail(&reader->error, "file", "%s", strerror(errno));
    if (descriptor >= 0)
        close(descriptor);
    return false;
}

static int picture_open(lua_State *L)
{
    const struct lcd_decoder *decoder = *(void **)lua_touserdata(L, lua_upvalueindex(1));
    size_t slack = alignof(max_align_t); /* a jmp_buf may need more than Lua promises */
    const luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    int most_frames = (int)lcd_check_integer(L, 2, "frames", 1, INT32_MAX);
    struct reader *reader =
        lcd_new_handle(L, READER_TYPE, sizeof *reader + slack + decoder->state_size);
    struct lcd_picture *picture = &reader->picture;
    lua_insert(L, 1);
    reader->decoder = decoder;
    reader->state = (char *)(reader + 1) + slack - (uintptr_t)(reader + 1) % slack;
    *picture = (struct lcd_picture){.most_frames = most_frames, .frames = 1, .most_reduction = 1};
    expect(L, reader,
           share_file(reader, stream) &&
               decoder->open(reader->state, reader->file, picture, &reader->error));
    lua_settop(L, 1);
    lua_createtable(L, 0, 8);
    lcd_set_integer(L, "width", picture->width);
    lcd_set_integer(L, "height", picture->height);
    lcd_set_integer(L, "frames", picture->frames);
    lcd_set_integer(L, "pixels", picture->pixels);
    lcd_set_integer(L, "most_reduction", picture->most_reduction);
    lcd_set_boolean(L, "opaque", picture->opaque);
    return 2;
}

static int reader_start(lua_State *L)
{
    struct reader *reader = check_reader(L, false);
    struct lcd_picture *picture = &reader->picture;
    int reduction = (int)lcd_check_integer(L, 2, "reduction", 1, picture->most_reduction);
    int64_t width = (picture->width - 1) / reduction + 1;
    int64_t height = (picture->height - 1) / reduction + 1;
    luaL_argcheck(L, picture->width > 0 && picture->height > 0, 1, "the picture has no size");
    luaL_argcheck(L, width <= LCD_CANVAS_MAX_SIDE && width * height <= LCD_CANVAS_MAX_DOTS, 1,
                  "the picture is too large");
    picture->reduction = reduction;
    picture->silhouette = lua_toboolean(L, 3);
    reader->started = true;
    expect(L, reader, reader->decoder->start(reader->state));
    lua_pushinteger(L, picture->width);
    lua_pushinteger(L, picture->height);
    return 2;
}

static int reader_frame(lua_State *L)
{
    struct reader *reader = check_reader(L, true);
    if (reader->frames_read == reader->picture.frames)
        return 0;
    expect(L, reader, !reader->decoder->frame || reader->decoder->frame(reader->state));
    reader->frames_read++;
    reader->rows_left = reader->picture.height;
    lua_pushnumber(L, reader->picture.delay / 100.0);
    return 1;
}

static int reader_band(lua_State *L)
{
    struct reader *reader = check_reader(L, true);
    uint8_t greys[BAND_SIZE];
    size_t size = 0, width = (size_t)reader->picture.width;
    for (; reader->rows_left > 0 && size + width <= sizeof greys; size += width) {
        int y = reader->picture.height - reader->rows_left--;
        expect(L, reader, reader->decoder->row(reader->state, y, greys + size));
    }
    lua_pushlstring(L, (const char *)greys, size);
    return size > 0;
}

void lcd_push_picture_module(lua_State *L, const struct lcd_decoder *decoder)
{
    static const luaL_Reg methods[] = {
        {"start", reader_start},
        {"frame", reader_frame},
        {"band", reader_band},
        {"close", reader_close},
        {NULL, NULL},
    };
    lcd_define_type(L, READER_TYPE, methods);
    lua_newtable(L);
    *(const void **)lua_newuserdatauv(L, sizeof(void *), 0) = decoder;
    lua_pushcclosure(L, picture_open, 1);
    lua_setfield(L, -2, "open");
}

struct lcd_indexed lcd_check_indexed(lua_State *L, int index, bool packed)
{
    struct lcd_indexed picture = {.packed = packed};
    size_t pixels, palette;
    picture.width = (int)lcd_check_integer(L, index, "width", 1, LCD_CANVAS_MAX_SIDE);
    picture.height = (int)lcd_check_integer(L, index + 1, "height", 1, LCD_CANVAS_MAX_SIDE);
    picture.pixels = (const uint8_t *)lcd_check_bytes(L, index + 2, "pixels", &pixels);
    picture.palette = (const uint8_t *)lcd_check_bytes(L, index + 3, "palette", &palette);
    size_t pitch = (size_t)(packed ? (picture.width + 7) / 8 : picture.width);
    if (pixels != pitch * (size_t)picture.height || palette < 3 ||
        palette / 3 > (packed ? 2 : MOST_COLOURS))
        lcd_misuse(L, "the pixels or the palette have the wrong size");
    picture.colours = (int)(palette / 3);
    return picture;
}
