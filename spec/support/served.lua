-- `lcd serve` and its clients as processes, for the specs and the tools. It needs no busted.
local served = {}

-- The folder of Debian's clients, if spec/tools/unpack-lcdproc has been run.
function served.debian_clients()
  local file <close> = io.open('build/lcdproc/usr/bin/lcdproc')
  return file and 'build/lcdproc/usr/bin/'
end

local Process = {}
Process.__index = Process

-- Sends SIGTERM. Returns the rest of what it said, and how it ended.
function Process:stop()
  if io.type(self.pipe) == 'file' then
    os.execute('kill ' .. self.pid)
    return self.pipe:read('a'), select(2, self.pipe:close())
  end
end

Process.__close = Process.stop

-- Starts a shell command, which is stopped when the result is closed.
function served.spawn(command)
  local pipe = assert(io.popen('echo $$; exec </dev/null 2>&1 ' .. command))
  return setmetatable({ pid = pipe:read(), pipe = pipe }, Process)
end

-- Starts a server with a config file, on a free port, which becomes its `port`.
function served.start(config)
  local command = 'env LCD_STATE_DIR=%s lcd --config %s serve --port 0'
  local server, said = served.spawn(command:format(config:match('^(.*)/'), config)), ''
  while not server.port do
    said = said .. (server.pipe:read('L') or error('lcd serve ended: ' .. said))
    server.port = tonumber(said:match('listening on 127%.0%.0%.1 port (%d+)'))
  end
  return server
end

return served
