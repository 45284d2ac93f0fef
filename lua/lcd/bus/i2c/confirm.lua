-- Internal: makes sure that a device which the user did not name is the backpack.
local Trial = require('lcd.bus.i2c.trial')
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local expanders = require('lcd.modules.expanders')

local confirm = {}

local REFUSAL = 'the device at 0x%02X on %s %s, so it was left as it was. Is the display plugged in? '
  .. "If that device is the display, set i2c.address = 0x%02X, or give lcd init's --address"

---@param chip string
---@return string
function confirm.without_module(chip)
  local kind = (chip:find('^m') and 'an ' or 'a ') .. chip:upper()
  return ('is %s, but no module answers behind it'):format(kind)
end

---Each of these gives the reason why the device is not the backpack, if it is not.
---@alias lcd.Doubt fun(trial: lcd.Trial, map: lcd.Backpack, dark: integer, start_time?: integer): string?

---@type lcd.Doubt
local function doubt_pcf8574(trial, map, dark, start_time)
  if (map.rw and trial.reads_status or trial.follows)(trial, map, dark) then
    return nil
  elseif not trial.followed then
    return 'is no PCF8574'
  end
  trial:rest(start_time) -- its power may have only just come
  return not trial:reads_status(map, dark) and confirm.without_module('pcf8574') or nil
end

---@type lcd.Doubt
local function doubt_mcp(trial, map, _, start_time)
  local mcp, chip = require('lcd.bus.i2c.mcp').find(trial), expanders.chip(map)
  if not (mcp and mcp.chip == chip) then
    return 'is no ' .. chip:upper()
  elseif not map.rw or mcp:reads_status(map) then
    return nil
  end
  trial:rest(start_time)
  return not mcp:reads_status(map) and confirm.without_module(chip) or nil
end

---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
---@param reason string
function confirm.refuse(settings, adapter, address, reason)
  local family = reason ~= confirm.without_module('pcf8574') and controllers.sold_at(address)
  local advice = family and ('. If it is an %s, run `lcd init %s`'):format(family:upper(), family)
  local problem = REFUSAL:format(address, adapter.name, reason, address)
  settings:complain({ 'i2c' }, 'no_answer', '%s%s', problem, advice or '')
end

---Raises unless it is. A device that has failed is not tried again while it goes on answering.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
---@param dark integer The expander's pins that are to stay low.
---@return boolean fresh Whether a PCF8574 was as power leaves it, which it no longer shows.
function confirm.backpack(settings, adapter, address, dark)
  local map, refused = assert(settings.backpack), adapter.refused[address] or {}
  local claim = ('%s %s %s %s'):format(expanders.chip(map), map.rs, map.rw, map.e)
  ---@type string?, boolean
  local reason, fresh = refused[claim], false
  if not reason then
    local device <close> = adapter:open(address)
    local doubt = expanders.chip(map) == 'pcf8574' and doubt_pcf8574 or doubt_mcp
    local ok, result = pcall(Trial.run, device, true, function(trial)
      fresh = doubt == doubt_pcf8574 and trial.before >> map.e & 1 == 1
      return doubt(trial, map, dark, controllers.of(settings.module).start_time)
    end)
    if not ok and errors.code(result) then
      local failure = result --[[@as lcd.Error]]
      errors.fail(failure.code, '%s. If it is the display, set i2c.address', failure.message)
    elseif not ok then
      error(result, 0)
    end
    reason = result
  end
  if reason then
    adapter.refused[address], refused[claim] = refused, reason
    confirm.refuse(settings, adapter, address, reason)
  end
  return fresh
end

return confirm
