-- Internal: from edges to keys. Each decoder is told levels and times, and calls `emit`.
local decoders = {}

---Hears that a key went down or up, at a time on the real clock. A step of an encoder does neither.
---@alias lcd.Emit fun(key: string, time: number, down?: boolean)

---The earlier of two times, either of which may be missing.
---@param a? number
---@param b? number
---@return number?
function decoders.earlier(a, b)
  return a and b and math.min(a, b) or a or b
end

---@class lcd.Button
---@field key string
---@field steady number Seconds that a level must last.
---@field pressed boolean
---@field contact boolean What the line says now, bounces and all.
---@field since number The time of the last edge.
---@field first_edge? number Of the bounces that have not yet ended. A press or release stands there.
local Button = {}
Button.__index = Button

-- A line that chatters for longer is broken, and must not keep the other keys waiting.
local LONGEST_BOUNCE = 0.25

---@param key string
---@param steady number
---@param contact boolean
---@return lcd.Button
function decoders.button(key, steady, contact)
  return setmetatable(
    { key = key, steady = steady, pressed = contact, contact = contact, since = 0 },
    Button
  )
end

---Believes a level once it has lasted, so that neither a bounce nor a spike is a press.
---@param now number
---@param emit lcd.Emit
---@return number? seconds Until it would.
function Button:settle(now, emit)
  local first_edge = self.first_edge
  if not first_edge then
    return nil
  elseif now - self.since < self.steady then
    return self.since + self.steady - now
  end
  self.first_edge = nil
  if self.contact ~= self.pressed then
    self.pressed = self.contact
    emit(self.key, first_edge, self.pressed)
  end
end

---@private
---@param contact boolean
---@param time number
function Button:_change(contact, time)
  self.contact, self.since = contact, time
  if not self.first_edge or time - self.first_edge > LONGEST_BOUNCE then
    self.first_edge = time
  end
end

---@param _ string
---@param contact boolean
---@param time number
---@param emit lcd.Emit
function Button:edge(_, contact, time, emit)
  self:settle(time, emit)
  self:_change(contact, time)
end

---Takes up the line's level after edges were lost.
---@param _ string
---@param contact boolean
---@param time number
function Button:resume(_, contact, time)
  if contact ~= self.contact then
    self:_change(contact, time)
  end
end

---@class lcd.Encoder
---@field steps integer Changes of A or B from one detent to the next.
---@field contacts { a: boolean, b: boolean }
---@field travel integer
local Encoder = {}
Encoder.__index = Encoder

---@param steps integer
---@param a boolean
---@param b boolean
---@return lcd.Encoder
function decoders.encoder(steps, a, b)
  return setmetatable({ steps = steps, contacts = { a = a, b = b }, travel = 0 }, Encoder)
end

---A bounce is a step and its undoing, so quadrature needs no timer. A leads when turning clockwise.
---@param line 'a'|'b'
---@param contact boolean
---@param time number
---@param emit lcd.Emit
function Encoder:edge(line, contact, time, emit)
  local contacts = self.contacts
  if contacts[line] == contact then
    return
  end
  contacts[line] = contact
  local apart = contacts.a ~= contacts.b
  self.travel = self.travel + (apart == (line == 'a') and 1 or -1)
  if self.steps == 1 or not apart and (self.steps == 2 or not contacts.a) then
    if 2 * math.abs(self.travel) > self.steps - 1 then
      emit(self.travel > 0 and 'clockwise' or 'anticlockwise', time)
    end
    self.travel = 0
  end
end

---Takes up a line's level after edges were lost, which leaves the direction unknown.
---@param line 'a'|'b'
---@param contact boolean
function Encoder:resume(line, contact)
  if contact ~= self.contacts[line] then
    self.contacts[line], self.travel = contact, 0
  end
end

function Encoder.settle() end

return decoders
