#include "port/gpio.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Lines that move in one call: those of one chip, with data lines that turn round kept apart. */
struct group {
    struct lcd_gpiod_request *request;
    char chip[LCD_DEVICE_PATH_SIZE];
    bool turns, full;
    lcd_levels signals;
    int signal_at[LCD_SIGNALS];
    unsigned count;
};

struct gpio {
    struct lcd_port port;
    struct group groups[LCD_SIGNALS];
    int group_count;
    const struct group *late; /* the smallest on a chip whose writes land late */
    lcd_levels levels;
    lcd_levels unsure; /* lines that a failed call may or may not have moved */
    bool input;
};

/* The order of taking the lines. A killed program may have left E high in the middle of a read, so
 * E falls first and the data lines are driven last. */
static const int taking_order[LCD_SIGNALS] = {
    LCD_E,
    LCD_E2,
    LCD_CS,
    LCD_DC,
    LCD_RW,
    LCD_RST,
    LCD_RS,
    LCD_CS1,
    LCD_CS2,
    LCD_CS3,
    LCD_BACKLIGHT,
    LCD_RED_LIGHT,
    LCD_GREEN_LIGHT,
    LCD_BLUE_LIGHT,
    0,
    1,
    2,
    3,
    4,
    5,
    6,
    7,
};

static uint32_t pack(const struct group *group, lcd_levels levels)
{
    uint32_t values = 0;
    for (unsigned i = 0; i < group->count; i++)
        values |= (levels >> group->signal_at[i] & 1) << i;
    return values;
}

static bool call_failed(struct gpio *gpio, const struct group *group, const char *action)
{
    gpio->unsure |= group->signals;
    return lcd_fail(&gpio->port.error, "io",
                    "cannot %s the lines of %s: %s; once the chip works again, the next flush "
                    "restores the picture",
                    action, group->chip, strerror(errno));
}

static bool gpio_set(struct lcd_port *port, lcd_levels levels)
{
    struct gpio *gpio = (struct gpio *)port;
    for (int i = 0; i < gpio->group_count; i++) {
        const struct group *group = &gpio->groups[i];
        lcd_levels changed = ((gpio->levels ^ levels) | gpio->unsure) & group->signals;
        if (!changed || (group->turns && gpio->input))
            continue;
        port->calls++;
        if (!lcd_gpiod_set(group->request, pack(group, levels), pack(group, changed)))
            return call_failed(gpio, group, "set");
        gpio->levels = (gpio->levels & ~changed) | (levels & changed);
        gpio->unsure &= ~changed;
    }
    return true;
}

static bool gpio_turn(struct lcd_port *port, bool input)
{
    struct gpio *gpio = (struct gpio *)port;
    gpio->input = true; /* until every group is known to be an output */
    for (int i = 0; i < gpio->group_count; i++) {
        const struct group *group = &gpio->groups[i];
        if (!group->turns)
            continue;
        port->calls++;
        if (!lcd_gpiod_turn(group->request, input))
            return call_failed(gpio, group, "turn round (which needs Linux 5.5)");
    }
    gpio->input = input;
    gpio->levels &= ~LCD_DATA;
    gpio->unsure &= ~LCD_DATA;
    return true;
}

static bool gpio_get(struct lcd_port *port, uint8_t *data)
{
    struct gpio *gpio = (struct gpio *)port;
    *data = 0;
    for (int i = 0; i < gpio->group_count; i++) {
        const struct group *group = &gpio->groups[i];
        if (!group->turns)
            continue;
        uint32_t values;
        port->calls++;
        if (!lcd_gpiod_get(group->request, &values))
            return call_failed(gpio, group, "read");
        for (unsigned line = 0; line < group->count; line++)
            *data |= (uint8_t)((values >> line & 1) << group->signal_at[line]);
    }
    return true;
}

/* A read waits for the writes before it. */
static bool gpio_land(struct lcd_port *port)
{
    struct gpio *gpio = (struct gpio *)port;
    uint32_t values;
    port->calls++;
    return lcd_gpiod_get(gpio->late->request, &values) || call_failed(gpio, gpio->late, "read");
}

static void gpio_pull(struct lcd_port *port, bool up)
{
    struct gpio *gpio = (struct gpio *)port;
    for (int i = 0; i < gpio->group_count; i++) {
        if (gpio->groups[i].turns) {
            port->calls++;
            lcd_gpiod_pull(gpio->groups[i].request, up ? LCD_GPIOD_PULL_UP : LCD_GPIOD_PULL_DOWN);
        }
    }
}

static void gpio_close(struct lcd_port *port)
{
    struct gpio *gpio = (struct gpio *)port;
    for (int i = 0; i < gpio->group_count; i++)
        lcd_gpiod_release(gpio->groups[i].request);
    free(gpio);
}

