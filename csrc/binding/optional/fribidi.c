/* Unicode's bidirectional algorithm, in its two steps: a paragraph is resolved, and then each line
 * that it is broken into is reordered.
 *
 * Levels are a string with a byte for each byte of the text, so that the two can be cut alike. */
#include "base/unicode.h"
#include "binding/args.h"

#include <fribidi.h>

LCD_EXPORT int luaopen_lcd_optional_fribidi(lua_State *L);

enum { LONGEST = 1 << 24, LONGEST_CHARACTER = 4, ARABIC_LETTER_MARK = 0x61C };

struct characters {
    FriBidiStrIndex count;
    FriBidiChar *codes;
    FriBidiCharType *types;
    FriBidiBracketType *brackets;
    FriBidiLevel *levels;
    FriBidiArabicProp *joining;
    char *text, *text_levels; /* room for the results */
};

/* Decodes the first argument, into memory that is left on the stack. */
static struct characters check_characters(lua_State *L, const char *levels)
{
    struct characters all = {0};
    size_t size;
    const uint8_t *start = (const uint8_t *)lcd_check_bytes(L, 1, "text", &size);
    if (size > LONGEST)
        lcd_misuse(L, "a paragraph of right-to-left text has at most %d bytes", LONGEST);
    size_t room = size + 1; /* FriBidi ends what it encodes with a zero */
    all.codes = lua_newuserdatauv(L,
                                  room * (sizeof *all.codes + sizeof *all.types +
                                          sizeof *all.brackets + sizeof *all.levels +
                                          sizeof *all.joining + 2 * (size_t)LONGEST_CHARACTER),
                                  0);
    all.types = all.codes + room;
    all.brackets = all.types + room;
    all.levels = (FriBidiLevel *)(all.brackets + room);
    all.joining = (FriBidiArabicProp *)(all.levels + room);
    all.text = (char *)(all.joining + room);
    all.text_levels = all.text + room * LONGEST_CHARACTER;
    for (const uint8_t *at = start; at < start + size; all.count++) {
        all.levels[all.count] = (FriBidiLevel)(levels ? levels[at - start] & INT8_MAX : 0);
        all.codes[all.count] = lcd_utf8_next(&at, start + size);
        if (all.codes[all.count] == LCD_MALFORMED)
            lcd_misuse(L, "text must be UTF-8");
    }
    fribidi_get_bidi_types(all.codes, all.count, all.types);
    return all;
}

static _Noreturn void fail(lua_State *L)
{
    struct lcd_error error;
    lcd_fail_memory(&error);
    lcd_raise(L, &error);
}

static bool is_invisible(FriBidiChar code, FriBidiCharType type)
{
    return FRIBIDI_IS_EXPLICIT_OR_BN(type) || FRIBIDI_IS_ISOLATE(type) ||
           code == FRIBIDI_CHAR_LRM || code == FRIBIDI_CHAR_RLM || code == ARABIC_LETTER_MARK ||
           code == FRIBIDI_CHAR_FILL;
}

static int bidi_resolve(lua_State *L)
{
    bool joined = lua_toboolean(L, 2);
    struct characters all = check_characters(L, NULL);
    FriBidiParType direction = FRIBIDI_PAR_ON;
    fribidi_get_bracket_types(all.codes, all.count, all.types, all.brackets);
    if (!fribidi_get_par_embedding_levels_ex(all.types, all.brackets, all.count, &direction,
                                             all.levels))
        fail(L);
    fribidi_get_joining_types(all.codes, all.count, all.joining);
    fribidi_join_arabic(all.types, all.count, all.levels, all.joining);
    fribidi_shape(FRIBIDI_FLAG_SHAPE_MIRRORING | (joined ? FRIBIDI_FLAGS_ARABIC : 0), all.levels,
                  all.count, all.joining, all.codes);
    size_t size = 0;
    for (FriBidiStrIndex i = 0; i < all.count; i++) {
        if (is_invisible(all.codes[i], all.types[i]))
            continue;
        int bytes =
            fribidi_unicode_to_charset(FRIBIDI_CHAR_SET_UTF8, &all.codes[i], 1, all.text + size);
        while (bytes-- > 0)
            all.text_levels[size++] = (char)all.levels[i];
    }
    lua_pushlstring(L, all.text, size);
    lua_pushlstring(L, all.text_levels, size);
    lua_pushboolean(L, FRIBIDI_IS_RTL(direction));
    return 3;
}

static int bidi_reorder(lua_State *L)
{
    size_t size, level_count;
    lcd_check_bytes(L, 1, "text", &size);
    const char *levels = lcd_check_bytes(L, 2, "levels", &level_count);
    if (level_count != size)
        lcd_misuse(L, "there must be a level for each byte of the text");
    FriBidiParType direction = lua_toboolean(L, 3) ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    struct characters all = check_characters(L, levels);
    if (!fribidi_reorder_line(0, all.types, all.count, 0, direction, all.levels, all.codes, NULL))
        fail(L);
    int bytes = fribidi_unicode_to_charset(FRIBIDI_CHAR_SET_UTF8, all.codes, all.count, all.text);
    lua_pushlstring(L, all.text, (size_t)bytes);
    return 1;
}

int luaopen_lcd_optional_fribidi(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"resolve", bidi_resolve},
        {"reorder", bidi_reorder},
        {NULL, NULL},
    };
    luaL_newlib(L, functions);
    return 1;
}
