-- Internal: what the doctor lends to a controller's reasoning: the bus, the wiring and the user.
local buses = require('lcd.bus.inner')
local verdicts = require('lcd.cli.doctor.verdicts')
local wires = require('lcd.modules.wires')

---Every question gives nil once the user's input has ended.
---@class lcd.Visit
---@field bus lcd.Bus
---@field module lcd.Module
---@field facts lcd.Controller
---@field port string As in the settings.
---@field selects? lcd.Selects
---@field wired table<string, lcd.Line> The signals that are on lines.
---@field data string[] The data signals that are wired, lowest first.
---@field data_faults lcd.DataFault[] Each line stuck, each pair swapped, and all in reverse.
---@field say fun(format: string, ...: any)
---@field ask fun(question: string, accept: fun(answer: string): any): any
local Visit = {}
Visit.__index = Visit

---One way for the data lines to be wrong.
---@class lcd.DataFault: lcd.Finding
---@field garble fun(byte: integer): integer What arrives when a byte is sent.
---@field crossed? boolean No bit is lost, so a byte that is garbled first arrives right.

---@param data string[]
---@param source fun(line: integer): integer The line that each one really carries, from 0.
---@return fun(byte: integer): integer
local function rewired(data, source)
  return function(byte)
    local arrives = 0
    for bit = 0, 7 do
      local line = bit % #data
      arrives = arrives | (byte >> bit - line + source(line) & 1) << bit
    end
    return arrives
  end
end

---@param data string[]
---@return lcd.DataFault[]
local function faults_of(data)
  local faults = {}
  local function crossed(signals, text, source)
    local fault = { signals = signals, text = text, conjunction = 'and', crossed = true }
    faults[#faults + 1], fault.garble = fault, rewired(data, source)
  end
  for line, signal in ipairs(data) do
    local bit = 1 << wires.number[signal]
    local bits = #data == 4 and bit | bit >> 4 or bit
    for _, level in ipairs { 0, bits } do
      faults[#faults + 1] = {
        signals = { signal },
        garble = function(byte)
          return byte & ~bits | level
        end,
      }
    end
    for other = line + 1, #data do
      crossed({ signal, data[other] }, '%s are swapped', function(at)
        return at == line - 1 and other - 1 or at == other - 1 and line - 1 or at
      end)
    end
  end
  crossed({ data[1], data[#data] }, 'the data lines between %s are in reverse order', function(at)
    return #data - 1 - at
  end)
  return faults
end

---@param bus lcd.Bus
---@param consultation lcd.Consultation
---@return lcd.Visit
function Visit.new(bus, consultation)
  local data = verdicts.data_signals(bus, 0xFF)
  return setmetatable({
    bus = bus,
    module = bus.module,
    facts = require('lcd.controllers').of(bus.module),
    port = buses.settings(bus).port,
    selects = buses.settings(bus).selects,
    wired = buses.settings(bus).wiring,
    data = data,
    data_faults = faults_of(data),
    say = consultation.say,
    ask = consultation.ask,
  }, Visit)
end

---@param question string
---@return boolean?
function Visit:confirm(question)
  return self.ask(question .. ' (y/n)', function(answer)
    return ({ y = true, n = false })[(answer or ''):lower():match('%a') or '']
  end)
end

---@param question string
---@param least integer
---@param most integer
---@return integer?
function Visit:number(question, least, most)
  return self.ask(('%s (%d-%d)'):format(question, least, most), function(answer)
    local number = math.tointeger(tonumber(answer))
    return number and number >= least and number <= most and number or nil
  end)
end

---@param question string
---@return string?
function Visit:text(question)
  return self.ask(question, function(answer)
    return answer
  end)
end

---Lists the choices by number, and gives the one that is picked.
---@generic T: { [1]: string }
---@param question string
---@param choices T[] Each starts with its words.
---@return T?
function Visit:choose(question, choices)
  self.say('')
  for number, choice in ipairs(choices) do
    self.say('  %d  %s', number, choice[1])
  end
  return choices[self:number(question, 1, #choices)]
end

---The signals that address a chip, or with no chip, any of them.
---@param chip? integer
---@return string[]
function Visit:addressing(chip)
  return verdicts.addressing(self.bus, chip)
end

---The bytes to send so that one of them arrives as `byte`, however the data lines are crossed.
---The byte itself comes last.
---@param byte integer
---@return string
function Visit:disguises(byte)
  local bytes, seen = {}, { [byte] = true }
  for _, fault in ipairs(self.data_faults) do
    local sent = fault.crossed and fault.garble(byte) or byte
    bytes[#bytes + 1], seen[sent] = not seen[sent] and sent or nil, true
  end
  return string.char(table.unpack(bytes)) .. string.char(byte)
end

return Visit
