-- Internal: finds a module on an I2C bus. Looking changes nothing, and keeps to where one can be.
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local expanders = require('lcd.modules.expanders')
local natives = require('lcd.modules.natives')

local i2c = {}

local PCF8574_OR_MCP, PCF8574A, ADDRESSES_EACH = 0x20, 0x38, 8
local LAMPS = { 0x62, 0x60, 0x30, 0x2D, 0x6B }
-- An MCP's registers never repeat after this many bytes. A reading may change between two reads.
local RUN_BYTES, MOST_RUNS = 7, 3

---A PCF8574A shares its addresses with modules that speak I2C themselves, and must not be read.
---@param address integer
---@return string? name Of such a module, as `i2c.backpack` takes it.
function i2c.unread_at(address)
  for name, native in pairs(natives) do
    local link = assert(controllers.named(native.controller).links.i2c)
    for _, usual in ipairs(link.addresses) do
      if usual == address and not link.may_read then
        return name
      end
    end
  end
end

---@param adapter lcd.Adapter
---@param address integer
---@param link? lcd.I2cLink Of the module that is expected there.
---@return boolean? answers Nil if the adapter cannot ask without reading.
local function answers(adapter, address, link)
  return adapter:answers(address, link and not link.may_read or i2c.unread_at(address) ~= nil)
end

---@param address integer
---@return boolean
function i2c.can_be_mcp(address)
  return address >= PCF8574_OR_MCP and address < PCF8574_OR_MCP + ADDRESSES_EACH
end

-- Read between two runs, so that a memory whose pattern is as long as a run does not repeat.
local SKEW_BYTES = 2

---A PCF8574 repeats one byte, and an MCP or an SH1106 goes on from where the last read stopped. A sensor gives
---its reading, from the start, to each read.
---@param device lcd.CoreI2c
---@return boolean
function i2c.gives_reading(device)
  local last
  for _ = 1, MOST_RUNS do
    local run = device:read_run(RUN_BYTES)
    if not run or run == run:sub(1, 1):rep(RUN_BYTES) then
      return false
    elseif run == last then
      return true
    end
    last = run
    device:read_run(SKEW_BYTES)
  end
  return false
end

---Raises if reading alone tells the device from an expander. To some sensors, such as a BH1750, any
---single byte is a command.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
function i2c.demand_expander(settings, adapter, address)
  local device <close> = adapter:open(address)
  if i2c.gives_reading(device) then
    local problem = 'the device at 0x%02X on %s reads as a sensor does, and as no backpack, so '
      .. 'nothing was written to it. Is the display plugged in?'
    settings:complain({ 'i2c', 'address' }, 'no_answer', problem, address, adapter.name)
  end
end

---Whatever answers where a module that speaks I2C itself can have its light.
---@param adapter lcd.Adapter
---@return integer? address
function i2c.possible_lamp(adapter)
  for _, address in ipairs(LAMPS) do
    if adapter:answers(address) then
      return address
    end
  end
end

---@param adapter lcd.Adapter
---@param ... integer The first address of each range.
---@return integer[]
local function scan(adapter, ...)
  local found = {}
  for _, first in ipairs { ... } do
    for address = first, first + ADDRESSES_EACH - 1 do
      local answer = answers(adapter, address)
      if answer or answer == nil and require('lcd.bus.lamp').find(adapter) then
        found[#found + 1] = address
      end
    end
  end
  return found
end

---The addresses that answer, of those that a backpack can have.
---@param adapter lcd.Adapter
---@param backpack? lcd.Backpack By default, any.
---@return integer[]
function i2c.candidates(adapter, backpack)
  local is_mcp = backpack and expanders.chip(backpack):find('^mcp')
  return scan(adapter, PCF8574_OR_MCP, not is_mcp and PCF8574A or nil)
end

---@param addresses integer[]
---@return string
function i2c.spell(addresses)
  local spelt = {}
  for index, address in ipairs(addresses) do
    spelt[index] = ('0x%02X'):format(address)
  end
  return errors.list(spelt, 'and')
end

---The addresses that answer, of those that the config allows.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@return integer[] found, integer[]? tried Unless it was a search for a backpack.
function i2c.answering(settings, adapter)
  local named, link = math.tointeger(settings.i2c.address), settings.link
  local tried, found = named and { named } or link and link.addresses, {}
  if not tried then
    return i2c.candidates(adapter, settings.backpack)
  end
  for _, address in ipairs(tried) do
    if answers(adapter, address, link) ~= false then
      found[#found + 1] = address
    end
  end
  return found, tried
end

---The device that the config means, whatever it turns out to be.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param any? boolean Look for any kind of backpack, if there is none of the config's kind.
---@return integer address
function i2c.find(settings, adapter, any)
  local found, tried = i2c.answering(settings, adapter)
  if any and not (found[1] or settings.i2c.address) then
    found = i2c.candidates(adapter)
  end
  if not found[1] then
    require('lcd.bus.i2c.silence')(settings, adapter, tried)
  elseif found[2] then
    local problem =
      "several devices answer on %s, at %s: set i2c.address, or lcd init's --address, to the %s's"
    local what = settings.link and 'module' or 'backpack'
    settings:complain(
      { 'i2c', 'address' },
      'ambiguous',
      problem,
      adapter.name,
      i2c.spell(found),
      what
    )
  end
  return found[1]
end

---Raises if an expander is expected where there may be a module that must not be read.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
function i2c.refuse_native(settings, adapter, address)
  local insists = settings.i2c.backpack and settings.i2c.address
  local name = not insists and i2c.unread_at(address)
  local lamp = name and i2c.possible_lamp(adapter)
  if lamp then
    local problem = '0x%02X with a light at 0x%02X is a module that speaks I2C itself: set '
      .. "i2c.backpack = '%s'. If it is a PCF8574A after all, give both backpack and address"
    settings:complain({ 'i2c', 'backpack' }, 'config', problem, address, lamp, name)
  end
end

return i2c
