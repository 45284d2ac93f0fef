/* QR codes, through libqrencode. */
#ifndef LCD_CODEC_QR_H
#define LCD_CODEC_QR_H

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

enum { LCD_QR_MAX_SIDE = 177 };

struct lcd_qr {
    int side;
    uint8_t bytes[LCD_QR_MAX_SIDE * (LCD_QR_MAX_SIDE / 8 + 1)]; /* page-major */
};

/* `level` of correction runs from 0 (L) to 3 (H). `text` has a zero byte after its `size`. */
bool lcd_qr_encode(struct lcd_qr *qr, const char *text, size_t size, int level,
                   struct lcd_error *error);

#endif
