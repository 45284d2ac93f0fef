/* What the Unicode Character Database says of one character. */
#include "base/unicode.h"
#include "binding/args.h"

#include <utf8proc.h>

LCD_EXPORT int luaopen_lcd_optional_utf8proc(lua_State *L);

/* The longest decomposition has 18 characters. */
enum { MOST_PARTS = 32 };

static void push_normal_form(lua_State *L, int32_t code_point, utf8proc_option_t form)
{
    int32_t parts[MOST_PARTS + 1]; /* encoded in place, with a zero at the end */
    utf8proc_ssize_t size = utf8proc_decompose_char(code_point, parts, MOST_PARTS, form, NULL);
    size = size < 0 || size > MOST_PARTS ? 0 : utf8proc_reencode(parts, size, form);
    lua_pushlstring(L, (const char *)parts, size < 0 ? 0 : (size_t)size);
}

static const char *tag_of(int32_t code_point)
{
    switch (utf8proc_get_property(code_point)->decomp_type) {
    case UTF8PROC_DECOMP_TYPE_SUPER:
        return "super";
    case UTF8PROC_DECOMP_TYPE_FRACTION:
        return "fraction";
    default:
        return NULL;
    }
}

static int describe(lua_State *L)
{
    int32_t code_point = (int32_t)lcd_check_integer(L, 1, "code point", 0, LCD_MALFORMED - 1);
    lua_pushstring(L, utf8proc_category_string(code_point));
    push_normal_form(L, code_point, UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT);
    push_normal_form(L, code_point, UTF8PROC_STABLE | UTF8PROC_DECOMPOSE);
    lua_pushstring(L, tag_of(code_point));
    return 4;
}

int luaopen_lcd_optional_utf8proc(lua_State *L)
{
    static const luaL_Reg functions[] = {{"describe", describe}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
