/* A module that shows a frame: what is sent when, and how it recovers, for any controller.
 * Functions return false on failure, with the cause in the bus's `error`. */
#ifndef LCD_PANEL_PANEL_H
#define LCD_PANEL_PANEL_H

#include "canvas/canvas.h"
#include "panel/controller.h"

struct lcd_panel {
    const struct lcd_controller *controller;
    struct lcd_bus *bus;
    int width, height;
    bool on;
    uint8_t brightness; /* of a glass that glows; 0 is dark */
    int64_t repairs;
};

/* `panel` is zeroed memory of the controller's `size`. False if it cannot drive that glass. */
bool lcd_panel_init(struct lcd_panel *panel, const struct lcd_controller *controller,
                    struct lcd_bus *bus, const struct lcd_glass *glass);

/* Takes the next frame from a canvas. False unless that has the size of the glass once turned. */
bool lcd_panel_load(struct lcd_panel *panel, const struct lcd_canvas *canvas, unsigned turn,
                    bool invert);

/* Makes the glass show the frame. After a failure or a raw cycle it sends everything. */
bool lcd_panel_show(struct lcd_panel *panel);

bool lcd_panel_repair(struct lcd_panel *panel);

/* Sends the modes again, with the bus's present `contrast`, and then shows the frame. */
bool lcd_panel_renew(struct lcd_panel *panel);

/* Needs a readable port. `difference` is empty if the glass is right. */
bool lcd_panel_verify(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE]);

/* Makes the next lcd_panel_show() a repair, unless the panel can be read and proves right. */
bool lcd_panel_inspect(struct lcd_panel *panel);

#endif
