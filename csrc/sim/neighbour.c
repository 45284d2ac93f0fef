#include "sim/neighbour.h"

#include "base/range.h"

#include <string.h>

void lcd_sim_neighbour_power_on(struct lcd_sim_neighbour *neighbour)
{
    memcpy(neighbour->registers, neighbour->at_first, neighbour->size);
    neighbour->pointer = 0;
}

void lcd_sim_neighbour_take(struct lcd_sim_neighbour *neighbour, size_t index, uint8_t byte,
                            lcd_ns now)
{
    if (neighbour->pointed && index == 0) {
        neighbour->pointer = byte % neighbour->size;
        return;
    }
    if (memcmp(neighbour->registers, neighbour->at_first, neighbour->size) == 0)
        neighbour->changed_at = now;
    neighbour->longest_change = lcd_max(neighbour->longest_change, now - neighbour->changed_at);
    neighbour->registers[neighbour->pointer] = byte;
    neighbour->taken++;
}

uint8_t lcd_sim_neighbour_give(const struct lcd_sim_neighbour *neighbour, size_t index)
{
    if (neighbour->pointed)
        return neighbour->registers[neighbour->pointer];
    return neighbour->registers[index < neighbour->size ? index : neighbour->size - 1];
}
