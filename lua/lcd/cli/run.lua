-- Internal: lcd run.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local panels = require('lcd.panel.inner')
local setup = require('lcd.cli.setup')

local commands = {}

---Makes lcd.open() and the globals `panel` and `bus` follow the command's options.
---@param options table
---@param opened lcd.Panel[] Is filled with what the script opens.
local function prepare_globals(options, opened)
  local open, load = lcd.open, lcd.config.load
  local own
  function lcd.open(config)
    if config == nil and own and not panels.is_closed(own) then
      return own
    end
    -- A service may open a module for each update, for months. A simulator is shown at the end.
    if opened[1] and panels.is_closed(opened[#opened]) and not opened[#opened].sim then
      opened[#opened] = nil
    end
    opened[#opened + 1] = setup.leaving_state(open(config or (setup.config(options))))
    own = config == nil and opened[#opened] or own
    return opened[#opened]
  end
  function lcd.config.load(path)
    return load(path or options.config)
  end
  rawset(_G, 'lcd', lcd)
  setmetatable(_G, {
    __index = function(_, name)
      if name == 'panel' or name == 'bus' then
        local panel = own or lcd.open()
        return name == 'bus' and panel.bus or panel
      end
    end,
  })
end

---Lets `require` find the files beside a script, whatever the working folder is. They come last, so
---they hide no other module. `package.path` could not hold a folder with `;` or `?` in its name.
---@param script string Its path.
local function search_beside(script)
  local folder = core.store.real_path(script):match('^.*/') or './'
  table.insert(package.searchers, function(name)
    local stem = folder .. name:gsub('%.', '/')
    for _, path in ipairs { stem .. '.lua', stem .. '/init.lua' } do
      if files.exists(path) then
        local chunk, problem = loadfile(path, 't')
        return chunk or errors.fail('file', '%s', problem), path
      end
    end
    return ("no file '%s.lua'"):format(stem)
  end)
end

---@param invocation lcd.Invocation
function commands.run(invocation)
  local code, opened = invocation.options.e, {}
  local script, problem
  if code then
    table.insert(invocation.words, 1, '-e')
    script, problem = load(code, '=-e', 't')
  else
    local path = invocation.words[1]
      or output.misuse('usage: lcd run SCRIPT [ARGS...], or lcd run -e CODE')
    script, problem = loadfile(path, 't')
    search_beside(path)
  end
  if not script then
    errors.fail('file', '%s', problem)
  end
  prepare_globals(invocation.options, opened)
  rawset(_G, 'arg', table.move(invocation.words, 1, #invocation.words, 0, {}))
  script(table.unpack(invocation.words, 2))
  for _, panel in ipairs(opened) do
    panel:close()
    if
      panel.sim
      and not core.terminal(1)
      and not require('lcd.bus.inner').settings(panel.bus).view
    then
      require('lcd.sim.terminal').print(panel.sim)
    end
  end
end

return commands
