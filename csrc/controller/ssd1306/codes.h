/* The commands of the SSD1306, SSD1309 and SH1106, and their arguments. */
#ifndef LCD_CONTROLLER_SSD1306_CODES_H
#define LCD_CONTROLLER_SSD1306_CODES_H

/* All three have these. */
enum {
    OLED_COLUMN_LOW = 0x00,
    OLED_COLUMN_HIGH = 0x10,
    OLED_START_LINE = 0x40,
    OLED_CONTRAST = 0x81,
    OLED_COLUMNS_BACKWARD = 0xA1,
    OLED_SHOW_RAM = 0xA4,
    OLED_NOT_INVERSE = 0xA6,
    OLED_MULTIPLEX = 0xA8,
    OLED_DISPLAY_OFF = 0xAE,
    OLED_DISPLAY_ON = 0xAF,
    OLED_PAGE = 0xB0,
    OLED_ROWS_BACKWARD = 0xC8,
    OLED_OFFSET = 0xD3,
    OLED_CLOCK = 0xD5,
    OLED_PRECHARGE = 0xD9,
    OLED_ROW_PINS = 0xDA,
    OLED_IDLE_LEVEL = 0xDB,
    OLED_NOP = 0xE3,
};
enum { OLED_PINS_SEQUENTIAL = 0x02, OLED_PINS_ALTERNATE = 0x12, OLED_STATUS_OFF = 0x40 };

/* An SH1106 lacks these, and would run their arguments as commands. */
enum {
    SSD_ADDRESSING = 0x20,
    SSD_COLUMN_WINDOW = 0x21,
    SSD_PAGE_WINDOW = 0x22,
    SSD_STOP_SCROLL = 0x2E,
    SSD_SCROLL_AREA = 0xA3,
    SSD1306_FADE = 0x23,
    SSD1306_PUMP = 0x8D,
    SSD1306_REFERENCE = 0xAD,
    SSD1306_ZOOM = 0xD6,
    SSD1309_LOCK = 0xFD,
};
enum {
    SSD_HORIZONTAL = 0x00,
    SSD_BY_PAGE = 0x02,
    SSD1306_PUMP_ON = 0x14,
    SSD1306_INTERNAL_REFERENCE = 0x30,
    SSD1309_UNLOCKED = 0x12,
};

enum { SH1106_PUMP = 0xAD, SH1106_PUMP_ON = 0x8B };

/* The values after a reset. The longer precharge and higher idle level that many drivers send leave
 * the contrast almost no range. */
enum {
    OLED_USUAL_PRECHARGE = 0x22,
    SSD_USUAL_CLOCK = 0x80,
    SSD_USUAL_IDLE_LEVEL = 0x20,
    SH1106_USUAL_CLOCK = 0x50,
    SH1106_USUAL_IDLE_LEVEL = 0x35,
};

#endif
