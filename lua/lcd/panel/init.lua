-- What every panel does, graphic or character.
local Backlight = require('lcd.panel.backlight')
local buses = require('lcd.bus.inner')
local clock = require('lcd.base.clock')
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local lights = require('lcd.bus.lights')
local pace = require('lcd.bus.pace')
local schema = require('lcd.base.schema')

---@class lcd.Panel
---@field width integer
---@field height integer
---@field rows integer Of text. On a graphic panel, in the 5x7 font.
---@field columns integer
---@field kind 'graphic'|'character'
---@field module lcd.Module
---@field bus lcd.AnyBus
---@field sim? lcd.Sim
---@field private _driver lcd.CoreDriver
---@field private _load fun(self: lcd.Panel) Hands the buffer to the driver.
---@field private _metrics fun(self: lcd.Panel): lcd.Metrics
---@field private _pack fun(self: lcd.Panel): string The picture, for the next program.
---@field private _unpack fun(self: lcd.Panel, packed: string) Raises, and changes nothing, if it is bad.
---@field private _keeper? lcd.Keeper
---@field private _backlight lcd.Backlight
---@field private _console? lcd.Console
---@field private _input? lcd.Input
---@field private _loop_clock? lcd.Clock
---@field private _heal? number
---@field private _healed number
---@field private _doubted? boolean The module may have lost power since its light was set.
---@field private _contrast? number Where it is not the usual one.
---@field private _flushes integer
---@field private _closed? boolean
local Panel = {}

---A panel whose kind is known only once it is open, so an editor offers the methods of both.
---@class lcd.AnyPanel: lcd.GraphicPanel, lcd.CharacterPanel
---@field fill fun(self, x: number, y: number, width: number, height: number, ink?: lcd.Ink|string) Fills a box. A character panel also takes a character.
---@field glyph fun(self, name: string, art?: lcd.GlyphArt, stand_in?: string): string Defines a glyph, or recalls it.
---@field get fun(self, x: number, y: number): any Whether a dot is set, or the character in a cell.

local BRIGHTEST = 255

local check_share = schema.number(0, 1)
local check_level = schema.where('true, false or a number from 0 to 1', function(level)
  return type(level) == 'boolean' or check_share(level)
end)

---Internal: raises unless `self` is an open panel.
---@param self any
---@return lcd.CoreDriver
function Panel._check(self)
  if type(self) ~= 'table' or not self._driver then
    errors.wrong_object('panel', self)
  elseif self._closed then
    errors.misuse('this panel is closed: open it again with lcd.open')
  end
  return self._driver
end

---@param self lcd.Panel
---@return number
local function now(self)
  return clock.now() + (self.sim and require('lcd.sim.inner').skipped(self.sim) or 0)
end

---Internal: seconds until a flush would heal the panel, if it ever would.
---@return number?
function Panel:_until_heal()
  return self._heal and self._healed + self._heal - now(self)
end

---@param self lcd.Panel
---@param picture_changed? boolean
local function save(self, picture_changed)
  if self._keeper then
    local picture = picture_changed and self:_pack() or nil
    self._keeper:save(self._backlight, self._contrast, self._driver:remember(), picture)
  end
end

---Internal: saves the state now and whenever it changes, so that a kill loses nothing.
function Panel:_keep()
  if not self._keeper then
    self._keeper =
      require('lcd.panel.keeping').new(buses.identity(self.bus), buses.settings(self.bus))
    save(self, true)
  end
end

---Sends what differs from the glass. With `heal`, it first repairs the panel when that is due.
function Panel:flush()
  local driver = Panel._check(self)
  if self._heal and self:_until_heal() <= 0 then
    self._healed, self._doubted = now(self), true
    driver:inspect()
  end
  self:_load()
  save(self, true) -- first, so that a failed or killed flush still ends as this picture
  local doubted = self._doubted
  self._doubted = true
  driver:show()
  if doubted then
    self._backlight:restore()
  end
  self._doubted = false
  save(self) -- the driver's memo may have changed
  self._flushes = self._flushes + 1
  buses.report(self.bus)
end

---Turns the display on or off at once. The picture is kept.
---@param on boolean
function Panel:display(on)
  local driver = Panel._check(self)
  driver:load_display(schema.argument('on', schema.boolean, on))
  driver:show()
  buses.report(self.bus)
end

---@param self lcd.Panel
---@param level number
---@param colour number[]
local function light(self, level, colour)
  self._backlight:set(level, colour)
  save(self)
  if controllers.of(self.module).dims then
    self._driver:load_brightness(math.ceil(level * BRIGHTEST))
    self._driver:show()
    buses.report(self.bus)
  end
end

