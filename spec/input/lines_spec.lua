local Lines = require('lcd.input.lines')
local core = require('lcd.core')
local help = require('spec.support.help')

describe('keys on a chip that reports no edges', function()
  local watch, level, taken = core.watch, true, 0
  local LINE = { path = 'chip', offset = 3, title = 'GPIO3' }

  setup(function()
    local line = {
      level = function()
        return level
      end,
      close = function()
        taken = taken - 1
      end,
    }
    function core.watch()
      taken = taken + 1
      return line, false
    end
  end)

  teardown(function()
    core.watch = watch
  end)

  it('are polled, if they are buttons', function()
    local lines <close>, keys = Lines.new {}, {}
    lines:take({ buttons = { up = LINE }, encoder = {} }, 0.01)
    local now = 0
    while now < 1 do
      level = now < 0.3 or now > 0.4
      now = now
        + 1e-6
        + lines:settle(now, function(key, _, down)
          keys[#keys + 1] = down and key or nil
        end)
    end
    assert.same({ 'up' }, keys)
  end)

  it('are refused by name and cause, if they are an encoder', function()
    do
      local lines <close> = Lines.new { encoder = {} }
      local keys = { buttons = {}, encoder = { a = LINE, b = LINE } }
      help.raises('encoder.a (GPIO3): its chip reports no edges', lines.take, lines, keys, 0)
    end
    assert.equal(0, taken)
  end)
end)

describe("a button on an MCP23017's A7 or B7 #process", function()
  it('is warned of, once', function()
    local folder <close> = help.folder()
    folder:file(
      'lcd.conf',
      "module = '1602' sim = true i2c = { backpack = { chip = 'mcp23017', rs = 0, e = 1, "
        .. "db = { 2, 3, 4, 5 }, buttons = { up = 'B7', down = 'B6' } } }"
    )
    local status, said = folder:run('lcd print hello')
    assert.same({ 0, 1 }, { status, select(2, said:gsub('button %a+ is on B7', '')) })
    assert.not_matches('B6', said)
  end)
end)
