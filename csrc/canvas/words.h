/* What the drawing kernels share: eight page bytes treated as one word, leftmost lowest. */
#ifndef LCD_CANVAS_WORDS_H
#define LCD_CANVAS_WORDS_H

#include <endian.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t word;

enum { WORD_BYTES = sizeof(word) };

/* Inlined, so that each caller's constants make a loop of their own. */
#define KERNEL static inline __attribute__((always_inline))

static inline word spread(unsigned byte)
{
    return (uint8_t)byte * UINT64_C(0x0101010101010101);
}

static inline word load(const uint8_t *bytes)
{
    word value;
    memcpy(&value, bytes, sizeof value);
    return le64toh(value);
}

static inline void store(uint8_t *bytes, word value)
{
    value = htole64(value);
    memcpy(bytes, &value, sizeof value);
}

/* These stop short of a word if only `count` bytes are left. */
static inline word load_some(const uint8_t *bytes, int count)
{
    if (count >= WORD_BYTES)
        return load(bytes);
    word value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

static inline void store_some(uint8_t *bytes, int count, word value)
{
    if (count >= WORD_BYTES)
        store(bytes, value);
    else
        for (int i = 0; i < count; i++, value >>= 8)
            bytes[i] = (uint8_t)value;
}

/* The bits of a page from row `top` to just above `bottom`. Some of them lie in the page. */
static inline unsigned rows_between(int top, int bottom)
{
    return (top > 0 ? 0xFFU << top : 0xFFU) & (bottom < 8 ? (1U << bottom) - 1 : 0xFFU);
}

#endif
