-- Internal: LCDproc's protocol 0.3: from a client's bytes to its commands, with LCDd's replies.
local limits = require('lcd.server.limits')
local split = require('lcd.server.protocol.words').split

---@class lcd.server.Command
---@field run fun(hub: lcd.server.Hub, client: lcd.server.Client, ...: string): string|false|nil
---It returns a refusal, nothing for success, or false if it has replied itself.
---@field least? integer Arguments.
---@field most? integer
---@field usage? string
---@field before_hello? boolean
---@field needs_name? boolean

local protocol = {}

---@type table<string, lcd.server.Command>
local COMMANDS = {}
for _, part in ipairs { 'session', 'screens', 'widgets', 'menus' } do
  for name, command in pairs(require('lcd.server.protocol.' .. part)) do
    COMMANDS[name] = command
  end
end

---@param hub lcd.server.Hub
---@param client lcd.server.Client
---@param name? string
---@param ... string
---@return string|false|nil
local function run(hub, client, name, ...)
  local command, count = COMMANDS[name], select('#', ...)
  if not command then
    return ('Invalid command "%.40s"'):format(name or '')
  elseif not (client.greeted or command.before_hello) then
    return ('Function returned error "%s"'):format(name)
  elseif command.needs_name and not client.name then
    return 'You need to give your client a name first'
  elseif count < (command.least or 0) or count > (command.most or count) then
    return ('Usage: %s %s'):format(name, command.usage)
  end
  return command.run(hub, client, ...)
end

---A web page can have a browser send commands inside a request, or inside a handshake of TLS or
---WebRTC, which start with control bytes.
---@param client lcd.server.Client
---@param line string
---@return string? reason
local function objection(client, line)
  if #line > limits.line then
    return ('it sent a line of over %d bytes'):format(limits.line)
  elseif line:find(client.greeted and '^%u+ [^ ]+ HTTP/%d' or '^[^ ]+ [^ ]+ HTTP/%d') then
    return 'it speaks HTTP'
  elseif not client.greeted and line:find('[\1-\8\11-\31]') then
    return 'it speaks another protocol'
  end
end

---@param hub lcd.server.Hub
---@param client lcd.server.Client
---@param line string
local function obey(hub, client, line)
  local reason = objection(client, line)
  if reason then
    return client.link:close(reason)
  end
  local list = split(line)
  local outcome = not list and 'Could not parse command' or run(hub, client, table.unpack(list))
  if outcome then
    client:refuse('%s', outcome)
  elseif outcome == nil then
    client:say('success')
  end
end

---Obeys each line that these bytes finish, and keeps the rest.
---@param hub lcd.server.Hub
---@param client lcd.server.Client
---@param bytes string
function protocol.receive(hub, client, bytes)
  local at = 1
  while not client.link.closed do
    local stop = bytes:match('^[^\n\r\0]*()', at)
    local line = client.unfinished .. bytes:sub(at, stop - 1)
    if stop > #bytes and #line <= limits.line then
      client.unfinished = line
      return
    end
    client.unfinished, at = '', stop + 1
    if line ~= '' then
      obey(hub, client, line)
    end
  end
end

return protocol
