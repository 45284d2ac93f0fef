/* Internal to the simulator: what the pins ask of a controller. */
#ifndef LCD_SIM_MODEL_H
#define LCD_SIM_MODEL_H

#include "sim/sim.h"

/* A pulse of E that has just ended. */
struct lcd_sim_pulse {
    bool rs, reading;
    bool too_soon; /* it began while the controller was busy */
    uint8_t data;
};

struct lcd_sim_model {
    lcd_levels pulled_up;
    uint8_t (*output)(const struct lcd_sim *sim, const struct lcd_sim_chip *chip, bool rs);
    void (*latch)(struct lcd_sim *sim, struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse);
};

extern const struct lcd_sim_model lcd_sim_ks0108_model, lcd_sim_hd44780_model;

uint8_t lcd_sim_noise(struct lcd_sim *sim);

static inline bool lcd_sim_is_busy(const struct lcd_sim *sim, const struct lcd_sim_chip *chip)
{
    return sim->stuck_busy || sim->now < chip->busy_until;
}

static inline void lcd_sim_switch_display(struct lcd_sim *sim, struct lcd_sim_chip *chip, bool on)
{
    sim->counts.blanks += chip->on && !on;
    chip->on = on;
}

#endif
