-- Internal: a view that records a GIF. A frame is written when the next one tells its length.
local clock = require('lcd.base.clock')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local optional = require('lcd.base.optional')
local photo = require('lcd.sim.photo')

---@class lcd.Film: lcd.View
---@field sim lcd.Sim
---@field path string
---@field writer table
---@field written string[] The rows that the file shows so far.
---@field waiting? string[]
---@field palette? string Of `waiting`.
---@field since integer When `waiting` appeared, in hundredths of a second.
local Film = {}
Film.__index = Film

-- Browsers slow down any frame that is shorter than this.
local SHORTEST_FRAME, LONGEST_FRAME = 2, 65535

---@param sim lcd.Sim
---@param path string
---@return lcd.Film
function Film.start(sim, path)
  if files.extension(path) ~= 'gif' then
    errors.misuse('%s must end in .gif', errors.show(path))
  end
  local rows, palette = photo.rows(sim.module, sim:dots()), photo.palette(sim.module, { level = 1 })
  local create = optional.load('gif').create
  local writer = errors.naming(path, create, path, #rows[1], #rows, table.concat(rows), palette)
  return setmetatable({ sim = sim, path = path, writer = writer, written = {}, since = 0 }, Film)
end

---@return integer
function Film:now()
  return math.floor((clock.now() + self.sim._skipped) * 100 + 0.5)
end

---Writes only the rows from the first to the last that changed.
---@param delay integer
function Film:write_waiting(delay)
  local rows, first, last = self.waiting, 1, #self.waiting
  while first < last and rows[first] == self.written[first] do
    first = first + 1
  end
  while last > first and rows[last] == self.written[last] do
    last = last - 1
  end
  local pixels, palette = table.concat(rows, '', first, last), self.palette
  delay = math.min(math.max(delay, SHORTEST_FRAME), LONGEST_FRAME)
  errors.naming(self.path, function()
    self.writer:add(#rows[1], last - first + 1, pixels, palette, first - 1, delay)
  end)
  self.written = rows
end

---The light's colour shows, and not its level.
---@param dots lcd.Canvas
---@param light lcd.Light
function Film:show(dots, light)
  local now = self:now()
  if not self.waiting or now - self.since >= SHORTEST_FRAME then
    if self.waiting then
      self:write_waiting(now - self.since)
    end
    self.since = now
  end
  local palette = photo.palette(self.sim.module, { level = 1, tint = light.tint })
  self.written = palette == self.palette and self.written or {}
  self.waiting, self.palette = photo.rows(self.sim.module, dots), palette
end

function Film:close()
  local writer <close> = self.writer
  if self.waiting then
    self:write_waiting(self:now() - self.since)
  end
  errors.naming(self.path, writer.close, writer)
end

return Film
