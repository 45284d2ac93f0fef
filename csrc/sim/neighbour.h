/* Another chip on a simulated module's I2C bus: its lamp, or a stranger. It is only registers. */
#ifndef LCD_SIM_NEIGHBOUR_H
#define LCD_SIM_NEIGHBOUR_H

#include "base/clock.h"

#include <stdbool.h>
#include <stddef.h>

enum { LCD_SIM_NEIGHBOURS = 8, LCD_SIM_NEIGHBOUR_SIZE = 32 };

struct lcd_sim_neighbour {
    int address;
    bool pointed;       /* the first byte of a message chooses a register, modulo `size` */
    bool mute;          /* it answers no read */
    bool shares_supply; /* with the module */
    size_t size, pointer;
    uint8_t at_first[LCD_SIM_NEIGHBOUR_SIZE], registers[LCD_SIM_NEIGHBOUR_SIZE];
    int64_t taken;                     /* bytes of data */
    lcd_ns changed_at, longest_change; /* from `at_first` and back */
};

void lcd_sim_neighbour_power_on(struct lcd_sim_neighbour *neighbour);

/* The byte at `index` of a message arrives. */
void lcd_sim_neighbour_take(struct lcd_sim_neighbour *neighbour, size_t index, uint8_t byte,
                            lcd_ns now);

/* The byte at `index` of a read. With no pointer, it gives each register and repeats the last. */
uint8_t lcd_sim_neighbour_give(const struct lcd_sim_neighbour *neighbour, size_t index);

#endif
