local help = require('spec.support.help')

-- A script calls `signal` at the point where it is to be stopped.
local PRELUDE = [[
local lcd = require('lcd')
local pid = io.open('/proc/self/stat'):read('n')
local function signal(name, delay)
  local command = ('kill -%s %d'):format(name or 'TERM', pid)
  return delay and io.popen(('sleep %g; %s'):format(delay, command)) or os.execute(command)
end
local function noting(word)
  return setmetatable({}, { __close = function() io.write(word, ' ') end })
end
local panel = lcd.open()
local farewell <close> = setmetatable({}, { __close = function() panel:text(0, 0, 'stopped') end })
local loop = lcd.anim.loop(panel)
]]

describe('a signal to stop #process', function()
  -- Returns how the process ended, what it said, and the glass.
  local function run(interpreter, script)
    local folder <close> = help.folder()
    folder:file('lcd.conf', "module = 'hd44780-8x1' sim = true view = 'glass.txt'")
    folder:file('script.lua', PRELUDE .. script .. "\nio.write('ran on ')")
    folder:file('parent.lua', "print(select(2, os.execute('exec ' .. table.concat(arg, ' '))))")
    local _, said = folder:run(
      ("mkfifo quiet; timeout -s KILL 20 lua5.4 parent.lua %s script.lua '0<>quiet'"):format(
        interpreter
      )
    )
    local words, how, number =
      said:gsub('lcd: the config[^\n]*\n', ''):match('^(.-)(%l+)\t(%d+)\n$')
    return { how .. ' ' .. number, words, help.read(folder:file('glass.txt')):match('%a*') }
  end

  for name, case in pairs {
    ['a sleeping loop'] = { "local _ = signal('TERM', 0.05) loop:run(9)", '' },
    ['a loop that is retried'] = {
      'loop:spawn(signal) while true do pcall(loop.run, loop, 9) end',
      '',
    },
    ['tasks, the running one first'] = {
      [[local _ <close> = noting('script')
      loop:spawn(function() local _ <close> = noting('asleep') lcd.sleep(9) end)
      loop:spawn(function() local _ <close> = noting('reading') local _ = signal('TERM', 0.05) print(io.read()) end)
      loop:run()]],
      'reading asleep script ',
    },
    ['a task that never yields'] = {
      'loop:spawn(function() signal() while true do end end) loop:run()',
      '',
    },
    ['a step, once it is whole'] = {
      "loop:every(1, function() signal('TERM', 0) repeat until debug.gethook() io.write('whole ') end) loop:run()",
      'whole ',
    },
    ['past a command that does not end'] = {
      [[local feed <close> = io.popen('exec 2>&-; echo go; while kill -0 $PPID; do sleep 0.1; done')
      loop:on_line(feed, function() signal() end)
      loop:run()]],
      '',
    },
    ['a loop in a coroutine'] = {
      "coroutine.wrap(function() local _ <close> = noting('inner') loop:spawn(signal) loop:run(9) end)()",
      'inner ',
    },
    ['a handler that runs the loop again, though the signal is repeated'] = {
      [[local _ <close> = setmetatable({}, { __close = function()
        signal('HUP')
        loop:after(0.01, function() io.write('faded ') end)
        loop:run()
      end })
      loop:every(1, function() signal() end)
      loop:run()]],
      'faded ',
    },
    ['after a handler that was already running'] = {
      [[loop:spawn(function()
        do local _ <close> = setmetatable({}, { __close = function() signal() lcd.sleep(0.3) io.write('whole ') end }) end
        lcd.sleep(9)
      end)
      loop:run()]],
      'whole ',
    },
    ["after a cancelled task's handler"] = {
      [[local task = loop:spawn(function()
        local _ <close> = setmetatable({}, { __close = function() signal() lcd.sleep(0.3) io.write('whole ') end })
        lcd.sleep(9)
      end)
      loop:after(0.01, function() task:cancel() end)
      loop:run(9)]],
      'whole ',
    },
    ['past a handler that fails'] = {
      [[local _ <close> = setmetatable({}, { __close = function() error('broken', 0) end })
      loop:spawn(signal)
      xpcall(loop.run, debug.traceback, loop, 9)]],
      'lcd: while stopping: broken\n',
    },
  } do
    it('unwinds ' .. name, function()
      assert.same({ 'signal 15', case[2], 'stopped' }, run('lua5.4', case[1]))
    end)
  end

  for name, script in pairs {
    computing = "signal('HUP') while true do pcall(math.sin, 1) end",
    sleeping = "local _ = signal('HUP', 0.05) lcd.sleep(9)",
    reading = "local _ = signal('HUP', 0.05) for _ in io.lines() do end",
    ['after a loop'] = "loop:run() signal('HUP')",
  } do
    it('unwinds a script of the lcd command that is ' .. name, function()
      assert.same({ 'signal 1', '', 'stopped' }, run('lcd run', script))
    end)
  end

  it("lets a handler finish that the script's end, or an error, has begun", function()
    local slow =
      "local _ <close> = setmetatable({}, { __close = function() signal() lcd.sleep(0.1) io.write('whole ') end })"
    assert.same({ 'signal 15', 'ran on whole ', 'stopped' }, run('lcd run', slow))
    assert.same({ 'signal 15', 'whole ', 'stopped' }, run('lcd run', slow .. " error('mine')"))
  end)

  it('may be SIGPIPE', function()
    local script = "loop:spawn(function() signal('PIPE') end) loop:run(9)"
    assert.same({ 'signal 13', '', 'stopped' }, run('env --default-signal=PIPE lua5.4', script))
  end)

  for name, task in pairs {
    busy = 'while true do end',
    reading = "io.read() io.write('ended ')",
    asleep = 'lcd.sleep(9)',
  } do
    it('may be Ctrl-C, which reaches a task that is ' .. name, function()
      local script = ([[loop:spawn(function() local _ <close> = noting('other') lcd.sleep(9) end)
        loop:spawn(function() local _ <close> = noting('own') local _ = signal('INT', 0.05) %s end)
        ]]):format(task)
      local handlers = name == 'asleep' and 'other own ' or 'own other '
      local ended = run('env --default-signal=INT lcd run', script .. 'loop:run()')
      assert.same(
        { 'exit 130', handlers, 'stopped' },
        { ended[1], ended[2]:gsub('\n', ''), ended[3] }
      )
      local again = [[loop:after(0.3, function() io.write('later ') end)
        io.write(select(2, pcall(loop.run, loop)):match('%a+!$'), ' ') loop:run()]]
      ended = run('env --default-signal=INT lua5.4', script .. again)
      assert.same({ 'exit 0', handlers .. 'interrupted! later ran on ', 'stopped' }, ended)
    end)
  end

  it('is as it was once the loop has returned', function()
    assert.same({ 'signal 15', '', '' }, run('lua5.4', 'loop:run() signal()'))
  end)

  it('is left alone where the program has its own plan for it', function()
    assert.same(
      { 'exit 0', 'ran on ', 'stopped' },
      run('nohup lcd run', "loop:spawn(function() signal('HUP') end) loop:run(0.01)")
    )
  end)
end)
