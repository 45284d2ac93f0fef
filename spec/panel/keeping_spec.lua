local core = require('lcd.core')
local help = require('spec.support.help')
local store = require('lcd.base.store')

local WRITE_ONLY = { pins = help.pins { db = help.FOUR_BITS } }
local BOX = { '#####', '#...#', '#####' }

describe('keep', function()
  local folder

  before_each(function()
    folder = help.folder()
    stub(store, 'folders', function()
      return { folder.path }
    end)
  end)

  after_each(function()
    store.folders:revert()
    local _ <close> = folder
  end)

  local function open(module, wiring, options)
    return help.open(module, help.with(help.with(wiring, { keep = true }), options))
  end

  it('keeps the colour of the light', function()
    for _, backpack in ipairs { 'adafruit-plate', 'aip31068' } do
      local first = open('1602', { i2c = { backpack = backpack } })
      first:colour(0, 1, 1)
      first:close()
      local second <close> = open('1602', { i2c = { backpack = backpack }, sim = first.sim })
      assert.same({ 0, 1, 1 }, { second.sim:colour() })
    end
  end)

  local function state_file()
    return core.glob(folder.path .. '/lcd-*')[1]
  end

  for name, case in pairs {
    ['a write-only character module'] = { 'FDCC', WRITE_ONLY },
    ['a readable one'] = { 'FECC', {} },
    ['a backpack'] = { 'hd44780-20x4', { i2c = {} } },
    ['a write-only graphic module'] = { 'YM', { pins = help.pins(), rotate = 180 } },
    ['a readable graphic one'] = { 'FB', {} },
  } do
    local module, wiring = table.unpack(case)

    it('takes up the picture and the light of ' .. name, function()
      for _, fault in ipairs { 'none', 'brownout', 'pulse' } do
        local first = open(module, wiring)
        first:print(('line\n'):rep(9) .. 'ñ' .. first:glyph('box', BOX) .. 'Ж')
        first:backlight(false)
        first:close()
        local sim = first.sim
        local before, chip = sim:dots():bytes(), sim:chip()
        sim:fault(fault)
        sim:zero()
        local _ <close> = open(module, wiring, { sim = sim })
        assert.same({ before, 0 }, { sim:dots():bytes(), sim:backlight() })
        if fault == 'none' then
          assert.same({ 0 }, { sim:counts().blanks, sim:broken() })
          assert.same({ chip.cgram, chip.start_line }, { sim:chip().cgram, sim:chip().start_line })
        end
      end
    end)
  end

  it('takes up named glyphs, and leaves their slots alone', function()
    local first = open('FDCC', WRITE_ONLY)
    first:glyph('spare', BOX)
    first:print(first:glyph('bar', { '#', '#' }) .. 'ok')
    first:close()
    local panel <close> = open('FDCC', WRITE_ONLY, { sim = first.sim })
    assert.equal(panel:glyph('bar'), panel:get(0, 0))
    local before = panel.sim:dots():copy(0, 0, 20, 8):art()
    panel:text(0, 1, 'Юł' .. panel:glyph('spare'))
    panel:flush()
    assert.equal(before, panel.sim:dots():copy(0, 0, 20, 8):art())
  end)

  it('has the last flush of a program that was killed', function()
    local victim = open('FDCC', WRITE_ONLY)
    victim:print('alive')
    victim:text(0, 1, 'unsent')
    victim:backlight(0.5)
    victim.bus:pulse(1, 0x40)
    victim.bus:close()
    local panel <close> = open('FDCC', WRITE_ONLY, { sim = victim.sim })
    assert.same({ 'alive', 0.5 }, { help.text_on(panel), panel:backlight() })
  end)

  local function starts_blank(spoil)
    do
      local first <close> = open('FDCC', WRITE_ONLY)
      first:print('old')
    end
    spoil(state_file())
    local panel <close> = open('FDCC', WRITE_ONLY)
    help.shows(panel, '')
  end

  it('starts blank after a program or a raw bus that did not keep', function()
    starts_blank(function()
      help.open('FDCC', WRITE_ONLY):close()
    end)
    starts_blank(function()
      help.bus('FDCC', WRITE_ONLY):close()
    end)
  end)

  it(
    'starts blank from a file that is cut, changed, of another version or for another glass',
    function()
      for _, change in ipairs { { '.$', '' }, { 'old', 'odd' }, { '.*', '' } } do
        starts_blank(function(path)
          folder:file(path:match('[^/]*$'), (help.read(path):gsub(change[1], change[2])))
        end)
      end
      for _, change in ipairs { { 'state 1', 'state 2' }, { '8x2', '8x1' }, { 'old', 'o\1d' } } do
        starts_blank(function(path)
          assert(
            core.store.write(path, path .. '~', (core.store.read(path):gsub(change[1], change[2])))
          )
        end)
      end
    end
  )

  it('survives any bytes that pass the checksum', function()
    for _, module in ipairs { 'FDCC', 'YM' } do
      local first = open(module, {})
      first:print('Ж' .. first:glyph('box', BOX))
      first:close()
      local path = state_file()
      local bytes = core.store.read(path)
      for at = 1, math.min(#bytes, 130), 3 do
        core.store.write(
          path,
          path .. '~',
          bytes:sub(1, at - 1) .. help.noise(1, at) .. bytes:sub(at + 1)
        )
        open(module, {}):close()
      end
      assert.truthy(os.remove(path))
    end
  end)

  it('follows no link, and trusts no file that others own or may write #process', function()
    starts_blank(function(path)
      help.foreign(('mv %s %s/real; ln -s real %s'):format(path, folder.path, path))
    end)
    assert.matches('old', help.read(folder:file('real')))
    starts_blank(function(path)
      help.foreign(('chown 12345 %s || chmod 666 %s'):format(path, path))
    end)
    starts_blank(function(path)
      help.foreign(('sleep 0.03; touch %s12345'):format(path))
    end)
  end)

  it('never fails a program that cannot save', function()
    store.folders:revert()
    stub(store, 'folders', function()
      return { folder:file('missing') }
    end)
    local panel <close> = open('FDCC', WRITE_ONLY)
    panel:print('fine')
    help.shows(panel, 'fine')
  end)

  it('is left by every command #process', function()
    local function after(commands)
      local _, said = folder:run(
        commands
          .. " >/dev/null 2>&1; lcd run --config k.conf -e 'print(panel:get(0, 0) .. panel:backlight() .. ...)' '!'"
      )
      return said
    end
    folder:file('lcd.conf', "module = 'FDCC'")
    folder:file('k.conf', "module = 'FDCC'\nkeep = true")
    assert.matches('a1!', after('lcd print abc'))
    assert.matches('a0!', after('lcd backlight off'))
    assert.matches(' 0!', after('lcd clear'))
    assert.matches(' 0.4!', after('lcd backlight 40%'))
    assert.matches('x1!', after('lcd run -e "panel:print(\'x\')"'))
    assert.matches('11!', after('lcd doctor'))
    assert.equal(2, (folder:run('lcd backlight 40')))
  end)
end)

describe('backlight.level', function()
  it('opens dark, and the light is never on', function()
    local folder <close> = help.folder()
    for _, wiring in ipairs { WRITE_ONLY, { i2c = { backpack = 'mjkdz' } } } do
      local options = { backlight = { level = 0 }, trace = folder:file('bus.vcd') }
      local panel = help.open('FDCC', help.with(wiring, options))
      assert.same({ 0, 0 }, { panel:backlight(), panel.sim:backlight() })
      panel:close()
      assert.not_matches(wiring.i2c and '\n0q' or '\n1q', help.read(options.trace))
    end
  end)
end)

describe('wait', function()
  local bus = core.bus

  after_each(function()
    core.bus = bus
  end)

  local function busy_for(tries)
    function core.bus(port)
      tries = tries - 1
      return tries < 0 and bus(port) or require('lcd.base.errors').fail('in_use', 'in use')
    end
  end

  it('tries again while the panel is in use', function()
    busy_for(2)
    local panel <close> = help.open('FDCC', { wait = 60 })
    help.shows(panel, '')
  end)

  it('gives up with the same error, at once by default', function()
    for _, wait in ipairs { false, 0.05 } do
      busy_for(wait and math.huge or 1)
      assert.equal('in_use', help.raises('in use', help.open, 'FDCC', { wait = wait or nil }).code)
    end
  end)
end)

describe('a state that can be neither replaced nor removed', function()
  it('is not believed, even once it could be again', function()
    local folder <close>, spare = help.folder(), help.folder()
    local _ <close> = spare
    local write, remove = core.store.write, os.remove
    local function visit(y, text)
      local panel <close> = help.open('2004', { keep = true })
      panel:text(0, y, text)
      panel:flush()
      return help.text_on(panel)
    end
    local function freeze(frozen, folders)
      store.folders.returns(folders)
      core.store.write = frozen
          and function(path, ...)
            return not path:find(folder.path, 1, true) and write(path, ...)
          end
        or write
      rawset(os, 'remove', frozen and function() end or remove)
    end
    stub(store, 'folders', { folder.path })
    finally(function()
      freeze(false)
      store.folders:revert()
    end)
    visit(0, 'ALARM')
    freeze(true, { folder.path })
    assert.equal('\nnew', visit(1, 'new'))
    freeze(true, { folder.path, spare.path })
    require('lcd').sleep(0.02) -- the kernel's file times move in ticks
    visit(0, 'calm ')
    freeze(false, { folder.path, spare.path })
    assert.equal('calm\nagain', visit(1, 'again'))
  end)
end)
