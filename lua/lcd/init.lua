-- Drives KS0108 and ST7920 graphic modules, and HD44780 character ones. docs/api.md is the manual.
if _VERSION ~= 'Lua 5.4' then
  error(('lcd needs Lua 5.4, and this is %s: run your script with lua5.4'):format(_VERSION), 0)
end

local core = require('lcd.core')
local with_late_members = require('lcd.base.late')

-- Misuse is blamed on the nearest line outside this folder.
core.set_home(debug.getinfo(1, 'S').source:match('^(.*/)init%.lua$') or '=lcd')

-- A canvas knows no font and no file. These members come from higher up, when they are first used.
local TEXT = 'lcd.text.drawing'
local LATER = { text = TEXT, measure = TEXT, glyph = TEXT, font = TEXT, save = 'lcd.image.save' }

with_late_members(core.canvas, LATER)

---@class lcd
---@field anim lcd.anim The frame loop, timers and tweens.
---@field config lcd.config Config files.
---@field font lcd.font Built-in fonts and font files.
---@field image lcd.image Picture files and QR codes.
---@field modules lcd.modules The modules that are known.
---@field patterns lcd.patterns Inks that fill with a pattern.
---@field widgets lcd.widgets Bars, charts, menus and more.
local lcd = { version = '1.2.0' } -- the Makefile and the rockspec take it from here

---Opens a panel and blanks it. With no argument it follows the config file, and without one
---simulates a YM12864J. A module's name alone is simulated.
---@param config? string|lcd.Config
---@return lcd.AnyPanel
function lcd.open(config)
  local settings = require('lcd.config.settings').of(config)
  return require('lcd.panel.' .. settings.module.kind).open(settings)
end

---Opens the raw bus alone, and initialises nothing.
---@param config? string|lcd.Config
---@return lcd.AnyBus
function lcd.bus(config)
  return require('lcd.bus').open(require('lcd.config.settings').of(config))
end

---Makes a canvas: blank, or from page-major bytes.
---@param width number
---@param height number
---@param bytes? string
---@return lcd.Canvas
function lcd.canvas(width, height, bytes)
  return require('lcd.canvas').new(width, height, bytes)
end

---Makes a canvas from rows of text, where `#` is set, `.` is clear and `-` is transparent.
---@param art string|string[]
---@return lcd.Canvas
function lcd.art(art)
  return require('lcd.canvas.art').parse(art)
end

---Turns bytes into UTF-8. A byte-order mark tells their encoding; else `encoding` does, by any name
---that `iconv -l` lists; else they are UTF-8 where that is valid, and Windows-1252 where it is not.
---@param bytes string
---@param encoding? string
---@return string
function lcd.decode(bytes, encoding)
  return require('lcd.base.decoder').decode(bytes, encoding)
end

---Waits for some seconds. Inside a loop's task only that task waits, and the loop carries on.
---@param seconds number
function lcd.sleep(seconds)
  require('lcd.loop.task').sleep(seconds)
end

local PARTS = {
  anim = 'lcd.anim',
  config = 'lcd.config',
  font = 'lcd.font',
  image = 'lcd.image',
  modules = 'lcd.modules',
  patterns = 'lcd.canvas.patterns',
  widgets = 'lcd.widgets',
}

getmetatable(with_late_members(lcd, PARTS, true)).__tostring = function()
  return ('lcd %s, with libgpiod %s: try lcd.open()'):format(lcd.version, core.libgpiod)
end

return lcd
