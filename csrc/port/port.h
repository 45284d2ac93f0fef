/* A set of lines with a module on them. A port moves levels and tells the time; it knows nothing of
 * bus cycles. Operations return false on failure, with the cause in `error`. */
#ifndef LCD_PORT_PORT_H
#define LCD_PORT_PORT_H

#include "base/error.h"
#include "base/signals.h"

#include <stddef.h>

/* The signals that a port which takes whole bytes stands in for. */
#define LCD_WHOLE_BYTES (LCD_DATA | LCD_BIT(LCD_RS) | LCD_BIT(LCD_E))

struct lcd_port;

struct lcd_port_ops {
    /* Drives every output. Lines that change together change in no promised order. */
    bool (*set)(struct lcd_port *port, lcd_levels levels);
    /* Makes the data lines inputs, or outputs at low. */
    bool (*turn)(struct lcd_port *port, bool input);
    bool (*get)(struct lcd_port *port, uint8_t *data);
    void (*close)(struct lcd_port *port);
    /* Needed where `lands_late`: returns once every earlier write has reached the pins. */
    bool (*land)(struct lcd_port *port);
    /* Optional: asks the board to pull the data lines, which are inputs. It may not oblige. */
    void (*pull)(struct lcd_port *port, bool up);
    /* Only on a port that takes whole bytes, which needs no `turn` or `get`. */
    bool (*send)(struct lcd_port *port, bool rs, uint8_t byte);
    /* Only on such a port, if it is readable. */
    bool (*receive)(struct lcd_port *port, bool rs, uint8_t *bytes, size_t count);
    /* Optional: the pins whose buttons are pressed. */
    bool (*buttons)(struct lcd_port *port, unsigned *pressed);

    /* The rest are for ports that queue their edges, and NULL on the others. Such a port keeps a
     * time line of its own, on which no interval is longer than it turns out to be on the wire. */
    lcd_ns (*now)(struct lcd_port *port);
    /* Ensures that no later edge or sample comes before `deadline`. */
    bool (*hold_until)(struct lcd_port *port, lcd_ns deadline);
    /* Sends what is queued. */
    bool (*drain)(struct lcd_port *port);
    /* The device may have lost power: the next `set` first lowers E, and sets it up again. */
    void (*doubt)(struct lcd_port *port);
};

struct lcd_port {
    const struct lcd_port_ops *ops;
    struct lcd_clock clock;
    struct lcd_sleeper sleeper;
    lcd_levels wired;  /* the signals that it has */
    lcd_levels levels; /* their levels when it opened */
    bool readable;     /* the data lines can turn round, and it is safe to let them */
    bool data_apart;   /* the data lines move in a call of their own */
    bool lands_late;   /* a write may reach the pins after its call has returned */
    bool fresh;        /* it was found as power leaves it, so its module may still be starting */
    int64_t calls;
    struct lcd_error error;
};

static inline lcd_ns lcd_port_wait(struct lcd_port *port, lcd_ns deadline)
{
    return lcd_clock_wait(port->clock, &port->sleeper, deadline);
}

/* For a port that has some of its signals on the `lines` of another. Returns once they have moved.
 */
static inline bool lcd_port_set_beside(struct lcd_port *port, struct lcd_port *lines,
                                       lcd_levels levels)
{
    int64_t calls = lines->calls;
    bool moved = lines->ops->set(lines, levels) && (!lines->lands_late || lines->ops->land(lines));
    port->calls += lines->calls - calls;
    if (!moved)
        port->error = lines->error;
    return moved;
}

#endif
