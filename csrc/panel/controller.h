/* All that shared code knows of a controller. Each folder of controller/ fills in one of these. */
#ifndef LCD_PANEL_CONTROLLER_H
#define LCD_PANEL_CONTROLLER_H

#include "panel/plan.h"

enum {
    LCD_DIFFERENCE_SIZE = 120,
    LCD_MEMO_SIZE = LCD_MAX_CHIPS,
    LCD_GLASS_BYTES = 192 * 64 / 8,
    LCD_GLYPH_SLOTS = 8,
    LCD_GLYPH_ROWS = 8,
};

struct lcd_panel;

struct lcd_glass {
    int width, height;     /* in dots or cells */
    const uint8_t *places; /* of each cell in reading order, as its controller numbers them */
    int first_column;      /* of RAM, that a glass with dots shows */
};

struct lcd_controller {
    struct lcd_bus_habits habits;
    /* Optional: brings the bus into step from any state, and keeps the picture. */
    void (*synchronise)(struct lcd_bus *bus);

    const void *own; /* for controllers that share a driver, to tell it how they differ */
    size_t size;     /* of its driver, which starts with a struct lcd_panel */
    /* Starts with a blank frame, and sends nothing. False if it cannot drive that glass. */
    bool (*init)(struct lcd_panel *panel, const struct lcd_glass *glass);
    /* Reaches a known mode from any state, and forgets what the controllers hold. */
    void (*restore)(struct lcd_panel *panel);
    /* Has the modes sent again, since no controller lets them be read. */
    void (*doubt_modes)(struct lcd_panel *panel);
    void (*plan)(struct lcd_panel *panel, struct lcd_plan *plan);
    /* Reads the controllers, and describes the first difference from the frame, if any. */
    bool (*matches)(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE]);

    /* One with dots takes its next frame as the page-major bytes of the glass. */
    void (*load_dots)(struct lcd_panel *panel, const uint8_t *bytes);
    /* One with cells takes these. A cursor's style has 2 for a line and 1 for a blink. */
    void (*load_cell)(struct lcd_panel *panel, int cell, uint8_t code);
    void (*load_glyph)(struct lcd_panel *panel, int slot, const uint8_t rows[LCD_GLYPH_ROWS]);
    void (*load_cursor)(struct lcd_panel *panel, int cell, unsigned style);

    /* Optional: what the next program needs, to lay its picture where this one lies. Any bytes
     * must be safe to resume from. */
    void (*remember)(const struct lcd_panel *panel, uint8_t memo[LCD_MEMO_SIZE]);
    void (*resume)(struct lcd_panel *panel, const uint8_t memo[LCD_MEMO_SIZE]);
};

#endif
