#include "codec/qr.h"

#include <errno.h>
#include <qrencode.h>
#include <string.h>

enum { MOST_CHARACTERS = 7089, SMALLEST_VERSION = 0 };

static QRcode *encode(const char *text, size_t size, QRecLevel level)
{
    errno = ERANGE;
    if (size > MOST_CHARACTERS)
        return NULL;
    /* Text can use the denser modes, but changing between them often costs more than it saves. */
    QRcode *mixed = strlen(text) == size
                        ? QRcode_encodeString(text, SMALLEST_VERSION, level, QR_MODE_8, 1)
                        : NULL;
    if (mixed && mixed->version == 1)
        return mixed;
    QRcode *plain =
        QRcode_encodeData((int)size, (const unsigned char *)text, SMALLEST_VERSION, level);
    bool smaller = plain && (!mixed || plain->width < mixed->width);
    QRcode_free(smaller ? mixed : plain);
    return smaller ? plain : mixed;
}

bool lcd_qr_encode(struct lcd_qr *qr, const char *text, size_t size, int level,
                   struct lcd_error *error)
{
    QRcode *code = encode(text, size, (QRecLevel)level);
    if (!code && errno == ENOMEM)
        return lcd_fail_memory(error);
    if (!code)
        return lcd_fail(error, "too_large", "%zu bytes do not fit in a QR code", size);
    *qr = (struct lcd_qr){.side = code->width};
    for (int y = 0; y < qr->side; y++)
        for (int x = 0; x < qr->side; x++)
            qr->bytes[y / 8 * qr->side + x] |=
                (uint8_t)((code->data[y * qr->side + x] & 1) << y % 8);
    QRcode_free(code);
    return true;
}
