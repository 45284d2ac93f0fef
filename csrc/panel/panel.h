/* A module that shows a frame: what is sent when, and how it recovers, for either controller.
 * Functions return false on failure, with the cause in the bus's `error`. */
#ifndef LCD_PANEL_PANEL_H
#define LCD_PANEL_PANEL_H

#include "panel/plan.h"

enum { LCD_DIFFERENCE_SIZE = 120 };

struct lcd_panel;

struct lcd_panel_ops {
    /* Reaches a known mode from any state, and forgets what the controllers hold. */
    void (*restore)(struct lcd_panel *panel);
    /* Has the modes sent again, since no controller lets them be read. */
    void (*doubt_modes)(struct lcd_panel *panel);
    void (*plan)(struct lcd_panel *panel, struct lcd_plan *plan);
    /* Reads the controllers, and describes the first difference from the frame, if any. */
    bool (*matches)(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE]);
};

struct lcd_panel {
    const struct lcd_panel_ops *ops;
    struct lcd_bus *bus;
    int64_t repairs;
};

/* Makes the glass show the frame. After a failure or a raw cycle it sends everything. */
bool lcd_panel_show(struct lcd_panel *panel);

bool lcd_panel_repair(struct lcd_panel *panel);

/* Needs a readable port. `difference` is empty if the glass is right. */
bool lcd_panel_verify(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE]);

/* Makes the next lcd_panel_show() a repair, unless the panel can be read and proves right. */
bool lcd_panel_inspect(struct lcd_panel *panel);

#endif
