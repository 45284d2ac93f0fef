-- Internal: lcd print.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local escapes = require('lcd.cli.print.escapes')
local lcd = require('lcd')
local options = require('lcd.cli.print.options')
local output = require('lcd.cli.output')
local screens = require('lcd.cli.print.screens')
local setup = require('lcd.cli.setup')

---@class lcd.PrintJob
---@field config lcd.Config
---@field screen lcd.PrintScreen
---@field take fun(bytes: string, last: boolean): boolean Whether there was anything to show.
---@field on_failure? fun(problem: lcd.Error)

local commands = {}

local MOST_PIECES = 16 -- a pipe's fill
-- Between two visits to a shared panel, other jobs get at least this long to take it.
local SHORTEST_REST = 0.1
local REPEAT_COMPLAINT = 60

---@return fun(problem: lcd.Error)
local function complainer()
  local last = -math.huge
  return function(problem)
    if core.now() - last > REPEAT_COMPLAINT then
      output.note('%s; trying again', problem.message)
    end
    last = core.now()
  end
end

---Runs a loop until standard input ends.
---@param job lcd.PrintJob
---@param loop lcd.Loop
---@param changed fun()
local function follow(job, loop, changed)
  loop:on_readable(io.stdin, function()
    local pieces, ended = {}, false
    while #pieces < MOST_PIECES and pieces[#pieces] ~= '' and not ended do
      pieces[#pieces + 1], ended = core.events.read(io.stdin)
    end
    if job.take(table.concat(pieces), ended) then
      changed()
    end
    if ended then
      loop:stop()
    end
  end)
  loop:run()
end

---Opens the panel, draws on it, and lets it go.
---@param job lcd.PrintJob
---@param drawing boolean Opening alone heals it.
local function visit(job, drawing)
  local panel <close> = setup.open(setup.open_to_draw, job.config)
  if drawing then
    job.screen.draw(panel)
  end
  panel:flush()
  setup.still(panel.sim)
end

---@param job lcd.PrintJob
local function follow_holding(job)
  local panel <close> = setup.open(lcd.open, job.config)
  follow(job, lcd.anim.loop(panel, { on_failure = job.on_failure }), function()
    if core.terminal(0) then
      setup.keep_picture(panel.sim)
    end
    job.screen.draw(panel)
  end)
  job.screen.draw(panel)
  panel:flush()
  setup.still(panel.sim)
end

---Holds the panel only while it changes its row, so that other jobs can have theirs.
---@param job lcd.PrintJob
---@param heal? number
local function follow_sharing(job, heal)
  local loop, stale, drawn, reached = lcd.anim.loop(), false, false, false
  local pacer = require('lcd.loop.pacer').new(loop, function()
    local ok, problem = pcall(visit, job, stale or drawn) -- the kept picture may have lost this row
    if ok then
      stale, drawn, reached = false, drawn or stale, true
    elseif reached and job.on_failure and errors.code(problem) then
      job.on_failure(problem)
      return loop:time()
    else
      error(problem, 0)
    end
  end, SHORTEST_REST)
  local function plan()
    pacer:changed()
  end
  if heal then
    loop:every(math.max(heal, SHORTEST_REST), plan)
  end
  follow(job, loop, function()
    stale = true
    plan()
  end)
  if stale or not drawn then
    visit(job, true)
  end
end

---@param invocation lcd.Invocation
function commands.print(invocation)
  core.stopping.outlive_readers()
  local config, settings = setup.config(invocation.options)
  local layout = options.layout(invocation.options, settings)
  local decoder, plain = options.decoder(invocation.options.encoding), escapes.filter()
  local job = {
    config = layout.row and setup.keeping(config) or config,
    screen = screens.new(layout),
    on_failure = settings.heal and complainer(),
  }
  function job.take(bytes, last)
    local text = plain(decoder:feed(bytes, last))
    job.screen.write(text)
    return text ~= ''
  end
  if invocation.words[1] then
    job.take(table.concat(invocation.words, ' '), true)
    visit(job, true)
  elseif layout.row and not (settings.simulated and not config.view) then
    follow_sharing(job, settings.heal)
  else
    follow_holding(job)
  end
end

return commands
