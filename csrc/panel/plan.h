/* What the planners share: a queue of cycles for each chip, their merging into one list, and the
 * walk round an address space that wraps. Planners move no pins and allocate nothing. */
#ifndef LCD_PANEL_PLAN_H
#define LCD_PANEL_PLAN_H

#include "bus/bus.h"

/* A page never takes more than its 64 columns, a page address and a column address. */
enum { LCD_QUEUE_SIZE = 8 * 66 + 8, LCD_RING_MAX = 80, LCD_UNKNOWN = -1 };

struct lcd_queues {
    size_t counts[LCD_MAX_CHIPS];
    struct lcd_cycle cycles[LCD_MAX_CHIPS][LCD_QUEUE_SIZE];
};

struct lcd_plan {
    size_t count;
    struct lcd_cycle cycles[LCD_MAX_CHIPS * LCD_QUEUE_SIZE];
};

/* One cycle, which all of `chips` take together. */
void lcd_queues_add(struct lcd_queues *queues, unsigned chips, bool rs, unsigned byte);

/* Keeps each chip's order. It goes to another chip after every cycle if `interleave`, and otherwise
 * as seldom as it can. */
void lcd_queues_merge(const struct lcd_queues *queues, bool interleave, struct lcd_plan *plan);

struct lcd_ring_step {
    bool seek; /* set the address; otherwise write the byte there */
    uint8_t index;
};

struct lcd_ring_walk {
    int count;
    struct lcd_ring_step steps[LCD_RING_MAX + 1];
};

/* The fewest steps that write each dirty byte of a ring, with the address counter at `*at`, which
 * may be LCD_UNKNOWN and is updated. A gap of one byte is rewritten, which costs what a seek would
 * and leaves RS alone. */
void lcd_ring_walk(const bool *dirty, int size, int *at, struct lcd_ring_walk *walk);

#endif
