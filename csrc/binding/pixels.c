/* Pixels into dots, and dots into pixels. */
#include "binding/core.h"
#include "canvas/literals.h"
#include "canvas/raster.h"
#include "canvas/scaler.h"

#define SCALER_TYPE "lcd.scaler"

enum { MOST_REDUCTION = 8 };

struct scaler_handle {
    struct lcd_dither dither;
    struct lcd_scaler scaler;
    uint32_t memory[];
};

static int side_field(lua_State *L, int table, const char *key)
{
    return (int)lcd_integer_field(L, table, key, 1, LCD_CANVAS_MAX_SIDE);
}

static int pixels_scaler(lua_State *L)
{
    static const char *const methods[] = {"threshold", "ordered", "floyd-steinberg", NULL};
    int width = side_field(L, 1, "width"), height = side_field(L, 1, "height");
    int reduction = (int)lcd_integer_field(L, 1, "reduction", 1, MOST_REDUCTION);
    int across = (int)lcd_check_integer(L, 2, "width", 1, LCD_CANVAS_MAX_SIDE);
    int down = (int)lcd_check_integer(L, 3, "height", 1, LCD_CANVAS_MAX_SIDE);
    enum lcd_dither_method method =
        (enum lcd_dither_method)lcd_check_choice(L, 4, "dither", methods);
    uint8_t threshold = (uint8_t)lcd_check_integer(L, 5, "threshold", 1, UINT8_MAX);
    size_t words = lcd_scaler_size(width, across) / sizeof(uint32_t) + 1;
    struct scaler_handle *handle = lcd_new_handle(
        L, SCALER_TYPE, sizeof *handle + words * sizeof(uint32_t) + lcd_dither_size(across, down));
    lcd_dither_start(&handle->dither, handle->memory + words, across, down, method, threshold);
    lcd_scaler_start(&handle->scaler, handle->memory, &handle->dither, width, height, reduction);
    return 1;
}

static int scaler_add(lua_State *L)
{
    struct scaler_handle *handle = luaL_checkudata(L, 1, SCALER_TYPE);
    struct lcd_scaler *scaler = &handle->scaler;
    size_t size, width = (size_t)scaler->width;
    const uint8_t *greys = (const uint8_t *)lcd_check_bytes(L, 2, "greys", &size);
    if (size % width != 0 || size / width > (size_t)(scaler->height - scaler->rows_added))
        lcd_misuse(L, "greys must be whole rows of the picture");
    for (size_t at = 0; at < size; at += width)
        lcd_scaler_row(scaler, greys + at);
    return 0;
}

static int scaler_bytes(lua_State *L)
{
    const struct scaler_handle *handle = luaL_checkudata(L, 1, SCALER_TYPE);
    const struct lcd_canvas *canvas = &handle->dither.canvas;
    lua_pushlstring(L, (const char *)canvas->bytes, lcd_canvas_size(canvas->width, canvas->height));
    return 1;
}

/* Leaves the shades on the stack, which keeps them. */
static struct lcd_raster check_raster(lua_State *L, int index)
{
    static const char *const channels[LCD_CHANNELS] = {"red", "green", "blue", "alpha"};
    struct lcd_raster raster = {.width = side_field(L, index, "width"),
                                .depth = (int)lcd_integer_field(L, index, "depth", 1, 32),
                                .silhouette = lcd_boolean_field(L, index, "silhouette")};
    size_t shades = 0;
    if (raster.depth <= 8) {
        lcd_push_field(L, index, "shades");
        raster.shades = (const uint8_t *)lcd_check_bytes(L, -1, "shades", &shades);
    }
    for (int i = 0; !raster.shades && i < LCD_CHANNELS; i++)
        raster.masks[i] = (uint32_t)lcd_integer_field(L, index, channels[i], 0, UINT32_MAX);
    if (raster.shades ? 8 % raster.depth != 0 || shades >> raster.depth == 0
                      : raster.depth % 8 != 0)
        lcd_misuse(L, "the depth or the shades are wrong");
    return raster;
}

static int pixels_greys(lua_State *L)
{
    size_t size, pitch = (size_t)lcd_integer_field(L, 1, "pitch", 1, 4 * LCD_CANVAS_MAX_SIDE);
    const uint8_t *bytes = (const uint8_t *)lcd_check_bytes(L, 2, "bytes", &size);
    bool upward = lcd_boolean_field(L, 1, "upward");
    struct lcd_raster raster = check_raster(L, 1);
    size_t width = (size_t)raster.width, used = (width * (size_t)raster.depth + 7) / 8;
    if (used > pitch || size > LCD_CANVAS_MAX_DOTS)
        lcd_misuse(L, "the pitch or the bytes are wrong");
    size_t rows = (size + pitch - used) / pitch; /* the last needs no padding */
    luaL_Buffer buffer;
    uint8_t *greys = (uint8_t *)luaL_buffinitsize(L, &buffer, rows * width);
    for (size_t y = 0; y < rows; y++)
        lcd_raster_greys(&raster, bytes + (upward ? rows - 1 - y : y) * pitch, greys + y * width);
    luaL_pushresultsize(&buffer, rows * width);
    return 1;
}

static int pixels_pack(lua_State *L)
{
    const struct lcd_canvas *canvas = lcd_check_canvas(L, 1);
    size_t pitch = (size_t)(canvas->width + 7) / 8, size = pitch * (size_t)canvas->height;
    luaL_Buffer buffer;
    uint8_t *rows = (uint8_t *)luaL_buffinitsize(L, &buffer, size);
    for (int y = 0; y < canvas->height; y++)
        lcd_raster_pack(canvas, y, rows + (size_t)y * pitch);
    luaL_pushresultsize(&buffer, size);
    return 1;
}

static int pixels_literals(lua_State *L)
{
    size_t length;
    const char *text = lcd_check_bytes(L, 1, "text", &length);
    struct lcd_literals literals = {text, text + length, (int)lcd_check_integer(L, 2, "size", 1, 2),
                                    lua_toboolean(L, 3)};
    luaL_Buffer buffer;
    uint8_t *bytes = (uint8_t *)luaL_buffinitsize(L, &buffer, length + 1);
    luaL_pushresultsize(&buffer, lcd_literals_read(&literals, bytes));
    lua_pushinteger(L, literals.text - text + 1);
    return 2;
}

void lcd_bind_pixels(lua_State *L)
{
    static const luaL_Reg functions[] = {{"scaler", pixels_scaler},
                                         {"greys", pixels_greys},
                                         {"pack", pixels_pack},
                                         {"literals", pixels_literals},
                                         {NULL, NULL}};
    static const luaL_Reg methods[] = {{"add", scaler_add}, {"bytes", scaler_bytes}, {NULL, NULL}};
    lcd_define_type(L, SCALER_TYPE, methods);
    luaL_newlib(L, functions);
    lua_setfield(L, -2, "pixels");
}
