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
    struct lcd_face facts = *face;
    lua_createtable(L, 0, 5);
    lcd_set_integer(L, "ascent", facts.ascent);
    lcd_set_integer(L, "descent", facts.descent);
    lcd_set_integer(L, "colour_size", facts.colour_size);
    lcd_set_integer(L, "windows_charset", facts.windows_charset);
    lcd_set_bytes(L, "charset", facts.charset, strlen(facts.charset));
    return 2;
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

static bool push_dots(lua_State *L, struct lcd_face *face, uint32_t code,
                      struct lcd_face_glyph *glyph)
{
    luaL_Buffer bytes;
    size_t size = bytes_of(*glyph);
    uint8_t *dots = memset(luaL_buffinitsize(L, &bytes, size), 0, size);
    /* Allocating may have run a finaliser that used this face. */
    if (!face->face || lcd_face_load(face, code, glyph) != LCD_FACE_LOADED ||
        bytes_of(*glyph) != size || glyph->colour)
        return false;
    lcd_face_draw(face, dots);
    luaL_pushresultsize(&bytes, size);
    return true;
}

static int face_glyph(lua_State *L)
{
    struct lcd_face *face = luaL_checkudata(L, 1, FACE_TYPE);
    uint32_t code = (uint32_t)lcd_check_integer(L, 2, "code", 0, INT32_MAX);
    struct lcd_face_glyph glyph;
    enum lcd_face_result result = face->face ? lcd_face_load(face, code, &glyph) : LCD_FACE_MISSING;
    if (result != LCD_FACE_LOADED) {
        lua_pushnil(L);
        lua_pushboolean(L, result == LCD_FACE_TOO_LARGE);
        return 2;
    }
    if (glyph.colour)
        lua_pushlstring(L, (const char *)glyph.colour, 4 * (size_t)(glyph.width * glyph.height));
    else if (!push_dots(L, face, code, &glyph))
        return 0;
    lua_createtable(L, 0, 7);
    lua_insert(L, -2);
    lua_setfield(L, -2, glyph.colour ? "colours" : "dots");
    lcd_set_integer(L, "width", glyph.width);
    lcd_set_integer(L, "height", glyph.height);
    lcd_set_integer(L, "left", glyph.left);
    lcd_set_integer(L, "rise", glyph.rise);
    lcd_set_integer(L, "advance", glyph.advance);
    return 1;
}

static int face_next_code(lua_State *L)
{
    const struct lcd_face *face = luaL_checkudata(L, 1, FACE_TYPE);
    int64_t code = lua_isnoneornil(L, 2) ? -1 : lcd_check_integer(L, 2, "code", 0, UINT16_MAX);
    code = face->face ? lcd_face_next_code(face, code) : -1;
    lua_pushinteger(L, code);
    return code >= 0 && code <= UINT16_MAX;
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
    static const luaL_Reg methods[] = {
        {"glyph", face_glyph}, {"next_code", face_next_code}, {"close", face_close}, {NULL, NULL}};
    lcd_define_type(L, FACE_TYPE, methods);
    luaL_newlib(L, functions);
    return 1;
}
