#include "canvas/literals.h"

#include <string.h>

enum { LOWER_CASE = 0x20, NOT_A_DIGIT = 16, TOO_LARGE = 1 << 16 };

static bool is_separator(char c)
{
    return c == ',' || c == ' ' || c == '{' || c == '}' || (c >= '\t' && c <= '\r');
}

static int digit_of(char c)
{
    int letter = (c | LOWER_CASE) - 'a';
    if (c >= '0' && c <= '9')
        return c - '0';
    return letter >= 0 && letter < 6 ? 10 + letter : NOT_A_DIGIT;
}

static int take_base(const char **text)
{
    const char *at = *text;
    int mark = at[*at == '0'] | LOWER_CASE;
    int base = mark == 'b' ? 2 : *at != '0' ? 10 : mark == 'x' ? 16 : 8;
    if (base == 2 || base == 16)
        *text += *at == '0' ? 2 : 1;
    return base;
}

/* Where the number ends, or NULL if it is not one. */
static const char *take_number(const char *text, int *value)
{
    bool negative = *text == '-';
    text += negative;
    int base = take_base(&text), number = 0;
    const char *first = text;
    for (; digit_of(*text) < base && number < TOO_LARGE; text++)
        number = number * base + digit_of(*text);
    *value = negative ? -number : number;
    if (text == first)
        return NULL;
    return is_separator(*text) ? text : text + strspn(text, "uUlL");
}

static uint8_t reverse(unsigned byte)
{
    byte = (byte & 0x0F) << 4 | (byte & 0xF0) >> 4;
    byte = (byte & 0x33) << 2 | (byte & 0xCC) >> 2;
    return (uint8_t)((byte & 0x55) << 1 | (byte & 0xAA) >> 1);
}

size_t lcd_literals_read(struct lcd_literals *literals, uint8_t *bytes)
{
    int limit = 1 << 8 * literals->size, value;
    size_t count = 0;
    for (;;) {
        while (is_separator(*literals->text))
            literals->text++;
        const char *after = take_number(literals->text, &value);
        if (!after || (after != literals->end && !is_separator(*after)) || value >= limit ||
            value < -limit / 2)
            return count;
        for (int i = 0; i < literals->size; i++) {
            unsigned byte = (unsigned)value >> 8 * i;
            bytes[count++] = literals->reversed ? reverse(byte) : (uint8_t)byte;
        }
        literals->text = after;
    }
}
