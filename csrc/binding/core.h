/* The parts of lcd.core. lua/lcd/meta/core.lua describes them as Lua sees them. */
#ifndef LCD_BINDING_CORE_H
#define LCD_BINDING_CORE_H

#include "binding/args.h"
#include "canvas/canvas.h"
#include "panel/controller.h"
#include "port/i2c.h"
#include "sim/expander.h"

#define LCD_SIM_TYPE "lcd.sim"

struct lcd_sim_handle {
    struct lcd_sim sim;
    struct lcd_sim_expander expander; /* unused unless its `sim` is set */
};

/* Each adds its functions to the table on top of the stack. */
void lcd_bind_bus(lua_State *L);
void lcd_bind_canvas(lua_State *L);
void lcd_bind_devices(lua_State *L);
void lcd_bind_glyphs(lua_State *L);
void lcd_bind_i2c(lua_State *L);
void lcd_bind_panel(lua_State *L);
void lcd_bind_pixels(lua_State *L);
void lcd_bind_planner(lua_State *L);
void lcd_bind_sandbox(lua_State *L);
void lcd_bind_sim(lua_State *L);
void lcd_bind_store(lua_State *L);
void lcd_bind_system(lua_State *L);
void lcd_bind_terminal(lua_State *L);

/* A canvas is a table with its dots at core.DOTS. They are left on the stack, which keeps them. */
struct lcd_canvas *lcd_check_canvas(lua_State *L, int index);
enum lcd_blit_mode lcd_check_blit_mode(lua_State *L, int index);

/* Raises unless the bus is open. Nothing may allocate between this and the bus's use, since a
 * finaliser could close it. */
struct lcd_bus *lcd_check_bus(lua_State *L, int index);

/* The controller on the bus at `index`. */
const struct lcd_controller *lcd_check_controller(lua_State *L, int index);

/* The path of a device that is about to be opened, which then cannot take descriptor 0, 1 or 2. */
const char *lcd_check_device(lua_State *L, int index, const char *name);

/* These read a field of the table at `index`. */
int lcd_controller_field(lua_State *L, int index); /* its position in LCD_CONTROLLERS */
enum lcd_sim_i2c_chip lcd_i2c_chip_field(lua_State *L, int index);
struct lcd_timing lcd_timing_field(lua_State *L, int index);
void lcd_signals_field(lua_State *L, int index, const char *key, int least, int most,
                       int values[LCD_SIGNALS]);

/* Opens the port that the table at `index` describes. A simulator, which must outlive the port,
 * becomes the first user value of the handle at `owner`. */
struct lcd_port *lcd_open_port(lua_State *L, int index, int owner);
struct lcd_i2c *lcd_open_i2c(lua_State *L, int index, int owner);

/* As lcd_i2c_probe, for the device that the table at `index` describes. */
enum lcd_i2c_answer lcd_ask_i2c(lua_State *L, int index, bool unread);

LCD_EXPORT int luaopen_lcd_core(lua_State *L);

#endif
