/* All that the simulator knows of a controller. Each sim/NAME.c fills in one model. */
#ifndef LCD_SIM_MODEL_H
#define LCD_SIM_MODEL_H

#include "base/controllers.h"
#include "sim/sim.h"

/* A pulse of E that has just ended. */
struct lcd_sim_pulse {
    bool rs, reading;
    bool too_soon; /* it began while the controller was busy */
    uint8_t data;
};

/* Takes a controller's registers and memories, by name. */
struct lcd_sim_form {
    void *reader;
    void (*number)(void *reader, const char *name, unsigned value);
    void (*flag)(void *reader, const char *name, bool value);
    void (*bytes)(void *reader, const char *name, const void *bytes, size_t size);
};

struct lcd_sim_model {
    int most_chips;
    bool strobe_each; /* each chip has an E of its own */
    bool answers_i2c; /* it can be read on its own I2C */
    lcd_levels pulled_up;
    /* Optional: whether its other pins let a chip hear E, or its own I2C. */
    bool (*selected)(const struct lcd_sim *sim, int chip);
    /* Sets the registers, which are zero. */
    void (*power_on)(struct lcd_sim *sim, struct lcd_sim_chip *chip);
    void (*scramble)(struct lcd_sim *sim, struct lcd_sim_chip *chip);
    /* Optional: RST has moved. */
    void (*reset)(struct lcd_sim *sim, struct lcd_sim_chip *chip);
    uint8_t (*output)(const struct lcd_sim *sim, const struct lcd_sim_chip *chip, bool rs);
    void (*latch)(struct lcd_sim *sim, struct lcd_sim_chip *chip, struct lcd_sim_pulse pulse);
    /* Optional: a bit arrives on its serial bus, `bit_time` after the last could have. */
    void (*shift_in)(struct lcd_sim *sim, struct lcd_sim_chip *chip, bool bit, lcd_ns bit_time);
    /* Optional: what noise on its bus does, where that is no pulse of E. */
    void (*stray)(struct lcd_sim *sim, struct lcd_sim_chip *chip);
    /* Optional: leaves every mode wrong, as another program might. */
    void (*upset)(struct lcd_sim *sim, struct lcd_sim_chip *chip);
    /* One with dots includes `glass`: the page-major bytes of its share of them. */
    void (*describe)(const struct lcd_sim *sim, const struct lcd_sim_chip *chip,
                     const struct lcd_sim_form *form);
};

#define LCD_DECLARE(name) extern const struct lcd_sim_model lcd_sim_##name##_model;
LCD_CONTROLLERS(LCD_DECLARE)
#undef LCD_DECLARE

/* Gives a model state_of(chip) and state_in(chip), which reach its own structure in a chip. */
#define LCD_SIM_STATE(tag)                                                                         \
    _Static_assert(sizeof(struct tag) <= LCD_SIM_STATE_SIZE, "a chip cannot hold this");           \
    static const struct tag *state_in(const struct lcd_sim_chip *chip)                             \
    {                                                                                              \
        return (const void *)chip->state;                                                          \
    }                                                                                              \
    static struct tag *state_of(struct lcd_sim_chip *chip)                                         \
    {                                                                                              \
        return (void *)chip->state;                                                                \
    }

uint8_t lcd_sim_noise(struct lcd_sim *sim);
void lcd_sim_fill_with_noise(struct lcd_sim *sim, void *memory, size_t size);

static inline void lcd_sim_occupy(const struct lcd_sim *sim, struct lcd_sim_chip *chip, lcd_ns time)
{
    chip->busy_from = sim->now;
    chip->busy_until = sim->now + time;
}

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
