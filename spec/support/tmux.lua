-- A real terminal with a shell in it, to type at and to look at.
local core = require('lcd.core')
local help = require('spec.support.help')

local Terminal = {}
Terminal.__index = Terminal

local PATIENCE, GLANCE = 20, 0.02

local function quoted(text)
  return "'" .. text:gsub("'", "'\\''") .. "'"
end

function Terminal:tmux(arguments)
  local command = ('tmux -u -S %s %s'):format(self.folder:file('socket'), arguments)
  local status, said = help.foreign(command)
  assert(status == 0, said)
  return said
end

-- Keys by tmux's names, such as 'Up C-z'.
function Terminal:press(keys)
  self:tmux('send-keys ' .. keys)
end

function Terminal:enter(line)
  self:tmux(('send-keys -l -- %s \\; send-keys Enter'):format(quoted(line)))
end

function Terminal:resize(columns, rows)
  self:tmux(('resize-window -x %d -y %d'):format(columns, rows))
  -- The program is told a moment later.
  local size = 'stty size -F ' .. self:tmux("display -p '#{pane_tty}'")
  self:await(function()
    return select(2, help.foreign(size)) == ('%d %d\n'):format(rows, columns)
  end)
end

-- Waits until the screen matches a pattern or satisfies a function, and returns it.
function Terminal:await(wanted)
  local finish = core.now() + PATIENCE
  while true do
    local screen = self:tmux('capture-pane -p'):gsub('%s+$', '')
    if type(wanted) == 'string' and screen:find(wanted) then
      return screen
    elseif type(wanted) == 'function' and wanted(screen) then
      return screen
    end
    assert(core.now() < finish, ('no %s on\n%s'):format(wanted, screen))
    core.wait(GLANCE)
  end
end

function Terminal:__close()
  local _ <close> = self.folder
  self:tmux('kill-server')
end

function Terminal.open(columns, rows)
  help.foreign('tmux -V')
  local self = setmetatable({ folder = help.folder() }, Terminal)
  -- The sanitizers are for our program, and not for tmux or the shell.
  local preload = os.getenv('LD_PRELOAD') or ''
  self.folder:file('rc', ('PS1="$ " HISTFILE=; export LD_PRELOAD=%s'):format(quoted(preload)))
  local status, said = self.folder:run(
    ('unset LD_PRELOAD TMUX; LC_ALL=C.UTF-8 tmux -u -f /dev/null -S socket new -d -x %d -y %d %s'):format(
      columns or 80,
      rows or 24,
      'bash --rcfile rc'
    )
  )
  assert(status == 0, said)
  self:await('%$$')
  return self
end

return Terminal