---Sets the backlight at once: on, off, or a level from 0 to 1. Without PWM, any level above 0 is on.
---On an SSD1306 or SH1106 it is the brightness, and 0 turns the glass off.
---@param level? boolean|number
---@return number? level With no argument, the present level.
function Panel:backlight(level)
  Panel._check(self)
  if level == nil then
    return self._backlight.level
  end
  level = schema.argument('level', check_level, level)
  light(self, level == true and 1 or level or 0, self._backlight.colour)
  self._lightings = (self._lightings or 0) + 1
end

---Sets an RGB backlight's colour at once, each part from 0 to 1. A plain backlight ignores it.
---@param red? number
---@param green? number
---@param blue? number
---@return number? red, number? green, number? blue With no argument, the present colour.
function Panel:colour(red, green, blue)
  Panel._check(self)
  if red == nil and green == nil and blue == nil then
    return table.unpack(self._backlight.colour)
  end
  light(self, self._backlight.level, {
    schema.argument('red', check_share, red),
    schema.argument('green', check_share, green),
    schema.argument('blue', check_share, blue),
  })
end

---Sets an ST7032's contrast at once, from 0 to 1. Other panels ignore it.
---@param level? number
---@return number? level With no argument, the present level.
function Panel:contrast(level)
  local driver, controller = Panel._check(self), controllers.of(self.module)
  if level == nil then
    return self._contrast or controller.contrast and controller.contrast(self.module) or 0.5
  end
  self._contrast = schema.argument('level', check_share, level)
  save(self)
  if controller.contrast then
    driver:set_contrast(controllers.contrast_step(self.module, level))
    buses.report(self.bus)
  end
end

---Reads the glass back. Raises where the module cannot be read.
---@return boolean right
---@return string? difference
function Panel:verify()
  local driver = Panel._check(self)
  buses.demand_readable(self.bus)
  local difference = driver:verify()
  buses.report(self.bus)
  if difference then
    return false, difference
  end
  return true
end

---Restores the modes, the glyphs and the last flushed picture, from any state. Only an OLED on SPI
---blinks, since nothing tells whether it has lost power and needs its reset.
function Panel:repair()
  Panel._check(self)
  if controllers.of(self.module).needs_reset and buses.settings(self.bus).spi then
    buses.raw(self.bus):reset()
  end
  self:_mend()
end

---Internal: all of a repair that never blanks a healthy glass.
function Panel:_mend()
  Panel._check(self):repair()
  self._backlight:restore()
  buses.report(self.bus)
end

---@class lcd.PanelStats: lcd.Stats
---@field flushes integer
---@field repairs integer

---Counts since opening: cycles, writes, reads, kernel calls, seconds, flushes and repairs.
---@return lcd.PanelStats
function Panel:stats()
  local driver, stats = Panel._check(self), self.bus:stats()
  stats.flushes, stats.repairs = self._flushes, driver:repairs()
  return stats
end

---@param self lcd.Panel
---@return lcd.Console
local function console_of(self)
  self._console = self._console or require('lcd.text.console').new(self)
  return self._console
end

---Replaces a row of text, from 0, with a text that is cut to fit. A row is as high as its font.
---@param row integer
---@param text string|number|osdate
---@param options? lcd.RowOptions
function Panel:row(row, text, options)
  Panel._check(self)
  require('lcd.text.row')(self, 0, row, text, options)
end

---Sets where the next `print` or `write` starts.
---@param x? number
---@param y? number
---@return integer? x, integer? y With no arguments, where that is.
function Panel:locate(x, y)
  Panel._check(self)
  if x == nil and y == nil then
    return console_of(self):position(self:_metrics())
  end
  console_of(self):move(core.coordinate(x, 'x'), core.coordinate(y, 'y'))
end

---Writes strings and numbers as io.write does on a terminal, wrapping and scrolling, and flushes.
---@param ... string|number|osdate
function Panel:write(...)
  Panel._check(self)
  local parts = table.pack(...)
  for index = 1, parts.n do
    schema.argument('text', schema.text, parts[index])
  end
  console_of(self):write(table.concat(parts), self:_metrics())
  self:flush()
end

---Prints as Lua's print does on a terminal, wrapping and scrolling, and flushes.
---@param ... any
function Panel:print(...)
  Panel._check(self)
  local parts = table.pack(...)
  for index = 1, parts.n do
    parts[index] = tostring(parts[index])
  end
  console_of(self):write(table.concat(parts, '\t') .. '\n', self:_metrics())
  self:flush()
end

---The buttons and encoder that the config names; in the simulator, the keyboard.
---@return lcd.Input
function Panel:input()
  Panel._check(self)
  if not self._input or require('lcd.input').is_closed(self._input) then
    self._input = require('lcd.input').open(self.bus, self, self._loop_clock)
  end
  return self._input
end

