local core = require('lcd.core')
local fuzz = require('spec.support.fuzz')
local help = require('spec.support.help')
local lcd = require('lcd')

-- These would touch files, devices or the terminal, or wait.
local OFF_LIMITS = {}
for name in
  ([[
  save record trace walk input chip i2c_answers watch create glob keyboard interrupt wait set_home
]]):gmatch('%S+')
do
  OFF_LIMITS[name] = true
end

-- stylua: ignore
local VALUES = table.pack(
  nil, true, false, 0, 1, 1, 2, 3, 7, 8, 64, -1, -70, 255, 1000, 0.5, -0.5, 2 ^ 31, -2 ^ 31, 1e300, -1e300,
  math.maxinteger, math.mininteger, math.huge, -math.huge, 0 / 0,
  '', 'x', 'é\n\t漢', '\xFF\0', 'invert', 'xor', 'rw', 'pulse', 'left', '#. .#', ('y'):rep(64), 'small',
  {}, { 1, 2, 30, 4, 5, 60 }, { 0 / 0 }, { width = 9, height = 1e18, ellipsis = true, align = 'right' },
  { scale = 3, bold = true, valign = 'bottom' }, { min = 0, max = 0 }, { chips = 2 }, io.stdout, type
)

local function methods_of(object)
  local names, class = {}, debug.getmetatable(object)
  local source = class and type(class.__index) == 'table' and class.__index or object
  while type(source) == 'table' do
    for name, method in pairs(source) do
      local allowed = type(method) == 'function' and not OFF_LIMITS[name] and name:find('^%a')
      names[#names + 1] = allowed and name or nil
    end
    source = (getmetatable(source) or {}).__index
  end
  table.sort(names)
  return names
end

local function call_at_random(subjects, objects, judge)
  for _ = 1, 300 do
    local subject = fuzz.pick(subjects)
    local name = fuzz.pick(methods_of(subject))
    local arguments = { n = math.random(0, 8) }
    for index = 1, arguments.n do
      arguments[index] = fuzz.pick(math.random(7) == 1 and objects or VALUES)
    end
    if math.random(20) > 1 then
      arguments[1] = (subject == core or subject == lcd.widgets) and fuzz.pick(objects) or subject
    end
    if name ~= 'close' or math.random(8) == 1 then
      judge(name, pcall(subject[name], table.unpack(arguments, 1, arguments.n)))
    end
  end
end

local function open_panels()
  local graphic = help.open(fuzz.pick { 'FB', 'ks0108-192x64' }, { rotate = fuzz.pick { 0, 90 } })
  return graphic, help.open('hd44780-20x4', fuzz.pick { {}, { i2c = {} } })
end

describe('random calls', function()
  it('of the API succeed, or raise an error that is meant', function()
    fuzz.rounds(40, function()
      local graphic, character = open_panels()
      local canvases = { graphic, character, lcd.canvas(9, 9), lcd.canvas(0, 0), lcd.art('#-') }
      local subjects = {
        graphic.bus,
        character.bus,
        graphic.sim,
        lcd.widgets,
        lcd.font.builtin('small'),
        table.unpack(canvases),
      }
      call_at_random(subjects, canvases, function(name, ok, problem)
        local slipped = type(problem) == 'string' and problem:find('lua/lcd/')
        assert(ok or not slipped, name .. ': ' .. tostring(problem))
      end)
    end)
  end)

  it('of the C core leave the process standing', function()
    fuzz.rounds(40, function()
      local graphic, character = open_panels()
      local handles = {
        graphic._driver,
        character._driver,
        graphic.bus._raw,
        character.bus._raw,
        graphic.sim._model,
        core.glyphs(),
      }
      local objects = {
        graphic,
        lcd.canvas(9, 9),
        { [core.DOTS] = io.stdout },
        { [core.DOTS] = core.DOTS },
        table.unpack(handles),
      }
      call_at_random(
        { core, core.canvas, table.unpack(handles) },
        objects,
        function(name, ok, problem)
          assert(ok or problem ~= nil, name)
        end
      )
      collectgarbage()
    end)
  end)
end)