static const struct lcd_port_ops gpio_ops = {.set = gpio_set,
                                             .turn = gpio_turn,
                                             .get = gpio_get,
                                             .close = gpio_close,
                                             .land = gpio_land,
                                             .pull = gpio_pull};

static void join_group(struct gpio *gpio, int signal, const char *chip)
{
    bool turns = gpio->port.readable && LCD_BIT(signal) & LCD_DATA;
    struct group *group = gpio->groups, *end = group + gpio->group_count;
    while (group < end && (group->full || group->turns != turns || strcmp(group->chip, chip) != 0))
        group++;
    if (group == end) {
        gpio->group_count++;
        group->turns = turns;
        snprintf(group->chip, sizeof group->chip, "%s", chip);
    }
    group->signals |= LCD_BIT(signal);
    group->signal_at[group->count++] = signal;
    gpio->port.wired |= LCD_BIT(signal);
}

/* The kernel shows this to whoever wants the lines next. */
static void name_consumer(char consumer[LCD_GPIOD_NAME_SIZE])
{
    snprintf(consumer, LCD_GPIOD_NAME_SIZE, "lcd, pid %d", (int)getpid());
}

static bool request_failed(const char *chip, struct lcd_error *error)
{
    if (errno == EBUSY)
        return lcd_fail(error, "in_use", "a line of %s is in use: free it or choose another line",
                        chip);
    if (errno == EACCES || errno == ENOENT || errno == ENOMEM)
        return lcd_fail_device(error, chip, "gpio");
    return lcd_fail(error, "io", "cannot take the lines of %s: %s", chip, strerror(errno));
}

static bool take_group(struct gpio *gpio, struct group *group, const struct lcd_gpio_line *lines)
{
    char consumer[LCD_GPIOD_NAME_SIZE];
    name_consumer(consumer);
    unsigned offsets[LCD_SIGNALS];
    for (unsigned i = 0; i < group->count; i++)
        offsets[i] = lines[group->signal_at[i]].offset;
    group->request = lcd_gpiod_request_outputs(group->chip, consumer, offsets, group->count,
                                               pack(group, gpio->levels));
    return group->request != NULL;
}

struct lcd_port *lcd_gpio_open(const struct lcd_gpio_line lines[LCD_SIGNALS], lcd_levels levels,
                               bool readable, struct lcd_error *error)
{
    struct gpio *gpio = calloc(1, sizeof *gpio);
    if (!gpio) {
        lcd_fail_memory(error);
        return NULL;
    }
    gpio->port = (struct lcd_port){.ops = &gpio_ops, .levels = levels, .readable = readable};
    gpio->levels = levels;
    /* On a chip of its own, E2 is taken alone and first, or RS could move while it is still high.
     */
    const char *e = lines[LCD_E].chip, *e2 = lines[LCD_E2].chip;
    if (e && e2 && strcmp(e, e2) != 0) {
        join_group(gpio, LCD_E2, e2);
        gpio->groups[0].full = true;
    }
    for (int i = 0; i < LCD_SIGNALS; i++)
        if (lines[taking_order[i]].chip && !(gpio->port.wired & LCD_BIT(taking_order[i])))
            join_group(gpio, taking_order[i], lines[taking_order[i]].chip);
    gpio->port.data_apart = gpio->port.wired & LCD_DATA & ~gpio->groups[0].signals;
    for (int i = 0; i < gpio->group_count; i++) {
        struct group *group = &gpio->groups[i];
        if (!take_group(gpio, group, lines)) {
            request_failed(group->chip, error);
            gpio_close(&gpio->port);
            return NULL;
        }
        if (lines[group->signal_at[0]].lands_late &&
            (!gpio->late || group->count < gpio->late->count))
            gpio->late = group;
    }
    gpio->port.lands_late = gpio->late != NULL;
    return &gpio->port;
}

struct lcd_gpiod_request *lcd_gpio_watch(struct lcd_gpio_line line, enum lcd_gpiod_pull pull,
                                         bool *edges, struct lcd_error *error)
{
    char consumer[LCD_GPIOD_NAME_SIZE];
    name_consumer(consumer);
    struct lcd_gpiod_request *request =
        lcd_gpiod_request_input(line.chip, consumer, line.offset, pull, true);
    *edges = request != NULL;
    /* A line with no interrupt is refused with one of several errors, by kernel and driver. */
    if (!request && errno != EMFILE && errno != ENOMEM)
        request = lcd_gpiod_request_input(line.chip, consumer, line.offset, pull, false);
    if (!request)
        request_failed(line.chip, error);
    return request;
}

struct lcd_gpiod_request *lcd_gpio_drive(struct lcd_gpio_line line, bool level,
                                         struct lcd_error *error)
{
    char consumer[LCD_GPIOD_NAME_SIZE];
    name_consumer(consumer);
    struct lcd_gpiod_request *request =
        lcd_gpiod_request_outputs(line.chip, consumer, &line.offset, 1, level);
    if (!request)
        request_failed(line.chip, error);
    return request;
}
