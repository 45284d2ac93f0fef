/* UTF-8, and the kinds of character that cannot simply be drawn one after another. */
#ifndef LCD_BASE_UNICODE_H
#define LCD_BASE_UNICODE_H

#include <stddef.h>
#include <stdint.h>

#define LCD_MALFORMED UINT32_C(0x110000)

enum lcd_text_trait {
    LCD_TEXT_LINE_FEED = 1,
    LCD_TEXT_RIGHT_TO_LEFT = 2,
    LCD_TEXT_STEERING = 4,   /* an invisible control of direction or of joining */
    LCD_TEXT_ZERO_WIDTH = 8, /* a combining mark, or anything else that takes no room */
    LCD_TEXT_CONTROL = 16,   /* or bad UTF-8 */
};

/* Takes one character, or at least one byte of something else and returns LCD_MALFORMED. */
static inline uint32_t lcd_utf8_next(const uint8_t **text, const uint8_t *end)
{
    static const uint32_t shortest[] = {0, 0x80, 0x800, 0x10000};
    uint32_t lead = *(*text)++;
    if (lead < 0x80)
        return lead;
    int following = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    if (following == 0 || lead >= 0xF8 || end - *text < following)
        return LCD_MALFORMED;
    uint32_t code_point = lead & (0x3FU >> following);
    for (int i = 0; i < following; i++) {
        if ((**text & 0xC0) != 0x80)
            return LCD_MALFORMED;
        code_point = code_point << 6 | (*(*text)++ & 0x3FU);
    }
    if (code_point < shortest[following] || code_point > LCD_MALFORMED ||
        (code_point >= 0xD800 && code_point <= 0xDFFF))
        return LCD_MALFORMED;
    return code_point;
}

/* The traits of all the characters of some text, together. Most text has none. */
unsigned lcd_text_traits(const char *text, size_t length);

#endif
