/* The KS0108 planner alone, for its specs and benchmarks. */
#include "binding/core.h"
#include "controller/ks0108/plan.h"

/* The cycles that lead from one frame to another, four bytes each. */
static int core_plan(lua_State *L)
{
    lua_settop(L, 3);
    const struct lcd_canvas *canvases[] = {lcd_check_canvas(L, 1), lcd_check_canvas(L, 2)};
    struct lcd_ks0108_strategy strategy = {
        .chips = (int)lcd_integer_field(L, 3, "chips", 1, LCD_MAX_CHIPS),
        .broadcast = lcd_boolean_field(L, 3, "broadcast"),
        .interleave = lcd_boolean_field(L, 3, "interleave"),
    };
    struct lcd_ks0108_shadow shadow = {0};
    struct lcd_ks0108_frame frame = {.on = true};
    struct lcd_plan plan;
    for (int i = 0; i < 2; i++) {
        if (canvases[i]->width != strategy.chips * LCD_KS0108_COLUMNS ||
            canvases[i]->height != LCD_KS0108_ROWS)
            lcd_misuse(L, "the canvas is not the size of the glass");
        lcd_ks0108_frame_load(&frame, canvases[i]->bytes, strategy.chips);
        lcd_ks0108_plan(&shadow, &frame, strategy, &plan);
    }
    lua_pushlstring(L, (const char *)plan.cycles, plan.count * sizeof plan.cycles[0]);
    return 1;
}

void lcd_bind_planner(lua_State *L)
{
    static const luaL_Reg functions[] = {{"plan", core_plan}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
