-- Internal: the I2C bus that a config names, real or simulated.
local core = require('lcd.core')

---@class lcd.Adapter
---@field name string
---@field port table Describes it to the C core.
---@field refused table<integer, table<string, string>> By address, why a device is not each backpack that it was tried as.
local Adapter = {}
Adapter.__index = Adapter

local USUAL_BUS = 1

---@type table<string, table>
local refused_on = {}

---@param settings lcd.Settings
---@return string
local function path_of(settings)
  local bus = tostring(settings.i2c.bus or USUAL_BUS)
  local path = bus:find('/') and bus or '/dev/i2c-' .. bus:gsub('^i2c%-', '')
  if not require('lcd.base.files').exists(path) then
    local buses = core.glob('/dev/i2c-*')
    local others = require('lcd.base.errors').list(buses, 'and')
    local advice = require('lcd.bus.advice').for_machine():i2c(path)
    advice = advice .. (buses[1] and '; this board has ' .. others or '')
    settings:complain({ 'i2c', 'bus' }, 'no_device', 'there is no %s: %s', path, advice)
  end
  return path
end

---@param settings lcd.Settings
---@param sim? lcd.Sim The one that is in use, if the settings are simulated.
---@return lcd.Adapter
function Adapter.of(settings, sim)
  if settings.simulated then
    local sims = require('lcd.sim.inner')
    sim = sim or sims.of(settings)
    local refused = sims.i2c(sim, math.tointeger(settings.i2c.address)).refused
    local port = sims.attach(sim, {})
    return setmetatable({ name = 'the simulated bus', port = port, refused = refused }, Adapter)
  end
  local path = path_of(settings)
  refused_on[path] = refused_on[path] or {}
  return setmetatable({ name = path, port = { path = path }, refused = refused_on[path] }, Adapter)
end

---Reads a byte, or with `unread` sends an empty message.
---@param address integer
---@param unread? boolean
---@return boolean? answers Nil if the adapter has no empty message.
function Adapter:answers(address, unread)
  self.port.address = address
  local answers = core.i2c_answers(self.port, unread)
  if answers == false then
    self.refused[address] = nil -- whatever answers there next is another device
  end
  return answers
end

---@param address integer
---@return lcd.CoreI2c
function Adapter:open(address)
  self.port.address = address
  return core.i2c(self.port)
end

return Adapter
