/* What the three picture modules share. */
#include "binding/optional/optional.h"
#include "canvas/canvas.h"

#include <stdalign.h>

#define READER_TYPE "lcd.reader"

enum { MOST_COLOURS = 16 };

struct reader {
    const struct lcd_decoder *decoder; /* NULL once closed */
    struct lcd_picture picture;
    void *state;
};

static int reader_close(lua_State *L)
{
    struct reader *reader = luaL_checkudata(L, 1, READER_TYPE);
    if (reader->decoder)
        reader->decoder->close(reader->state);
    reader->decoder = NULL;
    return 0;
}

static int picture_open(lua_State *L)
{
    const struct lcd_decoder *decoder = *(void **)lua_touserdata(L, lua_upvalueindex(1));
    struct lcd_error error;
    size_t size, slack = alignof(max_align_t); /* a jmp_buf may need more than Lua promises */
    const uint8_t *bytes = (const uint8_t *)lcd_check_bytes(L, 1, "bytes", &size);
    struct reader *reader =
        lcd_new_handle(L, READER_TYPE, sizeof *reader + slack + decoder->state_size);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, 1);
    reader->decoder = decoder;
    reader->state = (char *)(reader + 1) + slack - (uintptr_t)(reader + 1) % slack;
    if (!decoder->open(reader->state, bytes, size, &reader->picture, &error))
        lcd_raise(L, &error);
    lua_pushinteger(L, reader->picture.width);
    lua_pushinteger(L, reader->picture.height);
    return 3;
}

static int reader_next(lua_State *L)
{
    struct reader *reader = luaL_checkudata(L, 1, READER_TYPE);
    struct lcd_picture *picture = &reader->picture;
    struct lcd_error error;
    int64_t size = (int64_t)picture->width * picture->height;
    luaL_argcheck(L, size > 0 && size <= LCD_CANVAS_MAX_DOTS, 1, "the picture has no usable size");
    luaL_Buffer grey;
    uint8_t *pixels = (uint8_t *)luaL_buffinitsize(L, &grey, (size_t)size);
    if (!reader->decoder || picture->ended)
        return 0;
    if (!reader->decoder->next(reader->state, pixels, picture, &error)) {
        picture->ended = true;
        lcd_raise(L, &error);
    }
    if (picture->ended)
        return 0;
    luaL_pushresultsize(&grey, (size_t)size);
    lua_pushnumber(L, picture->delay / 100.0);
    return 2;
}

void lcd_push_picture_module(lua_State *L, const struct lcd_decoder *decoder)
{
    static const luaL_Reg methods[] = {
        {"next", reader_next}, {"close", reader_close}, {NULL, NULL}};
    lcd_define_type(L, READER_TYPE, methods);
    lua_newtable(L);
    *(const void **)lua_newuserdatauv(L, sizeof(void *), 0) = decoder;
    lua_pushcclosure(L, picture_open, 1);
    lua_setfield(L, -2, "open");
}

struct lcd_indexed lcd_check_indexed(lua_State *L, int index)
{
    struct lcd_indexed picture;
    size_t pixels, palette;
    picture.width = (int)lcd_check_integer(L, index, "width", 1, LCD_CANVAS_MAX_SIDE);
    picture.height = (int)lcd_check_integer(L, index + 1, "height", 1, LCD_CANVAS_MAX_SIDE);
    picture.pixels = (const uint8_t *)lcd_check_bytes(L, index + 2, "pixels", &pixels);
    picture.palette = (const uint8_t *)lcd_check_bytes(L, index + 3, "palette", &palette);
    if (pixels != (size_t)picture.width * (size_t)picture.height || palette < 3 ||
        palette / 3 > MOST_COLOURS)
        lcd_misuse(L, "the pixels or the palette have the wrong size");
    picture.colours = (int)(palette / 3);
    return picture;
}
