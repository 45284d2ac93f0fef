/* libgpiod 2.x. Reconfiguring needs the same offsets in the same order, and drives every output to
 * the new configuration's value. */
#include "port/gpiod.h"

#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>
#include <string.h>

struct lcd_gpiod_request {
    struct gpiod_line_request *lines;
    unsigned offsets[LCD_GPIOD_MAX_LINES], count;
    struct gpiod_line_config *as_inputs, *as_outputs; /* made once, so turning allocates nothing */
    struct gpiod_edge_event_buffer *edge;
};

static const enum gpiod_line_bias biases[] = {
    [LCD_GPIOD_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
    [LCD_GPIOD_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
    [LCD_GPIOD_PULL_NONE] = GPIOD_LINE_BIAS_DISABLED,
};

const char *lcd_gpiod_version(void)
{
    return gpiod_api_version();
}

static void close_keeping_errno(struct gpiod_chip *chip)
{
    int cause = errno;
    gpiod_chip_close(chip);
    errno = cause;
}

struct lcd_gpiod_chip *lcd_gpiod_chip_open(const char *path, struct lcd_gpiod_chip_info *info)
{
    struct gpiod_chip *chip = gpiod_chip_open(path);
    struct gpiod_chip_info *found = chip ? gpiod_chip_get_info(chip) : NULL;
    if (!found) {
        close_keeping_errno(chip);
        return NULL;
    }
    lcd_gpiod_copy_name(info->name, gpiod_chip_info_get_name(found));
    lcd_gpiod_copy_name(info->label, gpiod_chip_info_get_label(found));
    info->lines = (unsigned)gpiod_chip_info_get_num_lines(found);
    gpiod_chip_info_free(found);
    return (struct lcd_gpiod_chip *)chip;
}

bool lcd_gpiod_chip_line(struct lcd_gpiod_chip *chip, unsigned offset,
                         struct lcd_gpiod_line_info *info)
{
    struct gpiod_line_info *found = gpiod_chip_get_line_info((struct gpiod_chip *)chip, offset);
    if (!found)
        return false;
    lcd_gpiod_copy_name(info->name, gpiod_line_info_get_name(found));
    lcd_gpiod_copy_name(info->consumer, gpiod_line_info_get_consumer(found));
    info->used = gpiod_line_info_is_used(found);
    gpiod_line_info_free(found);
    return true;
}

void lcd_gpiod_chip_close(struct lcd_gpiod_chip *chip)
{
    gpiod_chip_close((struct gpiod_chip *)chip);
}

static struct lcd_gpiod_request *new_request(const unsigned *offsets, unsigned count)
{
    struct lcd_gpiod_request *request = calloc(1, sizeof *request);
    if (request) {
        memcpy(request->offsets, offsets, count * sizeof *offsets);
        request->count = count;
    }
    return request;
}

static struct gpiod_line_config *new_config(const struct lcd_gpiod_request *request,
                                            enum gpiod_line_direction direction,
                                            enum gpiod_line_edge edges, enum gpiod_line_bias bias)
{
    struct gpiod_line_config *config = gpiod_line_config_new();
    struct gpiod_line_settings *settings = gpiod_line_settings_new();
    bool made = config && settings && gpiod_line_settings_set_direction(settings, direction) == 0 &&
                gpiod_line_settings_set_edge_detection(settings, edges) == 0 &&
                gpiod_line_settings_set_bias(settings, bias) == 0 &&
                gpiod_line_config_add_line_settings(config, request->offsets, request->count,
                                                    settings) == 0;
    gpiod_line_settings_free(settings);
    if (made)
        return config;
    gpiod_line_config_free(config);
    return NULL;
}

static bool acquire(struct lcd_gpiod_request *request, const char *path, const char *consumer,
                    struct gpiod_line_config *config)
{
    struct gpiod_request_config *owner = gpiod_request_config_new();
    struct gpiod_chip *chip = owner ? gpiod_chip_open(path) : NULL;
    if (chip) {
        gpiod_request_config_set_consumer(owner, consumer);
        request->lines = gpiod_chip_request_lines(chip, owner, config);
    }
    close_keeping_errno(chip); /* a request outlives its chip */
    gpiod_request_config_free(owner);
    return request->lines != NULL;
}

static enum gpiod_line_value value_of(uint32_t values, unsigned index)
{
    return values >> index & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static bool preset_outputs(struct lcd_gpiod_request *request, uint32_t values)
{
    enum gpiod_line_value each[LCD_GPIOD_MAX_LINES];
    for (unsigned i = 0; i < LCD_GPIOD_MAX_LINES; i++)
        each[i] = value_of(values, i);
    return gpiod_line_config_set_output_values(request->as_outputs, each, request->count) == 0;
}

struct lcd_gpiod_request *lcd_gpiod_request_outputs(const char *path, const char *consumer,
                                                    const unsigned *offsets, unsigned count,
                                                    uint32_t values)
{
    struct lcd_gpiod_request *request = new_request(offsets, count);
    if (!request)
        return NULL;
    request->as_inputs = new_config(request, GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_NONE,
                                    GPIOD_LINE_BIAS_AS_IS);
    request->as_outputs = new_config(request, GPIOD_LINE_DIRECTION_OUTPUT, GPIOD_LINE_EDGE_NONE,
                                     GPIOD_LINE_BIAS_AS_IS);
    if (request->as_inputs && request->as_outputs && preset_outputs(request, values) &&
        acquire(request, path, consumer, request->as_outputs) && preset_outputs(request, 0))
        return request;
    lcd_gpiod_release(request);
    return NULL;
}

bool lcd_gpiod_set(struct lcd_gpiod_request *request, uint32_t values, uint32_t changed)
{
    unsigned offsets[LCD_GPIOD_MAX_LINES];
    enum gpiod_line_value each[LCD_GPIOD_MAX_LINES];
    size_t count = 0;
    for (unsigned i = 0; i < request->count; i++) {
        if (changed >> i & 1) {
            offsets[count] = request->offsets[i];
            each[count++] = value_of(values, i);
        }
    }
    return gpiod_line_request_set_values_subset(request->lines, count, offsets, each) == 0;
}

bool lcd_gpiod_get(struct lcd_gpiod_request *request, uint32_t *values)
{
    enum gpiod_line_value each[LCD_GPIOD_MAX_LINES];
    if (gpiod_line_request_get_values(request->lines, each) != 0)
        return false;
    *values = 0;
    for (unsigned i = 0; i < request->count; i++)
        *values |= (uint32_t)(each[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
    return true;
}

bool lcd_gpiod_turn(struct lcd_gpiod_request *request, bool input)
{
    struct gpiod_line_config *config = input ? request->as_inputs : request->as_outputs;
    return gpiod_line_request_reconfigure_lines(request->lines, config) == 0;
}

bool lcd_gpiod_pull(struct lcd_gpiod_request *request, enum lcd_gpiod_pull pull)
{
    struct gpiod_line_config *config =
        new_config(request, GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_NONE, biases[pull]);
    bool done = config && gpiod_line_request_reconfigure_lines(request->lines, config) == 0;
    gpiod_line_config_free(config);
    return done;
}

struct lcd_gpiod_request *lcd_gpiod_request_input(const char *path, const char *consumer,
                                                  unsigned offset, enum lcd_gpiod_pull pull,
                                                  bool edges)
{
    struct lcd_gpiod_request *request = new_request(&offset, 1);
    if (!request)
        return NULL;
    request->as_inputs =
        new_config(request, GPIOD_LINE_DIRECTION_INPUT,
                   edges ? GPIOD_LINE_EDGE_BOTH : GPIOD_LINE_EDGE_NONE, biases[pull]);
    request->edge = gpiod_edge_event_buffer_new(1);
    if (request->as_inputs && request->edge && acquire(request, path, consumer, request->as_inputs))
        return request;
    lcd_gpiod_release(request);
    return NULL;
}

int lcd_gpiod_edge_descriptor(struct lcd_gpiod_request *request)
{
    return gpiod_line_request_get_fd(request->lines);
}

bool lcd_gpiod_read_edge(struct lcd_gpiod_request *request, bool *rising, lcd_ns *time)
{
    if (gpiod_line_request_read_edge_events(request->lines, request->edge, 1) != 1)
        return false;
    struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(request->edge, 0);
    *rising = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
    *time = (lcd_ns)gpiod_edge_event_get_timestamp_ns(event);
    return true;
}

void lcd_gpiod_release(struct lcd_gpiod_request *request)
{
    if (!request)
        return;
    int cause = errno;
    gpiod_line_request_release(request->lines);
    gpiod_line_config_free(request->as_inputs);
    gpiod_line_config_free(request->as_outputs);
    gpiod_edge_event_buffer_free(request->edge);
    free(request);
    errno = cause;
}
