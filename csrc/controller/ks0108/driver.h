/* A graphic panel of one to three KS0108s, side by side. */
#ifndef LCD_CONTROLLER_KS0108_DRIVER_H
#define LCD_CONTROLLER_KS0108_DRIVER_H

#include "canvas/canvas.h"
#include "controller/ks0108/plan.h"
#include "panel/panel.h"

struct lcd_ks0108 {
    struct lcd_panel panel;
    struct lcd_ks0108_frame frame;
    struct lcd_ks0108_shadow shadow;
};

/* Starts with a blank frame, and sends nothing. */
void lcd_ks0108_init(struct lcd_ks0108 *ks0108, struct lcd_bus *bus);

/* Takes the next frame from a canvas, which has the size of the glass once it is turned. */
void lcd_ks0108_load(struct lcd_ks0108 *ks0108, const struct lcd_canvas *canvas, unsigned turn);

#endif
