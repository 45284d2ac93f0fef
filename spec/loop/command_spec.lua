local help = require('spec.support.help')
local lcd = require('lcd')

-- What a command says and how it ends, with a | between.
local function told(command)
  local loop, log = lcd.anim.loop(), {}
  loop:command(command, function(line, status)
    log[#log + 1] = line or status
  end)
  loop:run()
  return table.concat(log, '|')
end

local function script(text)
  local folder <close> = help.folder()
  local path = folder:file('script.lua', "local loop = require('lcd').anim.loop()\n" .. text)
  return help.shell('timeout 20 lcd run ' .. path)
end

describe("a loop's command #process", function()
  it('gives its lines, and then its status', function()
    assert.equal('one|two|3', told([[printf 'one\r\ntwo'; exit 3]]))
    assert.equal('143', told('kill $$'))
  end)

  it('goes to no shell as a list of words', function()
    assert.equal('$HOME; a 7|0', told { 'echo', '$HOME; a', 7 })
    help.raises('zero byte', told, { 'echo', 'a\0b' })
    help.raises('at least one word', told, {})
  end)

  it('inherits none of our descriptors', function()
    local _ <close> = assert(io.open('README.md'))
    assert.equal('0|1|2|3|0', told { 'ls', '/proc/self/fd' })
  end)

  it('is run again', function()
    local loop, ends = lcd.anim.loop(), 0
    loop:command('true', function()
      ends = ends + 1
      return ends == 3 and loop:stop()
    end, { restart = 0.01 })
    loop:run(20)
    assert.equal(3, ends)
  end)

  for name, ending in pairs {
    ['its task'] = 'task:cancel()',
    ['the script'] = 'loop:stop()',
    ['an error'] = 'error("mine")',
    SIGKILL = 'os.execute("kill -9 $PPID")',
  } do
    it('ends, pipeline and all, with ' .. name, function()
      -- The pipeline shares our standard error, so the script's output ends only when it has.
      local _, said = script(([[
        local task
        task = loop:command('timeout 18 sh -c "echo up; sleep 15; echo lived on >&2" | (head -1; cat)', function() %s end)
        loop:run()]]):format(ending))
      assert.not_matches('lived on', said)
      assert.not_matches('nil value', said)
    end)
  end

  it('ends when it is cancelled between runs', function()
    local loop, process = lcd.anim.loop(), nil
    local task = loop:command('echo $$; sleep 15', function(line)
      process = '/proc/' .. line
      loop:stop()
    end)
    loop:run()
    task:cancel()
    assert.is_nil(require('lfs').attributes(process))
  end)

  it('takes no step while it runs on with its output closed', function()
    local loop = lcd.anim.loop()
    loop:command('exec >&-; sleep 0.3', function() end)
    loop:run()
    local child <close>, output = require('lcd.core').spawn { 'true' }
    output:close()
    help.at_most(child:descriptor() and 3 or 12, loop.frames)
  end)

  it('prints nothing when it is cancelled', function()
    local status, said = script([[
      for _ = 1, 40 do
        local task
        task = loop:command('echo up; sleep 9 | cat; :', function() task:cancel() loop:stop() end)
        loop:run()
      end]])
    assert.same({ 0, '' }, { status, said })
  end)

  it(
    'is killed if it ignores SIGTERM, while the loop carries on or after it has stopped',
    function()
      local status, said = script([[
      local function is_alive(pid)
        local file <close> = io.open('/proc/' .. pid .. '/stat')
        return file ~= nil and not (file:read('a') or ') Z'):find('%) Z')
      end
      for _, stops in ipairs { false, true } do
        local task, pid
        task = loop:command('trap "" TERM; echo $$; exec sleep 15', function(line)
          pid = line
          task:cancel()
          print(is_alive(pid))
          if stops then loop:stop() end
        end)
        loop:run()
        for _ = 1, 100 do require('lcd').sleep(is_alive(pid) and 0.1 or 0) end
        print(is_alive(pid))
      end]])
      assert.same({ 0, 'true\nfalse\ntrue\nfalse\n' }, { status, said })
    end
  )

  it('leaves no zombie', function()
    local status, said = script([[
      loop:command('sleep 15', print):cancel()
      local task
      task = loop:command('echo up; sleep 15', function() task:cancel() end)
      loop:command('true', function() end)
      loop:run()
      local pid = io.open('/proc/self/stat'):read('n')
      os.execute(('grep -ls ") Z %d " /proc/[0-9]*/stat; echo none'):format(pid))]])
    assert.same({ 0, 'none\n' }, { status, said })
  end)
end)

describe('an error in a task #process', function()
  it("shows the user's own traceback", function()
    local _, said = script([[
      local function inner() return nil + 1 end
      local function outer() return (inner()) end
      loop:every(1, function() outer() end)
      loop:run()]])
    assert.matches('script.lua:2.*script.lua:3.*script.lua:4', said)
  end)
end)
