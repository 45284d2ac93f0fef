/* libgpiod 1.6. A request has one direction, and every call sets all of its lines. */
#include "port/gpiod.h"

#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>

struct lcd_gpiod_request {
    struct gpiod_chip *chip; /* owns the lines: closing it releases them */
    struct gpiod_line_bulk lines;
};

static const int biases[] = {
    [LCD_GPIOD_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
    [LCD_GPIOD_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
    [LCD_GPIOD_PULL_NONE] = GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE,
};

const char *lcd_gpiod_version(void)
{
    return gpiod_version_string();
}

struct lcd_gpiod_chip *lcd_gpiod_chip_open(const char *path, struct lcd_gpiod_chip_info *info)
{
    struct gpiod_chip *chip = gpiod_chip_open(path);
    if (!chip)
        return NULL;
    lcd_gpiod_copy_name(info->name, gpiod_chip_name(chip));
    lcd_gpiod_copy_name(info->label, gpiod_chip_label(chip));
    info->lines = gpiod_chip_num_lines(chip);
    return (struct lcd_gpiod_chip *)chip;
}

bool lcd_gpiod_chip_line(struct lcd_gpiod_chip *chip, unsigned offset,
                         struct lcd_gpiod_line_info *info)
{
    struct gpiod_line *line = gpiod_chip_get_line((struct gpiod_chip *)chip, offset);
    if (!line)
        return false;
    lcd_gpiod_copy_name(info->name, gpiod_line_name(line));
    lcd_gpiod_copy_name(info->consumer, gpiod_line_consumer(line));
    info->used = gpiod_line_is_used(line);
    return true;
}

void lcd_gpiod_chip_close(struct lcd_gpiod_chip *chip)
{
    gpiod_chip_close((struct gpiod_chip *)chip);
}

static void unpack(uint32_t values, unsigned count, int *each)
{
    for (unsigned i = 0; i < count; i++)
        each[i] = (int)(values >> i & 1);
}

static bool find_lines(struct lcd_gpiod_request *request, const unsigned *offsets, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        struct gpiod_line *line = gpiod_chip_get_line(request->chip, offsets[i]);
        if (!line)
            return false;
        gpiod_line_bulk_add(&request->lines, line);
    }
    return true;
}

static struct lcd_gpiod_request *acquire(const char *path, const unsigned *offsets, unsigned count,
                                         const struct gpiod_line_request_config *config,
                                         uint32_t values)
{
    int each[LCD_GPIOD_MAX_LINES] = {0};
    unpack(values, count, each);
    struct lcd_gpiod_request *request = calloc(1, sizeof *request);
    if (!request)
        return NULL;
    request->chip = gpiod_chip_open(path);
    if (request->chip && find_lines(request, offsets, count) &&
        gpiod_line_request_bulk(&request->lines, config, each) == 0)
        return request;
    lcd_gpiod_release(request);
    return NULL;
}

struct lcd_gpiod_request *lcd_gpiod_request_outputs(const char *path, const char *consumer,
                                                    const unsigned *offsets, unsigned count,
                                                    uint32_t values)
{
    struct gpiod_line_request_config config = {consumer, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0};
    return acquire(path, offsets, count, &config, values);
}

bool lcd_gpiod_set(struct lcd_gpiod_request *request, uint32_t values, uint32_t changed)
{
    (void)changed;
    int each[LCD_GPIOD_MAX_LINES];
    unpack(values, request->lines.num_lines, each);
    return gpiod_line_set_value_bulk(&request->lines, each) == 0;
}

bool lcd_gpiod_get(struct lcd_gpiod_request *request, uint32_t *values)
{
    int each[LCD_GPIOD_MAX_LINES];
    if (gpiod_line_get_value_bulk(&request->lines, each) != 0)
        return false;
    *values = 0;
    for (unsigned i = 0; i < request->lines.num_lines; i++)
        *values |= (uint32_t)(each[i] != 0) << i;
    return true;
}

bool lcd_gpiod_turn(struct lcd_gpiod_request *request, bool input)
{
    static const int low[LCD_GPIOD_MAX_LINES] = {0};
    if (input)
        return gpiod_line_set_direction_input_bulk(&request->lines) == 0;
    return gpiod_line_set_direction_output_bulk(&request->lines, low) == 0;
}

bool lcd_gpiod_pull(struct lcd_gpiod_request *request, enum lcd_gpiod_pull pull)
{
    return gpiod_line_set_config_bulk(&request->lines, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
                                      biases[pull], NULL) == 0;
}

struct lcd_gpiod_request *lcd_gpiod_request_input(const char *path, const char *consumer,
                                                  unsigned offset, enum lcd_gpiod_pull pull,
                                                  bool edges)
{
    int kind = edges ? GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES : GPIOD_LINE_REQUEST_DIRECTION_INPUT;
    struct gpiod_line_request_config config = {consumer, kind, biases[pull]};
    return acquire(path, &offset, 1, &config, 0);
}

int lcd_gpiod_edge_descriptor(struct lcd_gpiod_request *request)
{
    return gpiod_line_event_get_fd(request->lines.lines[0]);
}

bool lcd_gpiod_read_edge(struct lcd_gpiod_request *request, bool *rising, lcd_ns *time)
{
    struct gpiod_line_event event;
    if (gpiod_line_event_read(request->lines.lines[0], &event) != 0)
        return false;
    *rising = event.event_type == GPIOD_LINE_EVENT_RISING_EDGE;
    *time = event.ts.tv_sec * LCD_SECOND + event.ts.tv_nsec;
    return true;
}

void lcd_gpiod_release(struct lcd_gpiod_request *request)
{
    int cause = errno;
    if (request && request->chip)
        gpiod_chip_close(request->chip);
    free(request);
    errno = cause;
}
