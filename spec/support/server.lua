-- A server on a simulated module, for the specs: on a virtual clock, or on a free loopback port.
local Network = require('lcd.server.network')
local Server = require('lcd.server')
local lcd = require('lcd')

local support = {}

local Rig = {}
Rig.__index = Rig

local function new(module, options, clock, prepare)
  local config = { module = module or 'hd44780-20x4', view = 'none', sim = true }
  for key, value in pairs(options or {}) do
    config[key] = value
  end
  local self = { panel = lcd.open(config), log = {}, loop = lcd.anim.loop(nil, { clock = clock }) }
  self.clock, self.sim, config.sim = clock, self.panel.sim, self.panel.sim
  if prepare then
    prepare(self.panel)
  end
  self.server = Server.new(self.panel, self.loop, {
    config = config,
    open = function()
      self.panel = lcd.open(config)
      return self.panel
    end,
    log = function(format, ...)
      table.insert(self.log, format:format(...))
    end,
  })
  return setmetatable(self, Rig)
end

-- `sleeps` counts the times that the server slept.
function support.virtual(module, options)
  local now, self = 0, nil
  self = new(module, options, {
    now = function()
      return now
    end,
    wait = function(seconds)
      now, self.sleeps = now + seconds, self.sleeps + 1
      self.sim:advance(seconds)
    end,
  })
  self.sleeps = 0
  return self
end

-- `prepare` gets the panel before the server does.
function support.listening(module, prepare)
  local self = new(module, nil, nil, prepare)
  self.network = assert(Network.bind('127.0.0.1', 0))
  self.port = assert(self.network:start(self.loop, self.server.handlers))
  return self
end

function Rig:__close()
  local _ <close> = self.server
  local _ <close> = self.network
end

function Rig:run(seconds)
  self.loop:run(seconds or 0.005)
end

-- Runs to just after the start of a tick.
function Rig:at(tick)
  self:run(tick / 8 + 0.01 - self.loop:time())
end

-- Runs until a function returns something, and returns that.
function Rig:await(condition)
  local deadline = self.loop:time() + 20
  while true do
    local result = condition()
    if result then
      return result
    end
    assert(self.loop:time() < deadline, 'it never happened; the glass shows\n' .. self.sim:glass())
    self:run(0.003)
  end
end

-- The characters on the glass, without the blanks that end it and its rows.
function Rig:text()
  assert(not self.sim:broken())
  return (self.sim:glass():gsub(' +\n', '\n'):gsub('%s+$', ''))
end

function Rig:press(keys)
  for key in keys:gmatch('%S+') do
    self.server.hub:key(key)
    self:run()
  end
end

local Link = {}
Link.__index = Link

function Link:send(bytes)
  self.unread = self.unread .. (self.closed and '' or bytes)
end

function Link:close(reason)
  if not self.closed then
    self.closed = true
    self.rig.loop:after(0, function()
      self.rig.server.handlers.closed(self, reason)
    end)
  end
end

-- What the server has sent since the last call, with a | between lines.
function Link:heard()
  local unread = self.unread
  self.unread = ''
  return (unread:gsub('\n$', ''):gsub('\n', '|'))
end

function Link:write(bytes)
  self.rig.server.handlers.received(self, bytes)
end

-- Sends lines and lets the server draw. Returns the replies that came before that.
function Link:say(lines)
  self:heard()
  self:write(lines .. '\n')
  local replies = self:heard()
  self.rig:run()
  return replies
end

-- Sends lines that must all succeed.
function Link:must(lines)
  local replies = self:say(lines)
  assert(not replies:find('huh?', 1, true), replies)
  return self
end

-- Adds and sets widgets of screen `s`, each given as its id, its kind and its arguments.
function Link:widgets(...)
  for _, widget in ipairs { ... } do
    local id, frame, kind, arguments = widget:match('^(%w+)@?(%w*) (%w+) (.*)$')
    local place = frame ~= '' and '-in ' .. frame or ''
    self:must(('widget_add s %s %s %s\nwidget_set s %s %s'):format(id, kind, place, id, arguments))
  end
  return self
end

-- A connection that needs no socket.
function Rig:link()
  local link = setmetatable({ rig = self, unread = '', peer = 'here' }, Link)
  self.server.handlers.opened(link)
  return link
end

-- One that has said hello, and then these lines: by default, that add the screen `s`.
function Rig:client(lines)
  return self:link():must('hello\n' .. (lines or 'screen_add s'))
end

return support