---Switches one of the config's outputs, or tells whether it is on. With seconds, the panel's loop
---switches it back. The first call takes all their lines, and closing the panel switches them off.
---@param name string
---@param on? boolean
---@param seconds? number
---@return boolean? on With a name alone.
function Panel:output(name, on, seconds)
  Panel._check(self)
  schema.argument('name', schema.string, name)
  if on ~= nil or seconds ~= nil then
    schema.argument('on', schema.boolean, on)
    seconds = seconds and schema.argument('seconds', schema.number(0, 1e9), seconds)
  end
  self._outputs = self._outputs
    or require('lcd.panel.outputs').open(
      buses.settings(self.bus),
      self.sim,
      self._loop_clock or clock
    )
  if on == nil then
    return self._outputs:get(name)
  end
  self._outputs:set(name, on, seconds)
end

---Internal: lets go of everything, and sends nothing more.
function Panel:_release()
  self._closed, self[core.DOTS] = true, false
  if self._outputs then
    self._outputs:close()
  end
  if self._input then
    self._input:close()
  end
  self._backlight:close()
  self.bus:close()
end

---Flushes, and releases the lines even if that fails. The picture stays on the glass.
function Panel:close()
  if type(self) == 'table' and self._closed then
    return
  end
  Panel._check(self)
  local ok, problem = true, nil
  if not buses.is_closed(self.bus) then
    self._heal = nil
    ok, problem = pcall(self.flush, self)
  end
  self:_release()
  if not ok then
    error(problem, 0)
  end
end

---@param self lcd.Panel
---@param pending any The error that is ending the block, which matters more than one of ours.
local function leave_scope(self, pending)
  if pending == nil then
    self:close()
  else
    pcall(self.close, self)
  end
end

---@param self lcd.Panel
---@return string
local function describe(self)
  return ('%dx%d %s panel: %s'):format(self.width, self.height, self.kind, buses.summary(self.bus))
end

---Internal: the metatable for a kind of panel, whose methods gain those of every panel.
---@param methods table
---@return table
function Panel._class(methods)
  for name, method in pairs(Panel) do
    methods[name] = rawget(methods, name) or method
  end
  return {
    __name = 'lcd.Panel',
    __index = methods,
    __close = leave_scope,
    __gc = function(self)
      pcall(self.close, self)
    end,
    __tostring = describe,
  }
end

---@param self lcd.Panel
---@param settings lcd.Settings
---@param methods table
local function initialise(self, settings, methods)
  local bus, raw = self.bus, buses.raw(self.bus)
  self._backlight = Backlight.open(bus)
  local module, controller = settings.module, controllers.of(settings.module)
  local blank = not settings.keep and controller.blank
  local in_step = bus.readable or blank -- otherwise the driver is the first to speak
  -- Read again now that the module is ours, in case another program has only just let go.
  local kept = settings.keep
    and require('lcd.panel.keeping').read(buses.identity(bus), settings, true)
  local level = kept and kept.level or settings.backlight.level or 1
  if not settings.keep or controller.needs_reset and not kept then
    raw:reset()
  end
  if in_step then
    raw:synchronise()
  end
  if bus.readable and not controller.never_busy then
    for chip = 1, bus.module.chips do
      bus:wait()
      raw:await(chip)
    end
    pace.follow(raw, settings)
  end
  if blank then
    bus:write(0, blank(module, bus.bits))
  end
  local places = controller.places and controller.places(module)
    or controller.first_column and controller.first_column(module)
  self._driver = core.driver(raw, module.width, module.height, places, in_step, blank)
  self._driver:load_brightness(math.ceil(level * BRIGHTEST))
  if kept and pcall(methods._unpack, self, kept.picture) then
    self._driver:resume(kept.memo)
  end
  if not settings.drawn_at_once then
    methods._load(self)
    self._driver:show()
  end
  self._healed, self._contrast = now(self), kept and kept.contrast or settings.contrast
  if controller.contrast then
    self._driver:set_contrast(controllers.contrast_step(module, self._contrast))
  end
  self._backlight:set(level, kept and kept.colour or lights.WHITE)
end

---Internal: opens the bus, and makes `self` a panel on it.
---@param self table
---@param class table
---@param settings lcd.Settings
---@return any
function Panel._open(self, class, settings)
  self.bus = require('lcd.bus').open(settings, settings.keep and function(identity)
    return require('lcd.panel.keeping').read(identity, settings)
  end or nil)
  self.kind, self.module, self.sim = settings.module.kind, settings.module, self.bus.sim
  buses.keep_alive(self.bus, self)
  self._heal, self._flushes = settings.heal, 0
  local screen = self.sim and require('lcd.sim.inner').screen(self.sim)
  if screen then
    screen.paused = true -- nobody wants to see the noise that it powers up with
  end
  local ok, problem = pcall(initialise, self, settings, class.__index)
  if not ok then
    if self._backlight then
      self._backlight:close()
    end
    self.bus:close()
    error(problem, 0)
  end
  if screen then
    screen.paused = false
    screen:refresh()
  end
  -- Finalisers run newest first, so a forgotten panel is flushed before its bus closes.
  require('lcd.panel.open').add(setmetatable(self, class))
  if settings.keep then
    self:_keep()
  end
  return self
end

return Panel
