#include "controller/ks0108/plan.h"

#include <limits.h>

enum { COLUMNS = LCD_KS0108_COLUMNS, PAGES = LCD_KS0108_PAGES, ROWS = LCD_KS0108_ROWS };

/* A plan in the making, for one choice of start lines. */
struct draft {
    struct lcd_ks0108_strategy strategy;
    struct lcd_ks0108_shadow after;
    uint64_t changed[LCD_MAX_CHIPS][COLUMNS];
    unsigned chips_changed[PAGES];
    struct lcd_queues queues;
};

void lcd_ks0108_frame_load(struct lcd_ks0108_frame *frame, const uint8_t *bytes, int chips)
{
    int width = chips * COLUMNS;
    for (int x = 0; x < width; x++)
        frame->columns[x / COLUMNS][x % COLUMNS] = lcd_column_of(bytes, width, PAGES, x);
}

/* The start line at which these chips need the fewest bytes rewritten. */
static int find_scroll(const struct lcd_ks0108_shadow *shadow, const struct lcd_ks0108_frame *frame,
                       int first, int last)
{
    int best = shadow->chips[first].start_line, fewest = INT_MAX;
    for (int offset = 0; offset < ROWS && fewest > 0; offset++) {
        int line = (shadow->chips[first].start_line + offset) % ROWS, bytes = 0;
        for (int chip = first; chip <= last; chip++)
            for (int x = 0; x < COLUMNS && bytes < fewest; x++)
                bytes += lcd_column_pages_set(lcd_column_in_ram(frame->columns[chip][x], line) ^
                                              shadow->chips[chip].ram[x]);
        if (bytes < fewest) {
            best = line;
            fewest = bytes;
        }
    }
    return best;
}

/* Those of `chips` whose value is the same as that of the lowest, and can be written with it. */
static unsigned alike(const struct draft *draft, unsigned chips, const int *values)
{
    int lowest = __builtin_ctz(chips);
    unsigned same = 1U << lowest;
    for (int chip = lowest + 1; chip < draft->strategy.chips && draft->strategy.broadcast; chip++)
        if (chips >> chip & 1 && values[chip] == values[lowest])
            same |= 1U << chip;
    return same;
}

/* Gives each chip its own value, in as few cycles as that takes. Returns how many. */
static int give(struct draft *draft, unsigned chips, bool rs, const int *values, bool in_earnest)
{
    int cycles = 0;
    for (unsigned same; chips; chips &= ~same, cycles++) {
        same = alike(draft, chips, values);
        if (in_earnest)
            lcd_queues_add(&draft->queues, same, rs, (unsigned)values[__builtin_ctz(same)]);
    }
    return cycles;
}

static void bytes_at(const struct draft *draft, int page, int column, int *bytes)
{
    for (int chip = 0; chip < draft->strategy.chips; chip++)
        bytes[chip] = lcd_column_byte(draft->after.chips[chip].ram[column], page);
}

static bool all_alike(const struct draft *draft, unsigned chips, int page, int column)
{
    int bytes[LCD_MAX_CHIPS] = {0};
    bytes_at(draft, page, (column + COLUMNS) % COLUMNS, bytes);
    return alike(draft, chips, bytes) == chips;
}

static int write_column(struct draft *draft, unsigned chips, int page, int column, bool in_earnest)
{
    int bytes[LCD_MAX_CHIPS] = {0}, cycles = 0;
    bytes_at(draft, page, column, bytes);
    /* Where calls are slow, sharing a lone byte costs more in moving the selects than it saves. */
    if (draft->strategy.interleave ||
        (all_alike(draft, chips, page, column) &&
         (all_alike(draft, chips, page, column - 1) || all_alike(draft, chips, page, column + 1))))
        return give(draft, chips, true, bytes, in_earnest);
    for (int chip = 0; chip < draft->strategy.chips; chip++)
        cycles += give(draft, chips & 1U << chip, true, bytes, in_earnest);
    return cycles;
}

/* Writes a page to chips that keep the same column throughout. Returns the cycles that it takes. */
static int write_page(struct draft *draft, unsigned chips, int page, bool in_earnest)
{
    bool dirty[COLUMNS] = {0};
    unsigned elsewhere = 0;
    int at = draft->after.chips[__builtin_ctz(chips)].column;
    for (int chip = 0; chip < draft->strategy.chips; chip++) {
        if (!(chips >> chip & 1))
            continue;
        for (int x = 0; x < COLUMNS; x++)
            dirty[x] = dirty[x] || lcd_column_byte(draft->changed[chip][x], page);
        elsewhere |= (unsigned)(draft->after.chips[chip].page != page) << chip;
        at = at == draft->after.chips[chip].column ? at : LCD_UNKNOWN;
    }
    struct lcd_ring_walk walk;
    lcd_ring_walk(dirty, COLUMNS, &at, &walk);
    int cycles = elsewhere != 0;
    if (in_earnest)
        lcd_queues_add(&draft->queues, elsewhere, false, LCD_KS0108_SET_PAGE | (unsigned)page);
    for (const struct lcd_ring_step *step = walk.steps; step < walk.steps + walk.count; step++) {
        cycles += step->seek ? 1 : write_column(draft, chips, page, step->index, in_earnest);
        if (step->seek && in_earnest)
            lcd_queues_add(&draft->queues, chips, false, LCD_KS0108_SET_COLUMN | step->index);
    }
    for (int chip = 0; chip < draft->strategy.chips && in_earnest; chip++) {
        if (chips >> chip & 1) {
            draft->after.chips[chip].page = page;
            draft->after.chips[chip].column = at;
        }
    }
    return cycles;
}

