/* The numbers of a C array, as sketches spell them: 0x0F, 0b1111, B00001111, 017, 15u or -1. */
#ifndef LCD_CANVAS_LITERALS_H
#define LCD_CANVAS_LITERALS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct lcd_literals {
    const char *text, *end; /* with a zero byte at `end` */
    int size;               /* the bytes in a number: 1 or 2 */
    bool reversed;          /* each byte's bits are to change ends */
};

/* Writes each number, low byte first, and returns how many bytes that was. They need room for as
 * many as the text has, and one more. `text` is left at `end`, or at what is not such a number. */
size_t lcd_literals_read(struct lcd_literals *literals, uint8_t *bytes);

#endif
