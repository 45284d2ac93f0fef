local Board = require('spec.kernel.board')
local help = require('spec.support.help')
local lcd = require('lcd')

local CREATE, INPUT, USB = 11, 12, 3
local NONE, A, ENTER, UP = 0, 0x04, 0x28, 0x52
-- A HID keyboard whose report is one byte: the key that is down.
local DESCRIPTION = '\x05\x01\x09\x06\xA1\x01\x05\x07\x19\x00\x29\x65\x15\x00\x25\x65'
  .. '\x75\x08\x95\x01\x81\x00\xC0'

local function open(more)
  local pins = { rs = 25, e = 24, db = { 26, 21, 20, 16 } }
  return lcd.open(help.with({ module = 'hd44780-16x2', chip = 'header', pins = pins }, more))
end

local function await(condition)
  for _ = 1, 200 do
    if condition() then
      return
    end
    lcd.sleep(0.05)
  end
  error('it did not happen')
end

-- Closing the file unplugs the keyboard.
local function plug_in()
  local before = #require('lcd.core').glob('/dev/input/event*')
  local file = assert(io.open('/dev/uhid', 'r+'))
  file:setvbuf('no')
  local facts = ('=I4c128c128I2I2I4I4I4I4'):pack(
    CREATE,
    'Keypad',
    '',
    #DESCRIPTION,
    USB,
    1,
    1,
    0,
    0
  )
  assert(file:write(facts .. DESCRIPTION))
  await(function()
    return #require('lcd.core').glob('/dev/input/event*') > before
  end)
  return file
end

local function report(file, ...)
  for _, key in ipairs { ... } do
    assert(file:write(('=I4I2B'):pack(INPUT, 1, key)))
  end
end

describe('an input device on a real kernel', function()
  it('gives keys, lets them up when it is unplugged, and is heard again', function()
    local _ <close> = Board.new('header', 'GPIO')
    local keyboard = plug_in()
    local panel <close> = open { input_devices = 'Keypad' }
    local input = panel:input()
    report(keyboard, A, NONE, UP)
    assert.same({ 'a', 'up' }, { input:wait(5), input:wait(5) })
    assert.is_nil(input:wait(0.6)) -- the kernel repeats meanwhile
    assert.is_number(input:down('up'))
    keyboard:close()
    assert.is_nil(input:down('up'))
    assert.same({}, input:descriptors())
    local again <close> = plug_in()
    await(function()
      return not input:poll() and input:descriptors()[1]
    end)
    report(again, ENTER, NONE)
    assert.equal('enter', input:wait(5))
  end)

  it("knows what is down after the kernel's queue has overflowed", function()
    local _ <close> = Board.new('header', 'GPIO')
    local keyboard <close> = plug_in()
    local panel <close> = open { input_devices = 'Keypad' }
    local input = panel:input()
    for _ = 1, 300 do
      report(keyboard, A, NONE)
    end
    report(keyboard, UP)
    await(function()
      return input:down('up')
    end)
    assert.is_nil(input:down('a'))
  end)
end)

describe('outputs on a real kernel', function()
  it('are taken at their level for off, and go back to it', function()
    local board <close> = Board.new('header', 'GPIO')
    local panel = open { outputs = { relay = { line = 15, active_low = true } } }
    local levels = {}
    for _, event in
      ipairs(Board.trace(function()
        panel:output('relay', true)
        panel:close()
      end))
    do
      levels[#levels + 1] = event.line == board.base + 15 and event.verb == 'set' and event.value
        or nil
    end
    assert.same({ 1, 0, 1 }, levels)
  end)
end)
