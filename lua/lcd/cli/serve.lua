-- Internal: lcd serve.
local Network = require('lcd.server.network')
local Server = require('lcd.server')
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local setup = require('lcd.cli.setup')

local commands = {}

local USUAL_ADDRESS, USUAL_PORT, LAST_PORT = '127.0.0.1', '13666', 65535
-- By LuaSocket's words for what went wrong: the code, and what to do.
local FAILURES = {
  ['address already in use'] = {
    'in_use',
    'stop the LCDd or lcd serve that has it, or choose another with --port',
  },
  ['permission denied'] = { 'permission', 'choose a --port from 1024' },
}
local OTHER_FAILURE = { 'io', '--bind takes an address of this machine' }

---@param address string
---@param port integer
---@param problem string
local function fail_to_listen(address, port, problem)
  local code, advice = table.unpack(FAILURES[problem] or OTHER_FAILURE)
  errors.fail(code, 'cannot listen on %s port %d (%s): %s', address, port, problem, advice)
end

---@param word string
---@return integer
local function port_named(word)
  local port = word:find('^%d+$') and tonumber(word)
  if not port or port > LAST_PORT then
    output.misuse('--port must be a number from 0 to %d, not %s', LAST_PORT, errors.show(word))
  end
  return port
end

---@param word? string
---@return lcd.server.Size?
local function size_named(word)
  local columns, rows = (word or ''):lower():match('^([1-9]%d?)x([1-9]%d?)$')
  if word and not columns then
    output.misuse('--size must be columns by rows, such as 20x4, not %s', errors.show(word))
  end
  return columns and { columns = tonumber(columns), rows = tonumber(rows) }
end

---@param invocation lcd.Invocation
function commands.serve(invocation)
  require('lcd.core').stopping.outlive_readers()
  local size = size_named(invocation.options.size)
  local address = invocation.options.bind or USUAL_ADDRESS
  local port = port_named(invocation.options.port or USUAL_PORT)
  if not pcall(require, 'socket') then
    errors.fail('not_built', 'lcd serve needs LuaSocket: install lua-socket')
  end
  -- The port comes first, so that a second server leaves the panel alone.
  local network <close>, refusal = Network.bind(address, port)
  if not network then
    fail_to_listen(address, port, refusal)
  end
  local config, settings = setup.config(invocation.options)
  local loop = lcd.anim.loop()
  local server <close> = Server.new(setup.open(lcd.open, config), loop, {
    config = settings,
    size = size,
    log = output.note,
    open = function()
      config.wait = 0 -- the clients must not wait too
      return setup.open(lcd.open, config)
    end,
  })
  local grid = server.hub.surface
  if size and (grid.columns < size.columns or grid.rows < size.rows) then
    local problem = '--size does not fit the glass: try %dx%d'
    output.misuse(problem, grid.columns, grid.rows)
  end
  local listening, problem = network:start(loop, server.handlers)
  if not listening then
    fail_to_listen(address, port, problem)
  end
  output.note('listening on %s port %d', address, listening)
  loop:run()
end

return commands
