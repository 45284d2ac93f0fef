-- What the specs share. Tags: #optional needs an optional library, and #process runs a program.
local assert = require('luassert')
local lcd = require('lcd')

local help = {}

help.EIGHT_BITS, help.FOUR_BITS = { 0, 1, 2, 3, 4, 5, 6, 7 }, { 4, 5, 6, 7 }

function help.with(base, changes)
  local copy = {}
  for _, source in ipairs { base, changes } do
    for key, value in pairs(source) do
      copy[key] = value
    end
  end
  return copy
end

-- Pins for a graphic module, or with `db`, for a character one. R/W is left out unless given.
function help.pins(changes)
  local control = changes and changes.db and {}
    or { cs1 = 10, cs2 = 11, rst = 15, db = help.EIGHT_BITS }
  return help.with(help.with({ rs = 8, e = 13, backlight = 16 }, control), changes)
end

function help.config(module, options)
  return help.with({ module = module, view = 'none', sim = true }, options)
end

function help.open(module, options)
  return lcd.open(help.config(module, options))
end

function help.bus(module, options)
  return lcd.bus(help.config(module, options))
end

function help.noise(count, seed)
  local state = seed * 7919 + 1
  return (
    ('.'):rep(count):gsub('.', function()
      state = state * 6364136223846793005 + 1442695040888963407
      return string.char(state >> 56)
    end)
  )
end

function help.noisy(width, height, seed)
  return lcd.canvas(width, height, help.noise(width * ((height + 7) // 8), seed))
end

function help.paint(panel, seed)
  panel:blit(help.noisy(panel.width, panel.height, seed), 0, 0)
end

-- A different character in every cell, as far as the ROMs have letters in common.
function help.letter(panel, offset)
  local letters, rows =
    ('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz+'):rep(4), {}
  for y = 0, panel.height - 1 do
    rows[y + 1] = letters:sub(offset + y * panel.width, offset + (y + 1) * panel.width - 1)
    panel:text(0, y, rows[y + 1])
  end
  return table.concat(rows, '\n')
end

-- The glass of a character panel, without the spaces that end its rows.
function help.text_on(panel)
  return (panel.sim:glass():gsub(' +\n', '\n'):gsub('%s+$', ''))
end

-- The glass shows this text, or by default a graphic panel's canvas, and no rule was broken.
function help.shows(panel, text)
  if text then
    assert.equal(text, help.text_on(panel))
  else
    assert.equal(panel:art(), panel.sim:glass())
  end
  assert.is_nil(panel.sim:broken())
end

-- The simulator's counts for one flush, with its time in `us`.
function help.flush(panel)
  panel.sim:advance(0.02)
  panel.sim:zero()
  local start = panel.sim:now()
  panel:flush()
  assert.is_nil(panel.sim:broken())
  return help.with(panel.sim:counts(), { us = (panel.sim:now() - start) * 1e6 })
end

-- A clock for a loop, on which waiting takes no time.
function help.clock()
  local now = 0
  return {
    now = function()
      return now
    end,
    wait = function(seconds)
      now = now + seconds
    end,
  }
end

function help.looks(canvas, art)
  assert.equal('\n' .. lcd.art(art):art(), '\n' .. canvas:art())
end

function help.dots_in(canvas)
  return select(2, canvas:art():gsub('#', ''))
end

function help.at_most(limit, figure)
  assert(figure <= limit, ('%s is more than %s'):format(figure, limit))
end

function help.raises(words, action, ...)
  local ok, problem = pcall(action, ...)
  assert(not ok, 'no error was raised')
  assert.matches(words, tostring(problem), 1, true)
  return problem
end

-- The bytes that `action` allocates once it has warmed up.
function help.allocated(action)
  action()
  collectgarbage()
  collectgarbage('stop')
  action()
  local before = collectgarbage('count')
  for _ = 1, 20 do
    action()
  end
  local grown = collectgarbage('count') - before
  collectgarbage('restart')
  return grown * 1024
end

function help.read(path)
  local file <close> = assert(io.open(path, 'rb'))
  return file:read('a')
end

-- Returns the exit status and all that was said.
function help.shell(command)
  local pipe = io.popen('exec 2>&1; ' .. command)
  local said = pipe:read('a')
  return select(3, pipe:close()), said
end

local function pending(what)
  help.pending(what .. ' is not installed: `make deps test` gets it')
end

-- For programs that are not ours, which the sanitizers are not to judge. If the program is missing,
-- the spec is pending.
function help.foreign(command)
  local status, said = help.shell('unset LD_PRELOAD; ' .. command)
  if status == 127 and said:find('not found') then
    pending(command:match('%S+'))
  end
  return status, said
end

-- Returns a file's path, or a Lua module. If it is missing, the spec is pending.
function help.needs(name)
  local found, module = pcall(require, not name:find('/') and name)
  return found and module or require('lfs').attributes(name) and name or pending(name)
end

local Folder = {}
Folder.__index = Folder

function Folder:file(name, bytes)
  local path = self.path .. '/' .. name
  if bytes then
    io.open(path, 'wb'):write(bytes):close()
  end
  return path
end

-- Runs a command here, where no config of the user's can be found.
function Folder:run(command)
  if require('lfs').attributes('/etc/lcd.conf') then
    command = 'mkdir -p .config/lcd; touch .config/lcd/lcd.conf; ' .. command
  end
  return help.shell(
    ('cd %s; unset LCD_CONFIG; export HOME=$PWD LCD_STATE_DIR=$PWD XDG_CONFIG_HOME=; %s'):format(
      self.path,
      command
    )
  )
end

function Folder:__close()
  help.foreign('rm -r ' .. self.path)
end

function help.folder()
  local path = os.tmpname()
  os.remove(path)
  assert(require('lfs').mkdir(path))
  return setmetatable({ path = path }, Folder)
end

return help
