#include "bus/vcd.h"

#include "base/range.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

/* Viewers unpack a dump into one sample a tick, so a tick is no finer than the shortest hold. */
enum { TICK_NS = 10, FIRST_IDENTIFIER = 'a' };

static void put_levels(struct lcd_vcd *vcd, lcd_levels mask)
{
    fprintf(vcd->file, "#%" PRId64 "\n", vcd->tick);
    for (int signal = 0; signal < LCD_SIGNALS; signal++)
        if (mask & LCD_BIT(signal))
            fprintf(vcd->file, "%d%c\n", (int)(vcd->levels >> signal & 1),
                    FIRST_IDENTIFIER + signal);
}

static void declare(FILE *file, int signal)
{
    fprintf(file, "$var wire 1 %c ", FIRST_IDENTIFIER + signal);
    for (const char *letter = lcd_signal_names[signal]; *letter; letter++)
        fputc(toupper((unsigned char)*letter), file);
    fputs(" $end\n", file);
}

bool lcd_vcd_open(struct lcd_vcd *vcd, const char *path, lcd_levels wired, lcd_levels levels,
                  lcd_ns now, struct lcd_error *error)
{
    FILE *file = fopen(path, "we");
    if (!file)
        return lcd_fail(error, "file", "cannot write %s: %s", path, strerror(errno));
    *vcd = (struct lcd_vcd){file, wired, levels, now, 0};
    fprintf(vcd->file, "$timescale %d ns $end\n$scope module lcd $end\n", TICK_NS);
    for (int signal = 0; signal < LCD_SIGNALS; signal++)
        if (wired & LCD_BIT(signal))
            declare(vcd->file, signal);
    fputs("$upscope $end\n$enddefinitions $end\n", vcd->file);
    put_levels(vcd, wired);
    return true;
}

static void advance(struct lcd_vcd *vcd, lcd_ns now)
{
    vcd->tick = lcd_max(vcd->tick + 1, (now - vcd->start) / TICK_NS);
}

void lcd_vcd_record(struct lcd_vcd *vcd, lcd_ns now, lcd_levels mask, lcd_levels levels)
{
    lcd_levels changed = (vcd->levels ^ levels) & mask & vcd->wired;
    if (!changed)
        return;
    vcd->levels ^= changed;
    advance(vcd, now);
    put_levels(vcd, changed);
}

bool lcd_vcd_flush(struct lcd_vcd *vcd, struct lcd_error *error)
{
    if (!vcd->file || (fflush(vcd->file) == 0 && !ferror(vcd->file)))
        return true;
    lcd_fail(error, "file", "the recording stopped: %s", strerror(errno));
    lcd_vcd_close(vcd, vcd->start);
    return false;
}

void lcd_vcd_close(struct lcd_vcd *vcd, lcd_ns now)
{
    if (!vcd->file)
        return;
    advance(vcd, now); /* without a later time, a viewer drops the last edge */
    put_levels(vcd, 0);
    fclose(vcd->file);
    *vcd = (struct lcd_vcd){0};
}
