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

#endif
