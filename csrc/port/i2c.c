#include "port/i2c.h"

#include "port/lock.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

struct i2c_dev {
    struct lcd_i2c device;
    int descriptor;
    unsigned long abilities;
};

static bool smbus(const struct i2c_dev *dev, uint8_t direction, uint8_t command, uint32_t kind,
                  union i2c_smbus_data *data)
{
    struct i2c_smbus_ioctl_data call = {direction, command, kind, data};
    return ioctl(dev->descriptor, I2C_SMBUS, &call) >= 0;
}

static bool moved_all(ssize_t moved, size_t count)
{
    if (moved >= 0 && (size_t)moved != count)
        errno = EIO;
    return moved >= 0 && (size_t)moved == count;
}

/* On the wire, an SMBus command byte is just the first byte of the message. */
static bool dev_write(struct lcd_i2c *device, const uint8_t *bytes, size_t count)
{
    struct i2c_dev *dev = (struct i2c_dev *)device;
    if (dev->abilities & I2C_FUNC_I2C)
        return moved_all(write(dev->descriptor, bytes, count), count);
    if (count == 1)
        return smbus(dev, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE, NULL);
    union i2c_smbus_data data = {.byte = bytes[1]};
    if (!(dev->abilities & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
        return smbus(dev, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE_DATA, &data);
    data.block[0] = (uint8_t)(count - 1);
    memcpy(data.block + 1, bytes + 1, count - 1);
    return smbus(dev, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

static bool dev_read(struct lcd_i2c *device, int from_register, uint8_t *byte)
{
    struct i2c_dev *dev = (struct i2c_dev *)device;
    bool plain = from_register == LCD_I2C_NO_REGISTER;
    uint8_t command = plain ? 0 : (uint8_t)from_register;
    if (dev->abilities & I2C_FUNC_I2C)
        return (plain || dev_write(device, &command, 1)) &&
               moved_all(read(dev->descriptor, byte, 1), 1);
    union i2c_smbus_data data = {0};
    bool done =
        smbus(dev, I2C_SMBUS_READ, command, plain ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA, &data);
    *byte = data.byte;
    return done;
}

/* SMBus has no such read without a command byte. */
static bool dev_read_run(struct lcd_i2c *device, uint8_t *bytes, size_t count)
{
    const struct i2c_dev *dev = (struct i2c_dev *)device;
    errno = EOPNOTSUPP;
    return dev->abilities & I2C_FUNC_I2C && moved_all(read(dev->descriptor, bytes, count), count);
}

static void dev_close(struct lcd_i2c *device)
{
    close(((struct i2c_dev *)device)->descriptor);
    free(device);
}

static size_t largest_message(unsigned long abilities)
{
    if (abilities & I2C_FUNC_I2C)
        return LCD_I2C_MAX_MESSAGE;
    if (abilities & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
        return 1 + I2C_SMBUS_BLOCK_MAX;
    return abilities & I2C_FUNC_SMBUS_WRITE_BYTE_DATA ? 2 : 1;
}

/* From the device tree. A byte is nine clocks. */
static lcd_ns stated_byte_time(const char *path)
{
    char device[PATH_MAX], property[PATH_MAX];
    if (!realpath(path, device))
        return 0;
    snprintf(property, sizeof property, "/sys/bus/i2c/devices/%.32s/of_node/clock-frequency",
             strrchr(device, '/') + 1);
    uint32_t hertz = 0;
    int file = open(property, O_RDONLY | O_CLOEXEC);
    bool stated = file >= 0 && read(file, &hertz, sizeof hertz) == sizeof hertz && hertz != 0;
    if (file >= 0)
        close(file);
    return stated ? 9 * LCD_SECOND / be32toh(hertz) : 0;
}

static bool open_adapter(struct i2c_dev *dev, const char *path, struct lcd_error *error)
{
    dev->descriptor = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (dev->descriptor < 0 && errno == ENOENT)
        return lcd_fail(error, "no_device", "there is no %s: enable I2C, or choose another bus",
                        path);
    if (dev->descriptor < 0)
        return lcd_fail_device(error, path, "i2c");
    if (ioctl(dev->descriptor, I2C_FUNCS, &dev->abilities) >= 0)
        return true;
    close(dev->descriptor);
    return lcd_fail(error, "no_device", "%s is not an I2C bus", path);
}

static bool choose_address(const struct i2c_dev *dev, int address, struct lcd_error *error)
{
    if (ioctl(dev->descriptor, I2C_SLAVE, (unsigned long)address) >= 0)
        return true;
    if (errno == EBUSY)
        return lcd_fail(error, "in_use", "%s is in use by a kernel driver: unbind or unload it",
                        dev->device.name);
    return lcd_fail(error, "io", "cannot address %s: %s", dev->device.name, strerror(errno));
}

struct lcd_i2c *lcd_i2c_open(const char *path, int address, struct lcd_error *error)
{
    struct i2c_dev *dev = calloc(1, sizeof *dev);
    if (!dev) {
        lcd_fail_memory(error);
        return NULL;
    }
    if (!open_adapter(dev, path, error)) {
        free(dev);
        return NULL;
    }
    dev->device = (struct lcd_i2c){.write = dev_write,
                                   .read = dev_read,
                                   .read_run = dev_read_run,
                                   .close = dev_close,
                                   .largest = largest_message(dev->abilities),
                                   .byte_time = stated_byte_time(path)};
    snprintf(dev->device.name, sizeof dev->device.name, "0x%02X on %s", (unsigned)address, path);
    if (lcd_lock(dev->descriptor, address, dev->device.name, error) &&
        choose_address(dev, address, error))
        return &dev->device;
    dev_close(&dev->device);
    return NULL;
}

bool lcd_i2c_takes_pairs(const struct lcd_i2c *device, struct lcd_error *error)
{
    return device->largest >= 2 ||
           lcd_fail(error, "io", "the adapter of %s cannot write to registers", device->name);
}

bool lcd_i2c_shorten(struct lcd_i2c *device, size_t refused)
{
    if ((errno != EOPNOTSUPP && errno != EINVAL) || refused <= 2)
        return false;
    device->largest = refused > LCD_SHORT_MESSAGE ? LCD_SHORT_MESSAGE : (refused + 1) / 2;
    return true;
}

bool lcd_i2c_fail(const struct lcd_i2c *device, struct lcd_error *error)
{
    return lcd_fail(error, "io",
                    "the device at %s does not respond: %s; check SDA, SCL and its supply",
                    device->name, strerror(errno));
}

static enum lcd_i2c_answer ask(struct i2c_dev *dev, bool unread)
{
    uint8_t byte;
    if (!unread)
        return dev_read(&dev->device, LCD_I2C_NO_REGISTER, &byte) ? LCD_I2C_ANSWERS
                                                                  : LCD_I2C_SILENT;
    if (!(dev->abilities & I2C_FUNC_SMBUS_QUICK))
        return LCD_I2C_UNASKED;
    if (smbus(dev, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL))
        return LCD_I2C_ANSWERS;
    /* Some adapters offer an empty message, and then refuse it. */
    return errno == EOPNOTSUPP || errno == EINVAL ? LCD_I2C_UNASKED : LCD_I2C_SILENT;
}

bool lcd_i2c_probe(const char *path, int address, bool unread, enum lcd_i2c_answer *answer,
                   struct lcd_error *error)
{
    struct i2c_dev dev = {0};
    if (!open_adapter(&dev, path, error))
        return false;
    if (choose_address(&dev, address, error))
        *answer = ask(&dev, unread);
    else
        *answer = strcmp(error->code, "in_use") == 0 ? LCD_I2C_ANSWERS : LCD_I2C_SILENT;
    close(dev.descriptor);
    return true;
}
