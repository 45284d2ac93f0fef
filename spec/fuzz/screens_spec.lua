local fuzz = require('spec.support.fuzz')
local help = require('spec.support.help')
local lcd = require('lcd')

local KEYS =
  { 'up', 'down', 'down', 'left', 'right', 'enter', 'enter', 'enter', 'back', 'clockwise' }
local PAUSES = { 0, 0, 0, 0.01, 0.1, 0.3, 1, 7 }
local DWELL, IDLE = 4, 5

-- An appliance that is worked at random, and all that it must remember to judge itself.
local World = {}
World.__index = World

function World:must_show_yes(question)
  local glass = self.panel.sim:glass()
  assert(glass:find(question, 1, true) and glass:find('>Yes'), question .. ' ran under\n' .. glass)
  self.tally.yes = self.tally.yes + 1
end

local function dawdle()
  if math.random(4) == 1 and coroutine.isyieldable() then
    lcd.sleep(fuzz.pick(PAUSES))
  end
end

function World:item(depth)
  self.made = self.made + 1
  local question = ('Do %d?'):format(self.made)
  local item = fuzz.pick {
    { confirm = question },
    { confirm = question, value = false },
    { confirm = question, value = 1, min = 0, max = 3 },
    { choices = { 'a', 'b' } },
    { characters = 'ab', max = 2 },
    { items = {} },
  }
  item.label = 'Row ' .. self.made
  if item.items then
    item.items[1] = depth < 2 and self:item(depth + 1) or nil
  end
  function item.action(value)
    if item.confirm then
      self:must_show_yes(question)
    end
    assert(type(value) ~= 'number' or value <= item.max, 'a value is beyond its limit')
    dawdle()
  end
  return item
end

function World:press(key, seconds)
  self.presses = self.presses + 1
  self.panel:input():press(key, seconds)
end

local MOVES = {}

function MOVES.tap(self)
  for _ = 1, math.random(4) do
    self:press(fuzz.pick(KEYS))
  end
end

function MOVES.say_yes(self)
  self:press('down')
  self:press('enter')
end

function MOVES.hold(self)
  self:press(fuzz.pick(KEYS), fuzz.pick(PAUSES))
end

function MOVES.numbered_key(self)
  self.numbered = self.numbered + 1
  self:press('key ' .. self.numbered)
end

function MOVES.notice(self)
  self.screens:notice('Notice', fuzz.pick(PAUSES))
end

function MOVES.alert(self)
  local task = self.screens:alert('Alert ' .. math.random(3))
  self.loop:after(fuzz.pick(PAUSES), function()
    task:cancel()
  end)
end

function MOVES.push(self)
  self.screens:push(fuzz.pick { self.menus[2], function() end }, fuzz.pick { 0.2, 3, 20 })
end

function MOVES.pop(self)
  self.screens:pop()
end

function MOVES.ask(self)
  local index, presses = #self.answers + 1, self.presses
  local question = ('Ask %d?'):format(index)
  self.answers[index] = 0
  self.screens:ask(question, function(yes)
    self.answers[index] = self.answers[index] + 1
    if yes then
      self:must_show_yes(question)
      assert(self.presses >= presses + 2, 'an earlier key helped to answer ' .. question)
    end
    dawdle()
    self.panel:display(true) -- which fails in an outage
  end)
end

function MOVES.change_menu(self)
  local menu = fuzz.pick(self.menus)
  local list, choice = (menu.path[1] or menu).items, math.random(4)
  local item = list[math.random(#list + 1)]
  if choice == 1 or not item then
    table.insert(list, math.random(#list + 1), self:item(1))
  elseif choice == 2 then
    table.remove(list, math.random(#list))
  elseif choice == 3 then
    item.max = item.max and math.random(3)
  else
    pcall(menu.open, menu, item) -- its submenu may have been removed
  end
end

function MOVES.outage(self)
  self.panel.sim:fault(math.random(3) == 1 and 'io' or 'none')
end

local NAMES = require('lcd.base.errors').sorted_keys(MOVES)

function World.new(panel, tally)
  local self = { panel = panel, tally = tally, answers = {}, heard = {} }
  self.made, self.presses, self.numbered = 0, 0, 0
  setmetatable(self, World)
  self.loop = lcd.anim.loop(panel, { clock = help.clock(), on_failure = function() end })
  self.has_alerts = math.random(2) == 1
  self.menus = {}
  for index = 1, 2 do
    self.menus[index] = lcd.widgets.menu { self:item(1), self:item(1), self:item(1) }
  end
  self.options = { dim = 0 }
  self.options.idle = math.random(3) > 1 and IDLE or nil
  self.options.dwell = math.random(3) == 1 and DWELL or nil
  self.screens = self.loop:screens({ self.menus[1], function() end }, self.options)
  self.loop:on_key(function(key)
    self.heard[#self.heard + 1] = tonumber(key:match('%d+'))
  end)
  if math.random(2) == 1 then
    self.loop:on_hold('enter', 0.5, function()
      MOVES.notice(self)
    end)
  end
  return self
end

-- Each move is made by a timer, or between two runs.
function World:play()
  local move = MOVES[fuzz.pick(NAMES)]
  if move == MOVES.alert and not self.has_alerts then
    return
  end
  if math.random(2) == 1 then
    self.loop:after(fuzz.pick { 0, 0.01, 0.1 }, function()
      move(self)
    end)
  else
    local ok, problem = pcall(move, self)
    assert(ok or problem.code == 'io', problem)
  end
  if math.random(3) > 1 then
    self.loop:run(fuzz.pick(PAUSES))
  end
end

function World:judge()
  self.loop:run(1)
  self.panel.sim:fault('none')
  self.loop:run(600)
  for _ = 1, self.options.idle and 0 or #self.answers do
    self.screens:pop()
  end
  self.loop:run(60)
  for index, count in ipairs(self.answers) do
    assert.equal(1, count, 'answers to question ' .. index)
  end
  for index = 2, #self.heard do
    assert(self.heard[index] > self.heard[index - 1], 'a key came twice, or out of order')
  end
  if self.options.idle then
    assert.is_false(self.menus[1].editing)
  elseif not self.has_alerts then -- no key was spent on waking or on an alert
    assert.equal(self.numbered, #self.heard)
  end
  assert.equal(self.options.idle and 0 or 1, self.panel.sim:backlight())
  local frames = self.loop.frames
  self.loop:run(10 * DWELL)
  assert.equal(self.options.dwell and 10 or 0, self.loop.frames - frames)
  assert(self.options.dwell or not self.loop:step(), 'a timer is left over')
end

describe('screens under random keys, changes and outages', function()
  it('act only on a Yes that was seen, answer once, and hear keys in order', function()
    local tally = { yes = 0 }
    fuzz.rounds(100, function()
      local panel <close> = help.open('2004', { i2c = { address = 0x27 } })
      local world = World.new(panel, tally)
      for _ = 1, 80 do
        world:play()
      end
      world:judge()
    end)
    assert(tally.yes > 20, 'too few questions were answered with yes to prove anything')
  end)
end)
