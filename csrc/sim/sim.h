/* A module as its pins see it, on a virtual clock.
 *
 * It checks every edge against the datasheet, drops what arrives while a controller is busy, and
 * powers up with noise in its RAM. It shares no address or command logic with the drivers. */
#ifndef LCD_SIM_SIM_H
#define LCD_SIM_SIM_H

#include "base/signals.h"

#include <stdbool.h>
#include <stddef.h>

enum lcd_rule {
    LCD_RULE_ADDRESS_SETUP,
    LCD_RULE_ADDRESS_HOLD,
    LCD_RULE_DATA_SETUP,
    LCD_RULE_DATA_HOLD,
    LCD_RULE_E_HIGH,
    LCD_RULE_E_LOW,
    LCD_RULE_E_CYCLE,
    LCD_RULE_EARLY_READ,
    LCD_RULE_WHILE_BUSY,
    LCD_RULE_WHILE_RESET,
    LCD_RULE_SHORT_RESET,
    LCD_RULE_CONTENTION,
    LCD_RULE_UNDEFINED_INSTRUCTION,
    LCD_RULES
};

extern const char *const lcd_rule_names[LCD_RULES];

/* Where a module's pin leads, if not to one of the board's signals. */
enum { LCD_WIRE_LOW = -1, LCD_WIRE_HIGH = -2, LCD_WIRE_OPEN = -3 };

struct lcd_sim_spec {
    const struct lcd_sim_model *model;
    int chips, width, height;
    struct lcd_timing timing; /* the datasheet's, with `busy` and `clear` at this clock */
    bool serial;              /* it is wired to SPI */
    bool quick_home;          /* an HD44780's home takes half as long as its clear */
    unsigned line_cells;      /* of a character controller's two lines, or 0 for its usual ones */
    bool uneven;              /* a KS0108 takes from a third of `busy` to all of it */
    int first_column;         /* of RAM that an OLED's glass is wired to, or -1 for the usual one */
    int row_pins;             /* the argument of DA that it is wired for, or 0 for the usual one */
    uint8_t selected[LCD_CHIP_SETS];   /* the chips that answer each state of CS1 to CS3 */
    int wires[LCD_SIGNALS];            /* by module pin */
    lcd_levels pulled_up, pulled_down; /* by the board, whose pulls beat a module's */
    uint32_t seed;
};

enum { LCD_SIM_STATE_SIZE = 2400 };

struct lcd_sim_chip {
    bool on, driving;
    uint8_t output_register, driven;
    lcd_ns busy_from, busy_until;
    uint64_t state[LCD_SIM_STATE_SIZE / sizeof(uint64_t)]; /* its model's own */
};

struct lcd_sim_counts {
    int64_t calls, writes, reads, status_reads, blanks, i2c_bytes, broken[LCD_RULES];
};

struct lcd_sim {
    struct lcd_sim_spec spec;
    lcd_ns now;
    lcd_levels board, board_drives; /* what the board puts out */
    lcd_levels pins;                /* what reaches the module */
    lcd_ns address_changed, data_changed, reset_fell, rose[2], fell[2];
    struct lcd_sim_chip chips[LCD_MAX_CHIPS];
    struct lcd_sim_counts counts;
    lcd_ns rest, job; /* the latest pulse rose `rest` into a `job` of a controller that heard it */
    uint32_t noise;
    bool stuck_busy;
    int64_t calls_until_failure; /* negative: never */
};

void lcd_sim_power_on(struct lcd_sim *sim, const struct lcd_sim_spec *spec);

/* The board's outputs change, now. Signals outside `drives` float. */
void lcd_sim_drive(struct lcd_sim *sim, lcd_levels levels, lcd_levels drives);

/* What the board's data lines read, now. */
uint8_t lcd_sim_sample(struct lcd_sim *sim);

/* Accounts for a kernel call that takes `cost`. False if it is to fail. */
bool lcd_sim_call(struct lcd_sim *sim, lcd_ns cost);

/* A whole byte reaches the first controller, now, by a way other than its pins. */
void lcd_sim_take_byte(struct lcd_sim *sim, bool rs, uint8_t byte);

/* The same, for a byte that it gives. */
uint8_t lcd_sim_give_byte(struct lcd_sim *sim, bool rs);

/* Bytes arrive on SPI. */
void lcd_sim_clock_in(struct lcd_sim *sim, const uint8_t *bytes, size_t count, lcd_ns bit_time);

void lcd_sim_stray_pulse(struct lcd_sim *sim);
/* False if the model has no such fault. */
bool lcd_sim_upset_modes(struct lcd_sim *sim);
void lcd_sim_brownout(struct lcd_sim *sim);
void lcd_sim_scramble(struct lcd_sim *sim);

#endif
