#include "binding/optional/optional.h"
#include "codec/face.h"

#include <string.h>

#define FACE_TYPE "lcd.face"

enum { MOST_UNPACKED = 1 << 27 };

static int freetype_open(lua_State *L)
{
    struct lcd_error error;
    size_t count;
    const uint8_t *bytes = (const uint8_t *)lcd_check_bytes(L, 1, "bytes", &count);
    int size = (int)lcd_check_integer(L, 2, "size", 0, LCD_FACE_MAX_SIDE);
    struct lcd_face *face = lcd_new_handle(L, FACE_TYPE, sizeof *face);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, 1);
    if (!lcd_face_open(face, bytes, count, size, &error)) {
        lcd_face_close(face);
        lcd_raise(L, &error);
    }
    lua_pushinteger(L, face->ascent);
    lua_pushinteger(L, face->descent);
    return 3;
}

static int freetype_gunzip(lua_State *L)
{
    size_t count, size = (size_t)lcd_check_integer(L, 2, "size", 0, MOST_UNPACKED);
    const uint8_t *bytes = (const uint8_t *)lcd_check_bytes(L, 1, "bytes", &count);
    luaL_Buffer out;
    if (!lcd_gunzip(bytes, count, (uint8_t *)luaL_buffinitsize(L, &out, size), &size))
        return 0;
    luaL_pushresultsize(&out, size);
    return 1;
}

static size_t bytes_of(struct lcd_face_glyph glyph)
{
    return (size_t)glyph.width * (size_t)((glyph.height + 7) / 8);
}

static int face_glyph(lua_State *L)
{
    struct lcd_face *face = luaL_checkudata(L, 1, FACE_TYPE);
    uint32_t code_point = (uint32_t)lcd_check_integer(L, 2, "code point", 0, INT32_MAX);
    struct lcd_face_glyph glyph;
    if (!face->face || !lcd_face_load(face, code_point, &glyph))
        return 0;
    luaL_Buffer bytes;
    size_t size = bytes_of(glyph);
    uint8_t *dots = memset(luaL_buffinitsize(L, &bytes, size), 0, size);
    /* Allocating may have run a finaliser that used this face. */
    if (!face->face || !lcd_face_load(face, code_point, &glyph) || bytes_of(glyph) != size)
        return 0;
    lcd_face_draw(face, dots);
    luaL_pushresultsize(&bytes, size);
    lua_pushinteger(L, glyph.width);
    lua_pushinteger(L, glyph.height);
    lua_pushinteger(L, glyph.left);
    lua_pushinteger(L, glyph.top);
    lua_pushinteger(L, glyph.advance);
    return 6;
}

static int face_close(lua_State *L)
{
    lcd_face_close(luaL_checkudata(L, 1, FACE_TYPE));
    return 0;
}

int luaopen_lcd_optional_freetype(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"open", freetype_open}, {"gunzip", freetype_gunzip}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"glyph", face_glyph}, {"close", face_close}, {NULL, NULL}};
    lcd_define_type(L, FACE_TYPE, methods);
    luaL_newlib(L, functions);
    return 1;
}
