/* For the specs: calls a function while allocations fail, or while signals arrive. */
#include <lauxlib.h>
#include <signal.h>
#include <sys/time.h>

__attribute__((visibility("default"))) int luaopen_torment(lua_State *L);

struct ration {
    lua_Alloc allocate;
    void *context;
    lua_Integer left;
};

static void *allocate_from_ration(void *context, void *block, size_t old_size, size_t size)
{
    struct ration *ration = context;
    if (size > (block ? old_size : 0) && ration->left-- <= 0)
        return NULL;
    return ration->allocate(ration->context, block, old_size, size);
}

/* starve(count, action, ...): whether the action got by on that many allocations. */
static int starve(lua_State *L)
{
    struct ration ration = {.left = luaL_checkinteger(L, 1)};
    ration.allocate = lua_getallocf(L, &ration.context);
    lua_setallocf(L, allocate_from_ration, &ration);
    int status = lua_pcall(L, lua_gettop(L) - 2, 0, 0);
    lua_setallocf(L, ration.allocate, ration.context);
    lua_pushboolean(L, status == LUA_OK && ration.left >= 0);
    return 1;
}

static void ignore(int number)
{
    (void)number;
}

/* pester(action, ...): a signal interrupts the action every ten milliseconds. */
static int pester(lua_State *L)
{
    struct itimerval often = {{0, 10000}, {0, 10000}}, never = {{0, 0}, {0, 0}};
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
    setitimer(ITIMER_REAL, &often, NULL);
    int status = lua_pcall(L, lua_gettop(L) - 1, 0, 0);
    setitimer(ITIMER_REAL, &never, NULL);
    return status == LUA_OK ? 0 : lua_error(L);
}

int luaopen_torment(lua_State *L)
{
    static const luaL_Reg functions[] = {{"starve", starve}, {"pester", pester}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
