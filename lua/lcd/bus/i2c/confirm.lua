-- Internal: makes sure that a device which the user did not name is the backpack.
local Trial = require('lcd.bus.i2c.trial')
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

---@param trial lcd.Trial
---@param map lcd.Backpack
---@param dark integer
---@return string? reason Why it is not.
local function doubt(trial, map, dark)
  local chip, right, reads_status = expanders.chip(map), nil, nil
  if chip ~= 'pcf8574' then
    local mcp = require('lcd.bus.i2c.mcp').find(trial)
    right = mcp and mcp.chip == chip
    function reads_status()
      return mcp and mcp:reads_status(map)
    end
  elseif map.rw then
    if trial:reads_status(map, dark) then
      return nil
    end
    right = trial.followed
    function reads_status()
      return trial:reads_status(map, dark)
    end
  else
    right = trial:follows(map, dark)
  end
  if not right then
    return 'is no ' .. chip:upper()
  elseif not map.rw or chip ~= 'pcf8574' and reads_status() then
    return nil
  end
  trial:rest() -- its power may have only just come
  return not reads_status() and confirm.without_module(chip) or nil
end

---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
---@param reason string
function confirm.refuse(settings, adapter, address, reason)
  settings:complain({ 'i2c' }, 'no_answer', REFUSAL, address, adapter.name, reason, address)
end

---Raises unless it is. A device that has failed is not tried again while it goes on answering.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
---@param dark integer The expander's pins that are to stay low.
function confirm.backpack(settings, adapter, address, dark)
  local map, refused = settings.backpack, adapter.refused[address] or {}
  local claim = ('%s %s %s %s'):format(expanders.chip(map), map.rs, map.rw, map.e)
  local reason = refused[claim]
  if not reason then
    local device <close> = adapter:open(address)
    local trial = Trial.new(device, true)
    local ok, result = pcall(doubt, trial, map, dark)
    if not ok and errors.code(result) then
      pcall(trial.put_back, trial)
      errors.fail(result.code, '%s. If it is the display, set i2c.address', result.message)
    end
    reason = ok and result or not ok and error(result, 0)
  end
  if reason then
    adapter.refused[address], refused[claim] = refused, reason
    confirm.refuse(settings, adapter, address, reason)
  end
end

return confirm
