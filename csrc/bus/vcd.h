/* Records levels as a Value Change Dump (IEEE 1364), which PulseView and GTKWave open. */
#ifndef LCD_BUS_VCD_H
#define LCD_BUS_VCD_H

#include "base/error.h"
#include "base/signals.h"

#include <stdio.h>

/* A zeroed recorder ignores everything. */
struct lcd_vcd {
    FILE *file;
    lcd_levels wired, levels;
    lcd_ns start;
    int64_t tick;
};

bool lcd_vcd_open(struct lcd_vcd *vcd, const char *path, lcd_levels wired, lcd_levels levels,
                  lcd_ns now, struct lcd_error *error);

/* The signals in `mask` have these levels from `now`. */
void lcd_vcd_record(struct lcd_vcd *vcd, lcd_ns now, lcd_levels mask, lcd_levels levels);

/* A failure ends the recording. */
bool lcd_vcd_flush(struct lcd_vcd *vcd, struct lcd_error *error);

void lcd_vcd_close(struct lcd_vcd *vcd, lcd_ns now);

#endif
