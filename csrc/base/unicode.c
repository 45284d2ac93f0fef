#include "base/unicode.h"

#include <stdbool.h>
#include <string.h>

enum {
    RTL = LCD_TEXT_RIGHT_TO_LEFT,
    STEERING = LCD_TEXT_STEERING,
    ZERO = LCD_TEXT_ZERO_WIDTH,
    CONTROL = LCD_TEXT_CONTROL,
};

/* In order, and ending with the highest value that there can be. */
static const struct range {
    uint32_t first, last;
    unsigned trait;
} ranges[] = {
    {0x00, 0x09, CONTROL},      {0x0A, 0x0A, LCD_TEXT_LINE_FEED},
    {0x0B, 0x1F, CONTROL},      {0x7F, 0x9F, CONTROL},
    {0xAD, 0xAD, ZERO},         {0x0300, 0x036F, ZERO},
    {0x0483, 0x0489, ZERO},     {0x0591, 0x05BD, ZERO},
    {0x05BE, 0x05BE, RTL},      {0x05BF, 0x05BF, ZERO},
    {0x05C0, 0x05C0, RTL},      {0x05C1, 0x05C2, ZERO},
    {0x05C3, 0x05C3, RTL},      {0x05C4, 0x05C5, ZERO},
    {0x05C6, 0x05C6, RTL},      {0x05C7, 0x05C7, ZERO},
    {0x05C8, 0x060F, RTL},      {0x0610, 0x061A, ZERO},
    {0x061B, 0x061B, RTL},      {0x061C, 0x061C, STEERING},
    {0x061D, 0x064A, RTL},      {0x064B, 0x065F, ZERO},
    {0x0660, 0x066F, RTL},      {0x0670, 0x0670, ZERO},
    {0x0671, 0x06D5, RTL},      {0x06D6, 0x06DC, ZERO},
    {0x06DD, 0x06DE, RTL},      {0x06DF, 0x06E4, ZERO},
    {0x06E5, 0x06E9, RTL},      {0x06EA, 0x06ED, ZERO},
    {0x06EE, 0x08FF, RTL},      {0x180B, 0x180F, ZERO},
    {0x1AB0, 0x1AFF, ZERO},     {0x1DC0, 0x1DFF, ZERO},
    {0x200B, 0x200B, ZERO},     {0x200C, 0x200F, STEERING},
    {0x202A, 0x202E, STEERING}, {0x2060, 0x2065, ZERO},
    {0x2066, 0x2069, STEERING}, {0x206A, 0x206F, ZERO},
    {0x20D0, 0x20FF, ZERO},     {0x3099, 0x309A, ZERO},
    {0xFB1D, 0xFDFF, RTL},      {0xFE00, 0xFE0F, ZERO},
    {0xFE20, 0xFE2F, ZERO},     {0xFE70, 0xFEFE, RTL},
    {0xFEFF, 0xFEFF, ZERO},     {0x10800, 0x10FFF, RTL},
    {0x1E800, 0x1EFFF, RTL},    {0x1F3FB, 0x1F3FF, ZERO},
    {0xE0000, 0xE0FFF, ZERO},   {LCD_MALFORMED, LCD_MALFORMED, CONTROL},
};

static unsigned trait_of(uint32_t code_point)
{
    size_t low = 0, high = sizeof ranges / sizeof *ranges - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (code_point > ranges[middle].last)
            low = middle + 1;
        else
            high = middle;
    }
    return code_point >= ranges[low].first ? ranges[low].trait : 0;
}

/* Printable ASCII, and most letters of Latin, Greek and Cyrillic. */
static inline bool is_common(uint32_t code_point)
{
    return (code_point >= ' ' && code_point <= '~') || (code_point >= 0xAE && code_point < 0x300) ||
           (code_point >= 0x370 && code_point < 0x483);
}

/* Whether eight bytes are all printable ASCII. */
static inline bool are_printable(const uint8_t *bytes)
{
    const uint64_t each = UINT64_C(0x0101010101010101);
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return ((word | (word + each) | (word - ' ' * each)) & 0x80 * each) == 0;
}

unsigned lcd_text_traits(const char *text, size_t length)
{
    const uint8_t *at = (const uint8_t *)text, *end = at + length;
    while (end - at >= (ptrdiff_t)sizeof(uint64_t) && are_printable(at))
        at += sizeof(uint64_t);
    unsigned traits = 0;
    while (at < end) {
        uint32_t code_point = lcd_utf8_next(&at, end);
        if (!is_common(code_point))
            traits |= trait_of(code_point);
    }
    return traits;
}
