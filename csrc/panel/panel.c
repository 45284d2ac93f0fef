#include "panel/panel.h"

#include <string.h>

bool lcd_panel_init(struct lcd_panel *panel, const struct lcd_controller *controller,
                    struct lcd_bus *bus, const struct lcd_glass *glass)
{
    *panel = (struct lcd_panel){controller,    bus,        glass->width,
                                glass->height, .on = true, .brightness = UINT8_MAX};
    bus->disturbed = true;
    return controller->init(panel, glass);
}

bool lcd_panel_load(struct lcd_panel *panel, const struct lcd_canvas *canvas, unsigned turn,
                    bool invert)
{
    bool transposed = turn & LCD_TRANSPOSE;
    if ((transposed ? canvas->height : canvas->width) != panel->width ||
        (transposed ? canvas->width : canvas->height) != panel->height)
        return false;
    uint8_t bytes[LCD_GLASS_BYTES];
    struct lcd_canvas glass = lcd_canvas_over(bytes, panel->width, panel->height);
    lcd_canvas_turn(&glass, canvas, turn);
    for (int i = 0; invert && i < panel->width * panel->height / 8; i++)
        bytes[i] ^= 0xFF;
    panel->controller->load_dots(panel, bytes);
    return true;
}

static bool stayed_busy(const struct lcd_bus *bus)
{
    return strcmp(bus->error.code, "busy") == 0;
}

static bool send(struct lcd_panel *panel)
{
    struct lcd_bus *bus = panel->bus;
    struct lcd_plan plan;
    if (bus->disturbed && !bus->in_step)
        lcd_bus_doubt_port(bus);
    lcd_bus_begin(bus);
    if (bus->disturbed)
        panel->controller->restore(panel);
    bus->disturbed = bus->in_step = false;
    panel->controller->plan(panel, &plan);
    for (const struct lcd_cycle *cycle = plan.cycles; cycle < plan.cycles + plan.count; cycle++)
        lcd_bus_write(bus, cycle->chips, cycle->rs, cycle->byte);
    /* One look at the busy flag catches a dead controller. Behind I2C it would cost too much. */
    if (plan.count > 0 && bus->port->readable && !bus->port->ops->drain) {
        if (!bus->polling)
            lcd_bus_settle(bus, 0);
        lcd_bus_await(bus, __builtin_ctz(plan.cycles[plan.count - 1].chips));
    }
    return lcd_bus_end(bus);
}

bool lcd_panel_show(struct lcd_panel *panel)
{
    bool restoring = panel->bus->disturbed;
    if (send(panel))
        return true;
    /* On a 4-bit bus that has lost step, an address bit passes for the busy flag. */
    return !restoring && stayed_busy(panel->bus) && lcd_panel_repair(panel);
}

bool lcd_panel_repair(struct lcd_panel *panel)
{
    panel->bus->disturbed = true;
    panel->repairs++;
    return send(panel);
}

static bool doubt_modes(struct lcd_panel *panel)
{
    lcd_bus_begin(panel->bus);
    panel->controller->doubt_modes(panel);
    return lcd_bus_end(panel->bus);
}

bool lcd_panel_renew(struct lcd_panel *panel)
{
    return (panel->bus->disturbed || doubt_modes(panel)) && lcd_panel_show(panel);
}

bool lcd_panel_verify(struct lcd_panel *panel, char difference[LCD_DIFFERENCE_SIZE])
{
    struct lcd_bus *bus = panel->bus;
    difference[0] = '\0';
    lcd_bus_doubt_port(bus);
    lcd_bus_begin(bus);
    if (!panel->controller->matches(panel, difference))
        bus->disturbed = true;
    return lcd_bus_end(bus);
}

bool lcd_panel_inspect(struct lcd_panel *panel)
{
    struct lcd_bus *bus = panel->bus;
    char difference[LCD_DIFFERENCE_SIZE];
    if (!bus->port->readable)
        bus->disturbed = true;
    else if (!bus->disturbed && !lcd_panel_verify(panel, difference) && !stayed_busy(bus))
        return false;
    if (bus->disturbed) {
        panel->repairs++;
        return true;
    }
    return doubt_modes(panel);
}
