/* The wires between a board and a module, and the times that must pass between their edges. */
#ifndef LCD_BASE_SIGNALS_H
#define LCD_BASE_SIGNALS_H

#include "base/clock.h"

/* DB0 to DB7 are signals 0 to 7, so the low byte of a set of levels is the data bus. */
enum lcd_signal {
    LCD_DB0,
    LCD_RS = 8,
    LCD_RW,
    LCD_CS1,
    LCD_CS2,
    LCD_CS3,
    LCD_E,
    LCD_E2,
    LCD_RST,
    LCD_BACKLIGHT,
    LCD_RED_LIGHT,
    LCD_GREEN_LIGHT,
    LCD_BLUE_LIGHT,
    LCD_CS, /* of a serial bus */
    LCD_DC, /* high for data, on a serial bus that has no RS in its bytes */
    LCD_SIGNALS
};

/* Bit n stands for signal n. */
typedef uint32_t lcd_levels;

#define LCD_BIT(n) (UINT32_C(1) << (n))
#define LCD_ALL_SIGNALS (LCD_BIT(LCD_SIGNALS) - 1)
#define LCD_DATA UINT32_C(0xFF)
#define LCD_SELECTS (LCD_BIT(LCD_CS1) | LCD_BIT(LCD_CS2) | LCD_BIT(LCD_CS3))
#define LCD_ADDRESS (LCD_BIT(LCD_RS) | LCD_BIT(LCD_RW) | LCD_SELECTS)
#define LCD_LIGHTS                                                                                 \
    (LCD_BIT(LCD_BACKLIGHT) | LCD_BIT(LCD_RED_LIGHT) | LCD_BIT(LCD_GREEN_LIGHT) |                  \
     LCD_BIT(LCD_BLUE_LIGHT))
#define LCD_STROBES (LCD_BIT(LCD_E) | LCD_BIT(LCD_E2))

enum { LCD_MAX_CHIPS = 3, LCD_CHIP_SETS = 1 << LCD_MAX_CHIPS };

/* As a config spells them. The list ends with NULL. */
extern const char *const lcd_signal_names[LCD_SIGNALS + 1];

struct lcd_timing {
    lcd_ns cycle;         /* tC: E rise to E rise */
    lcd_ns high, low;     /* tWH, tWL */
    lcd_ns address_setup; /* tASU: RS, R/W and selects before E rises */
    lcd_ns address_hold;  /* tAH: the same after E falls */
    lcd_ns data_setup;    /* tDSU: data before E falls */
    lcd_ns data_hold;     /* tDHW: data after E falls */
    lcd_ns data_delay;    /* tD: E rise to valid output */
    lcd_ns reset;         /* tRS: RST low */
    lcd_ns busy;          /* E fall to the end of an ordinary instruction */
    lcd_ns clear;         /* the same for a slow one */
};

#endif