/* The chips that do best to take a page in step; the others take it one by one. */
static unsigned best_company(struct draft *draft, int page)
{
    unsigned changed = draft->chips_changed[page], best = 0;
    if (!draft->strategy.broadcast || __builtin_popcount(changed) < 2)
        return 0;
    int alone[LCD_MAX_CHIPS] = {0}, most_saved = 0;
    for (int chip = 0; chip < LCD_MAX_CHIPS; chip++)
        alone[chip] = changed >> chip & 1 ? write_page(draft, 1U << chip, page, false) : 0;
    for (unsigned chips = changed; chips; chips = (chips - 1) & changed) {
        if (__builtin_popcount(chips) < 2)
            continue;
        int saved = -write_page(draft, chips, page, false);
        for (int chip = 0; chip < LCD_MAX_CHIPS; chip++)
            saved += chips >> chip & 1 ? alone[chip] : 0;
        if (saved > most_saved) {
            best = chips;
            most_saved = saved;
        }
    }
    return best;
}

static void write_pages(struct draft *draft)
{
    /* A chip first finishes the page that it is on, unless it has company there. */
    int first = 0;
    for (int chip = 0; chip < draft->strategy.chips; chip++) {
        int page = draft->after.chips[chip].page;
        if (page == LCD_UNKNOWN || !(draft->chips_changed[page] >> chip & 1))
            continue;
        if (best_company(draft, page) >> chip & 1) {
            first = page;
        } else {
            write_page(draft, 1U << chip, page, true);
            draft->chips_changed[page] &= ~(1U << chip);
        }
    }
    for (int done = 0; done < PAGES; done++) {
        int page = (first + done) % PAGES;
        unsigned company = best_company(draft, page);
        if (company)
            write_page(draft, company, page, true);
        for (int chip = 0; chip < draft->strategy.chips; chip++)
            if ((draft->chips_changed[page] & ~company) >> chip & 1)
                write_page(draft, 1U << chip, page, true);
    }
}

static void compare(struct draft *draft, int chip, const uint64_t *columns, int start_line)
{
    struct lcd_ks0108_chip *after = &draft->after.chips[chip];
    uint64_t anywhere = 0;
    after->start_line = start_line;
    for (int x = 0; x < COLUMNS; x++) {
        uint64_t wanted = lcd_column_in_ram(columns[x], start_line);
        draft->changed[chip][x] = draft->after.ram_known ? wanted ^ after->ram[x] : UINT64_MAX;
        anywhere |= draft->changed[chip][x];
        after->ram[x] = wanted;
    }
    for (int page = 0; page < PAGES; page++)
        draft->chips_changed[page] |= (unsigned)(lcd_column_byte(anywhere, page) != 0) << chip;
}

static void plan_at(struct lcd_ks0108_shadow *shadow, const struct lcd_ks0108_frame *frame,
                    struct lcd_ks0108_strategy strategy, const int *start_lines,
                    struct lcd_plan *plan)
{
    struct draft draft = {.strategy = strategy, .after = *shadow};
    int scroll[LCD_MAX_CHIPS] = {0}, display[LCD_MAX_CHIPS] = {0};
    unsigned scrolled = 0, all = (1U << strategy.chips) - 1;
    for (int chip = 0; chip < strategy.chips; chip++) {
        scrolled |= (unsigned)(start_lines[chip] != shadow->chips[chip].start_line) << chip;
        scroll[chip] = LCD_KS0108_START_LINE | start_lines[chip];
        display[chip] = LCD_KS0108_DISPLAY | frame->on;
        compare(&draft, chip, frame->columns[chip], start_lines[chip]);
    }
    give(&draft, shadow->modes_known ? scrolled : all, false, scroll, true);
    write_pages(&draft);
    /* Last, so that the noise that RAM wakes up with is never seen. */
    if (!shadow->modes_known || shadow->on != frame->on)
        give(&draft, all, false, display, true);
    lcd_queues_merge(&draft.queues, strategy.interleave, plan);
    *shadow = draft.after;
    shadow->on = frame->on;
    shadow->ram_known = shadow->modes_known = true;
}

static bool same_lines(const int *these, const int *those)
{
    for (int chip = 0; chip < LCD_MAX_CHIPS; chip++)
        if (these[chip] != those[chip])
            return false;
    return true;
}

void lcd_ks0108_plan(struct lcd_ks0108_shadow *shadow, const struct lcd_ks0108_frame *frame,
                     struct lcd_ks0108_strategy strategy, struct lcd_plan *plan)
{
    enum { STAY, TOGETHER, APART, CHOICES };
    const struct lcd_ks0108_shadow before = *shadow;
    int lines[CHOICES][LCD_MAX_CHIPS] = {0};
    for (int chip = 0; chip < strategy.chips; chip++)
        lines[STAY][chip] = before.chips[chip].start_line;
    plan_at(shadow, frame, strategy, lines[STAY], plan);
    if (!before.ram_known || plan->count <= 1)
        return;
    int together = find_scroll(&before, frame, 0, strategy.chips - 1);
    for (int chip = 0; chip < strategy.chips; chip++) {
        lines[TOGETHER][chip] = together;
        lines[APART][chip] = find_scroll(&before, frame, chip, chip);
    }
    for (int choice = TOGETHER; choice < CHOICES; choice++) {
        if (same_lines(lines[choice], lines[STAY]) || same_lines(lines[choice], lines[choice - 1]))
            continue;
        struct lcd_ks0108_shadow after = before;
        struct lcd_plan other;
        plan_at(&after, frame, strategy, lines[choice], &other);
        /* Moving the start line jolts the picture until the rest is written, so it must pay. */
        if (other.count < plan->count - plan->count / 8) {
            *shadow = after;
            *plan = other;
        }
    }
}
