local core = require('lcd.core')
local help = require('spec.support.help')
local lcd = require('lcd')

describe('a loop that listens #process', function()
  local folder, panel, loop, heard

  local function hear(line)
    heard[#heard + 1] = line or 'the end'
  end

  local function fifo()
    help.foreign('mkfifo ' .. folder:file('fifo'))
    local reader = io.open(folder:file('fifo'), 'r+')
    local writer = io.open(folder:file('fifo'), 'w')
    writer:setvbuf('no')
    return reader, writer
  end

  before_each(function()
    folder, panel, heard = help.folder(), help.open('hd44780-16x2'), {}
    loop = lcd.anim.loop(panel)
  end)

  after_each(function()
    panel:close()
    folder:__close()
  end)

  it('passes on whole lines only, without waiting for them', function()
    local reader <close>, writer = fifo()
    loop:on_line(reader, hear)
    writer:write('one\r\n\ntw')
    repeat
    until not loop:step()
    assert.same({ 'one', '' }, heard)
    writer:write('o\0\n'):close()
    loop:step()
    assert.same({ 'one', '', 'two\0' }, heard)
  end)

  it("ends with a command's last piece of a line, and then nil", function()
    local command <close> = io.popen([[printf 'one\ntwo']])
    local task = loop:on_line(command, hear)
    loop:run()
    assert.same({ { 'one', 'two', 'the end' }, true }, { heard, task.done })
  end)

  it('cuts an endless line between characters, and keeps none of the rest', function()
    local file <close> = io.open(folder:file('long', ('€'):rep(100000) .. '\nnext\n'))
    loop:on_line(file, hear)
    loop:run()
    assert.same({ ('€'):rep(65536 // 3), 'next', 'the end' }, heard)
  end)

  it('holds little of a line that never ends', function()
    local zeros <close> = io.open('/dev/zero')
    loop:on_line(zeros, hear)
    collectgarbage()
    local before = collectgarbage('count')
    for _ = 1, 500 do
      loop:step()
    end
    collectgarbage()
    help.at_most(300, collectgarbage('count') - before)
  end)

  it('runs its timers in the middle of a flood of lines', function()
    local file <close>, count = io.open(folder:file('flood', ('x\n'):rep(100000))), 0
    loop:on_line(file, function()
      count = count + 1
    end)
    loop:spawn(function()
      loop:stop()
    end)
    loop:run()
    help.at_most(99999, count)
  end)

  it('takes no step for a source whose function waits for a key', function()
    local file <close> = io.open(folder:file('lines', 'a\nb\n'))
    loop:on_line(file, function(line)
      hear(line)
      panel:input():wait()
    end)
    loop:run(0.05)
    assert.same({ { 'a' }, 1 }, { heard, loop.frames })
  end)

  it('shares a file with file:read, and loses nothing that either read ahead', function()
    local reader <close>, writer = fifo()
    writer:write('1\n2\n3\n4\n'):close()
    hear(reader:read())
    local task
    task = loop:on_line(reader, function(line)
      hear(line)
      task:cancel()
    end)
    loop:run()
    loop:on_readable(reader, function(source)
      hear(source:read())
      return heard[4] and loop:stop()
    end)
    loop:run(5)
    assert.same({ '1', '2', '3', '4' }, heard)
  end)

  it('shows a burst in one flush, and all of it before it returns', function()
    local file <close> = io.open(folder:file('burst', ('x\n'):rep(50) .. 'last'))
    loop = lcd.anim.loop(panel, {
      clock = {
        now = function()
          return 0
        end,
        wait = error,
      },
    })
    loop:on_readable(file, function()
      panel:text(0, 0, file:read() or file:close() and '')
    end)
    loop:run()
    help.shows(panel, 'last')
    assert.equal(1, panel:stats().flushes)
  end)

  it('keeps flushing and keeps its timers under a flood, and rests a slow glass', function()
    local time, flush = 0, panel.flush
    local function now()
      return time
    end
    function panel.flush()
      time = time + 0.1
      flush(panel)
    end
    loop = lcd.anim.loop(panel, { clock = { now = now, wait = error } })
    local flood <close> = io.open('/dev/zero')
    loop:on_readable(flood, function()
      time = time + 0.001
    end)
    loop:after(1, function()
      loop:stop()
    end)
    loop:run()
    assert.near(1.1, time, 0.11)
    assert.near(6, panel:stats().flushes, 1)
  end)

  it('sleeps until there is something to read', function()
    local sleeps = 0
    local function wait(...)
      sleeps = sleeps + 1
      core.wait(...)
    end
    loop = lcd.anim.loop(nil, { clock = { now = core.now, wait = wait } })
    local command <close> = io.popen('sleep 0.1; echo late')
    loop:on_line(command, hear)
    loop:run()
    assert.same({ 'late', 'the end' }, heard)
    help.at_most(2, sleeps)
  end)

  it('lets a handler sleep while the other tasks go on', function()
    local file <close> = io.open(folder:file('lines', 'a\nb\n'))
    loop:on_line(file, function(line)
      hear(line)
      lcd.sleep(0.001)
    end)
    loop:spawn(function()
      hear('timer')
    end)
    loop:run()
    assert.same({ 'a', 'timer', 'b', 'the end' }, heard)
  end)

  it('forgets a source that is closed, even within the step', function()
    local first, second = io.open('/dev/zero'), io.open('/dev/zero')
    loop:on_readable(first, function()
      hear('first')
      first:close()
      second:close()
    end)
    loop:on_readable(second, hear)
    loop:on_readable(core.events.describe(second), function() end)
    loop:run()
    assert.same({ 'first' }, heard)
  end)

  it('takes an object with pollfd', function()
    local zeros <close> = io.open('/dev/zero')
    local source = { pending = function() end }
    function source.pollfd()
      return not heard[1] and core.events.describe(zeros) or error('closed')
    end
    loop:on_readable(source, hear)
    loop:run()
    assert.same({ source }, heard)
  end)

  it('says what is wrong with a source', function()
    local closed, output <close> = io.tmpfile(), io.open('/dev/null', 'w')
    closed:close()
    for _, source in ipairs { 'path', {}, -1, 0.5, true } do
      help.raises('source must be a descriptor', loop.on_readable, loop, source, hear)
    end
    help.raises('source must be a descriptor', loop.on_writable, loop, nil, hear)
    help.raises('file must be a file, not nil', loop.on_line, loop, nil, hear)
    help.raises('source is not open', loop.on_line, loop, closed, hear)
    help.raises('source is not open', loop.on_readable, loop, 99999, hear)
    help.raises('not open for reading', loop.on_line, loop, output, hear)
    help.raises('action must be a function', loop.on_readable, loop, 0)
    local directory <close> = io.open(folder.path)
    loop:on_line(directory, hear)
    assert.equal('file', help.raises('Is a directory', loop.run, loop).code)
  end)

  it('hears hundreds of sources, with descriptors above 1024', function()
    folder:file(
      'many.lua',
      [[
      local loop, count = require('lcd').anim.loop(), 0
      for _ = 1, 1100 do
        loop:on_readable(assert(io.open('/dev/null')), function(file)
          count = count + 1
          file:close()
        end)
      end
      loop:run()
      io.write(count)]]
    )
    assert.same({ 0, '1100' }, { folder:run('ulimit -n 2048; lua5.4 many.lua') })
  end)

  describe('to LuaSocket #optional', function()
    local near, far

    before_each(function()
      local socket = help.needs('socket')
      local server = assert(socket.bind('127.0.0.1', 0))
      far = assert(socket.connect('127.0.0.1', (select(2, server:getsockname()))))
      near = server:accept()
      server:close()
      near:settimeout(0)
      far:settimeout(0)
    end)

    after_each(function()
      near:close()
      far:close()
    end)

    it('notices what a socket has buffered', function()
      far:send('1\n2\n3\n')
      loop:on_readable(near, function()
        hear(near:receive())
        return heard[3] and loop:stop()
      end)
      loop:run(5)
      assert.same({ '1', '2', '3' }, heard)
    end)

    it('waits for room to write', function()
      repeat
      until not near:send(('x'):rep(1 << 16))
      local calls = 0
      loop:on_writable(near, function()
        calls = calls + 1
        loop:stop()
      end)
      loop:step()
      assert.equal(0, calls)
      loop:on_readable(far, function()
        far:receive(1 << 20)
      end)
      loop:run(5)
      assert.equal(1, calls)
    end)
  end)
end)

describe('lcd.sleep', function()
  it('waits at least that long, in a coroutine that is no task too', function()
    local start = core.now()
    coroutine.wrap(lcd.sleep)(0.01)
    assert.is_true(core.now() - start >= 0.01)
    help.raises('seconds must be a number from 0', lcd.sleep, -1)
  end)
end)
