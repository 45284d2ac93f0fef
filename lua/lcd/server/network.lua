-- Internal: the listening socket and the connections, none of which can make another wait.
local limits = require('lcd.server.limits')
local lists = require('lcd.server.lists')

---@class lcd.server.Handlers
---@field opened fun(link: lcd.server.Link)
---@field received fun(link: lcd.server.Link, bytes: string)
---@field closed fun(link: lcd.server.Link, reason?: string)
---@field is_known fun(link: lcd.server.Link): boolean Whether it has shown itself to be a client.

---@class lcd.server.Connection: lcd.server.Link
---@field peer string
---@field private _network lcd.server.Network
---@field private _socket table
---@field private _queue string[]
---@field private _unsent integer
---@field private _reason? string
---@field private _writer? lcd.Task
---@field private _reading? boolean
local Connection = {}
Connection.__index = Connection

---@class lcd.server.Network
---@field private _listener table
---@field private _loop lcd.Loop
---@field private _handlers lcd.server.Handlers
---@field private _connections lcd.server.Connection[] Oldest first.
local Network = {}
Network.__index = Network

local CHUNK = 4096 -- bytes that one client is heard for before the others have a turn
local BACKLOG, ACCEPT_PAUSE, SPARE_DESCRIPTORS = 256, 0.5, 4

---Sends what the kernel will take.
---@param self lcd.server.Connection
---@return boolean open
local function push(self)
  local bytes = table.concat(self._queue)
  local sent, problem, partly = self._socket:send(bytes)
  bytes = bytes:sub((sent or partly) // 1 + 1)
  self._queue, self._unsent = { bytes ~= '' and bytes or nil }, #bytes
  return sent ~= nil or problem == 'timeout'
end

---@param self lcd.server.Connection
local function finish(self)
  if lists.find(self._network._connections, self) then
    lists.remove(self._network._connections, self)
    push(self)
    self._socket:close() -- which ends its tasks
    self._network._handlers.closed(self, self._reason)
  end
end

---@param self lcd.server.Connection
local function await_room(self)
  self._writer = self._writer
    or self._network._loop:on_writable(self._socket, function()
      if not push(self) then
        self:close()
      elseif self._unsent == 0 then
        self._writer:cancel()
        self._writer = nil
      end
    end)
end

---Queues some bytes.
---@param bytes string
function Connection:send(bytes)
  if self.closed then
    return
  end
  self._queue[#self._queue + 1], self._unsent = bytes, self._unsent + #bytes
  if self._unsent > limits.unsent then
    self:close('it does not read its replies')
  elseif not self._reading then
    await_room(self)
  end
end

---Hears and sends no more. The handlers are told later, as the caller may be using what it made.
---@param reason? string
function Connection:close(reason)
  if not self.closed then
    self.closed, self._reason = true, reason
    self._network._loop:after(0, function()
      finish(self)
    end)
  end
end

---The replies to all that came together go out together.
---@param self lcd.server.Connection
local function read(self)
  local bytes, problem, partly = self._socket:receive(CHUNK)
  self._reading = true
  self._network._handlers.received(self, bytes or partly)
  self._reading = false
  if not self._writer and self._unsent > 0 and push(self) and self._unsent > 0 then
    await_room(self)
  end
  if self.closed or problem and problem ~= 'timeout' then
    self.closed = true
    finish(self)
  end
end

---The server needs a few for itself, to load its later parts and to open its panel again.
---@return boolean
local function has_spare_descriptors()
  local spares = {}
  for _ = 1, SPARE_DESCRIPTORS do
    spares[#spares + 1] = io.open('/dev/null')
  end
  for _, spare in ipairs(spares) do
    spare:close()
  end
  return #spares == SPARE_DESCRIPTORS
end

---@param self lcd.server.Network
---@return boolean
local function has_room(self)
  return #self._connections < limits.clients and has_spare_descriptors()
end

---Makes room, if it can, by closing the oldest connection that has not shown itself to be a client.
---@param self lcd.server.Network
---@return boolean room
local function make_room(self)
  if has_room(self) then
    return true
  end
  for _, connection in ipairs(self._connections) do
    if not self._handlers.is_known(connection) then
      connection:close('it had not said hello, and its place was needed')
      finish(connection)
      break
    end
  end
  return has_room(self)
end

---@param self lcd.server.Network
---@param socket table
local function admit(self, socket)
  socket:settimeout(0)
  socket:setoption('tcp-nodelay', true)
  socket:setoption('keepalive', true)
  local connection = { _network = self, _socket = socket, _queue = {}, _unsent = 0 }
  connection.peer = socket:getpeername() or 'an unknown address'
  local room = make_room(self)
  table.insert(self._connections, setmetatable(connection, Connection))
  self._handlers.opened(connection)
  if room then
    self._loop:on_readable(socket, function()
      read(connection)
    end)
  else
    local count = #self._connections - 1
    connection:send(('huh? Too many clients: the limit is %d\n'):format(count))
    connection:close(('there are %d clients already'):format(count))
    finish(connection)
  end
end

---Takes an address, but hears no one until `start`.
---@param address string
---@param port integer
---@return lcd.server.Network? network, string? problem In LuaSocket's words.
function Network.bind(address, port)
  local socket = require('socket')
  local listener, problem = (address:find(':') and socket.tcp6 or socket.tcp4)()
  if not listener then
    return nil, problem
  end
  listener:setoption('reuseaddr', true)
  local bound, refusal = listener:bind(address, port)
  if not bound then
    listener:close()
    return nil, refusal
  end
  return setmetatable({ _listener = listener, _connections = {} }, Network)
end

---@param loop lcd.Loop
---@param handlers lcd.server.Handlers
---@return integer? port, string? problem
function Network:start(loop, handlers)
  local listener = self._listener
  local listening, problem = listener:listen(BACKLOG)
  if not listening then
    return nil, problem
  end
  self._loop, self._handlers = loop, handlers
  listener:settimeout(0)
  loop:on_readable(listener, function()
    local socket, trouble = listener:accept()
    if socket then
      admit(self, socket)
    elseif trouble ~= 'timeout' then
      coroutine.yield(ACCEPT_PAUSE) -- out of descriptors, and it would stay readable
    end
  end)
  return math.tointeger(tonumber((select(2, listener:getsockname()))))
end

function Network:__close()
  self._listener:close()
  for _, connection in ipairs(self._connections) do
    push(connection)
    connection._socket:close()
  end
end

return Network
