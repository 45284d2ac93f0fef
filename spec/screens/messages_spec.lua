local help = require('spec.support.help')
local lcd = require('lcd')

describe("screens' messages", function()
  local LONG = 'The backup has ended with three errors, which are in its logbook'
  local panel, loop, screens, log

  local function note(word)
    log[#log + 1] = word or 'seen'
  end

  local function page(text)
    return {
      draw = function()
        panel:row(0, text)
      end,
      key = note,
    }
  end

  -- The words on the glass after some seconds, and before those some keys.
  local function after(seconds, keys, held)
    for key in (keys or ''):gmatch('%S+') do
      panel:input():press(key, held)
    end
    loop:run(seconds)
    return (panel.sim:glass():gsub('%s+', ' '):match('^ ?(.-) ?$'))
  end

  before_each(function()
    panel, log = help.open('1602', { backlight = { led = 'simulated' } }), {}
    loop = lcd.anim.loop(panel, { clock = help.clock() })
    screens = loop:screens({ page('home'), page('second') }, { idle = 20, dim = 0.5 })
  end)

  after_each(function()
    panel:close()
  end)

  it('keep alerts lit and in turn, each until its press', function()
    after(30)
    loop:on_key(note)
    local first = screens:alert('Too warm', note)
    assert.equal(screens:alert('No sensor'), screens:alert('No sensor'))
    screens:alert('Door open'):cancel()
    screens:notice('Backup done')
    assert.same({ 'Too warm', 1 }, { after(3600), panel:backlight() })
    assert.same({ 'No sensor', true }, { after(1, 'enter enter'), first.done })
    assert.same({ 'home', { 'seen' } }, { after(1, 'right'), log })
    assert.same({ 'home', 0.5 }, { after(30), panel:backlight() })
  end)

  it('withdraw an alert that is cancelled, and then go idle again', function()
    local task = screens:alert('Too warm', note)
    after(60)
    task:cancel()
    assert.same({ 'home', 0.5, {} }, { after(30), panel:backlight(), log })
  end)

  it('end no alert for an earlier press, a held key or a knob that is turning', function()
    after(0.1, 'up', 3)
    after(0.1, 'clockwise')
    panel:input():press('enter')
    screens:alert('Too warm')
    for _ = 1, 9 do
      assert.equal('Too warm', after(0.5, 'clockwise'))
    end
    after(2)
    assert.same({ 'second', { 'up', 'clockwise' } }, { after(1, 'clockwise'), log })
  end)

  it("end an alert that a key's function waits for, ahead of a task that waits for keys", function()
    loop:on_key(function()
      screens:alert('Insert a stick'):wait()
      assert.equal(2, loop:time())
      note(panel:input():wait())
    end)
    assert.equal('Insert a stick', after(1, 'up'))
    loop:after(1, function()
      panel:input():press('enter')
    end)
    assert.equal('home', after(2))
    screens:alert('Too warm')
    after(1)
    assert.same({ 'home', { 'up' } }, { after(1, 'enter'), log })
  end)

  it('light an alert though the script had the light off', function()
    panel:backlight(0)
    screens:alert('Too warm')
    assert.same({ 'Too warm', 1 }, { after(1), panel:backlight() })
    assert.same({ 'home', 0 }, { after(1, 'enter'), panel:backlight() })
  end)

  it('draw a page that gives notices no faster than the frame rate', function()
    local dots <close>, draws = help.open('YM12864J'), 0
    local own = lcd.anim.loop(dots, { clock = help.clock() })
    screens = own:screens {
      function()
        draws = draws + 1
        assert(draws < 30)
        screens:notice('Door')
      end,
    }
    own:run(1)
    assert.near(20, draws, 2)
  end)

  it('hide a question, so that they are not taken for it', function()
    local dots <close> = help.open('YM12864J')
    local own = lcd.anim.loop(dots, { clock = help.clock() })
    screens = own:screens { function() end }
    screens:notice('Door')
    own:run(1)
    local alone = dots.sim:glass()
    screens:ask('Reboot?', note)
    screens:notice('Door')
    own:run(1)
    assert.equal(alone, dots.sim:glass())
  end)

  it('give a page no key that was meant for an alert', function()
    local task = screens:alert('Too warm')
    loop:after(1, function()
      panel:input():press('enter')
      task:cancel()
    end)
    assert.same({ 'home', {} }, { after(2), log })
  end)

  it('show a long notice a glassful of whole words at a time', function()
    local parts =
      { 'The backup has ended with three', 'errors, which are in its', 'logbook', 'home' }
    screens:notice(LONG)
    assert.same(parts, { after(1.9), after(2), after(2), after(0.2) })
    screens:notice(LONG, 3)
    assert.same(parts, { after(0.9), after(1), after(1), after(0.2) })
  end)

  it('go round a long alert', function()
    screens:alert(LONG)
    assert.same({ 'logbook', 'The backup has ended with three' }, { after(5), after(2) })
  end)

  it('obey show, wake and dim', function()
    after(30)
    screens.dim = 0
    assert.same({ 'home', 0, 0 }, { after(1), panel:backlight(), screens.dim })
    screens.dim = nil
    screens:show(2)
    assert.same({ 'second', 1, true }, { after(1), panel:backlight(), screens.idle })
    screens.dim = 0.25
    screens:wake()
    assert.same({ 'second', 1, false }, { after(1), panel:backlight(), screens.idle })
    help.raises('number must be', screens.show, screens, 3)
    help.raises('dim must be', function()
      screens.dim = 2
    end)
    help.raises('text must be', screens.alert, screens)
  end)

  it('frame a notice over the page, on dots', function()
    local dots <close> = help.open('ks0108-128x64', { selects = 'high' })
    local own = lcd.anim.loop(dots, { clock = help.clock() })
    local function draw()
      dots:fill(0, 0, 128, 64)
      dots:clip(0, 0, 1, 1)
    end
    own:screens({ draw }):notice('H')
    own:run(1)
    local rows = {}
    for row in dots.sim:glass():gmatch('[^\n]+') do
      rows[#rows + 1] = row:sub(52, 76)
    end
    help.looks(
      lcd.art(table.concat(rows, '\n', 22, 43)),
      [[
      #########################
      ##......................#
      ##..##################..#
      ##.#..................#.#
      ##.#..................#.#
      ##.#..................#.#
      ##.#..................#.#
      ##.#......#...#.......#.#
      ##.#......#...#.......#.#
      ##.#......#...#.......#.#
      ##.#......#####.......#.#
      ##.#......#...#.......#.#
      ##.#......#...#.......#.#
      ##.#......#...#.......#.#
      ##.#..................#.#
      ##.#..................#.#
      ##.#..................#.#
      ##.#..................#.#
      ##.#..................#.#
      ##..##################..#
      ##......................#
      #########################
    ]]
    )
  end)
end)
