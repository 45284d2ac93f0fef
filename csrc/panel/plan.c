#include "panel/plan.h"

void lcd_queues_add(struct lcd_queues *queues, unsigned chips, bool rs, unsigned byte)
{
    for (int chip = 0; chip < LCD_MAX_CHIPS; chip++)
        if (chips >> chip & 1)
            queues->cycles[chip][queues->counts[chip]++] =
                (struct lcd_cycle){(uint8_t)chips, (uint8_t)byte, rs, false};
}

/* The chip's next cycle, once every chip that shares it has come to it. */
static const struct lcd_cycle *due(const struct lcd_queues *queues, const size_t *next, int chip)
{
    if (next[chip] == queues->counts[chip])
        return NULL;
    const struct lcd_cycle *cycle = &queues->cycles[chip][next[chip]];
    for (int other = 0; other < LCD_MAX_CHIPS; other++)
        if (cycle->chips >> other & 1 && queues->cycles[other][next[other]].chips != cycle->chips)
            return NULL;
    return cycle;
}

void lcd_queues_merge(const struct lcd_queues *queues, bool interleave, struct lcd_plan *plan)
{
    size_t next[LCD_MAX_CHIPS] = {0};
    plan->count = 0;
    for (int chip = 0, idle = 0; idle < LCD_MAX_CHIPS;) {
        const struct lcd_cycle *cycle = due(queues, next, chip);
        idle = cycle ? 0 : idle + 1;
        if (cycle) {
            plan->cycles[plan->count++] = *cycle;
            for (int other = 0; other < LCD_MAX_CHIPS; other++)
                next[other] += cycle->chips >> other & 1U;
        }
        if (!cycle || interleave)
            chip = (chip + 1) % LCD_MAX_CHIPS;
    }
}

/* Where to start so as not to cut a run in two. */
static int widest_gap(const bool *dirty, int size)
{
    int best = 0;
    for (int index = size - 1; index >= 0; index--) {
        if (!dirty[index] && !dirty[(index + size - 1) % size])
            return index;
        if (!dirty[index])
            best = index;
    }
    return best;
}

static void step(struct lcd_ring_walk *walk, bool seek, int index)
{
    walk->steps[walk->count++] = (struct lcd_ring_step){seek, (uint8_t)index};
}

void lcd_ring_walk(const bool *dirty, int size, int *at, struct lcd_ring_walk *walk)
{
    int index = *at == LCD_UNKNOWN ? widest_gap(dirty, size) : *at;
    walk->count = 0;
    for (int left = size; left > 0; left--) {
        int following = index + 1 == size ? 0 : index + 1;
        if (dirty[index]) {
            if (*at == (index == 0 ? size : index) - 1)
                step(walk, false, *at);
            else if (*at != index)
                step(walk, true, index);
            step(walk, false, index);
            *at = following;
        }
        index = following;
    }
}
