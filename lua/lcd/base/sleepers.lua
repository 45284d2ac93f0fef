-- Internal: the coroutines that are a loop's tasks. A call that would sleep asks here first, so that
-- it can let the other tasks run.
local sleepers = {}

---@class lcd.Sleeper
---@field await_key fun(self, input: lcd.Input, seconds?: number): string?
---@field after_keys fun(self, action: fun()): boolean If a held key or a turning knob is at work, takes an action for when that ends.

---@type table<thread, lcd.Sleeper>
sleepers.by_thread = setmetatable({}, { __mode = 'k' })

---@return lcd.Sleeper? task Nil unless one is running, and can yield.
function sleepers.running()
  return coroutine.isyieldable() and sleepers.by_thread[coroutine.running()] or nil
end

return sleepers
