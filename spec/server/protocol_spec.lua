local limits = require('lcd.server.limits')
local support = require('spec.support.server')
local words = require('lcd.server.protocol.words')

local GREETING = 'connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt 8'

-- Each line is a command, then `=>` and its replies.
local function converse(client, script)
  for command, replies in script:gmatch(' *([^\n]-) +=> ([^\n]*)') do
    assert.equal(replies, client:say(command), command)
  end
end

describe('the words of a command', function()
  it('are split at blanks, and joined by quotes and escapes', function()
    for line, expected in pairs {
      [' a\tb  c '] = { 'a', 'b', 'c' },
      ['"a {b" {c "d}'] = { 'a {b', 'c "d' },
      ['"" {}'] = { '', '' },
      ['a"b c" "d"e }'] = { 'ab c', 'd', 'e', '}' },
      ['a\\ b "\\"\\n\\t\\r\\q" {\\}}'] = { 'a b', '"\n\t\rq', '}' },
    } do
      assert.same(expected, words.split(line))
    end
    assert.equal(39, #words.split(('w '):rep(39)))
  end)

  it('cannot be read if one is left open, or there are 40', function()
    for _, line in ipairs { '"a', 'a {b', 'a\\', '"a\\"', ('w '):rep(40) } do
      assert.is_nil(words.split(line))
    end
  end)

  it('hold numbers, which stay within 32 bits', function()
    local huge = ('9'):rep(400)
    for word, number in pairs { ['2.9'] = 2, x = 0, ['-3x'] = -3, [huge] = 0x7FFFFFFF } do
      assert.equal(number, words.leading(word))
    end
    for word, number in pairs { ['0x1F'] = 31, ['010'] = 8, ['-7'] = -7, [huge] = 0x7FFFFFFF } do
      assert.equal(number, words.integer(word))
    end
    for _, word in ipairs { '', '1x', '0x', '09', '1.5' } do
      assert.is_nil(words.integer(word))
    end
  end)
end)

describe('the protocol', function()
  it('greets with the grid of each module', function()
    for module, grid in pairs {
      ['hd44780-8x2'] = { 8, 2, 5 },
      ['hd44780-40x4'] = { 40, 4, 5 },
      YM12864J = { 21, 8, 6 },
      ['ks0108-192x64'] = { 32, 8, 6 },
      ['st7920-144x32'] = { 24, 4, 6 },
    } do
      local rig <close> = support.virtual(module)
      assert.equal(GREETING:format(table.unpack(grid)), rig:link():say('hello'))
    end
  end)

  it('wants hello first, and answers the commands about the session', function()
    local rig <close> = support.virtual()
    local client = rig:link()
    converse(client, [[
      info                 => huh? Function returned error "info"
      Info                 => huh? Invalid command "Info"
      test_func a          => test_func_func:  0 -> test_func|test_func_func:  1 -> a
      hello you            => huh? extra parameters ignored|]] .. GREETING:format(20, 4, 5) .. [[

      noop noop            => noop complete
      info                 => lcd serve on hd44780-20x4
      "open                => huh? Could not parse command
      a\nb%s               => huh? Invalid command "a b%s"
      client_set name x    => success
      client_set -a -b     => huh? invalid parameter (a)|huh? invalid parameter (b)
      client_set -name     => huh? Usage: client_set -name <name>
      output 0x3           => success
      output all           => huh? invalid parameter...
      sleep 99             => sleeping 60 seconds|huh? ignored (not fully implemented)
    ]])
    assert.equal('huh? Invalid command ""', client:say('  '))
    assert.equal('noop complete', client:say('noop\nbye\nnoop'))
    assert.is_true(client.closed)
  end)

  it('answers each option of a screen, and names what is wrong with a widget', function()
    local rig <close> = support.virtual()
    converse(
      rig:client(),
      [[
      screen_add s                        => huh? Screen already exists
      screen_del t                        => huh? Unknown screen id
      screen_set s wid 30 -cursor_x 30    => success|success
      screen_set s -cursor_y 5 odd -hgt   => huh? Cursor position outside screen|huh? invalid parameter|huh? -hgt requires a parameter
      screen_set s -priority 0            => huh? invalid argument at -priority
      screen_set s -backlight dim         => huh? unknown backlight mode|success
      screen_set s                        => huh? What do you want to set?
      widget_add s a dial                 => huh? Invalid widget type
      widget_add s a num                  => success
      widget_add s b string -in a         => huh? Error finding frame
      widget_set s a 1 x                  => huh? Invalid number|success
      widget_set s a -1 1                 => huh? Invalid coordinates|success
      widget_add s a icon                 => success
      widget_set s a 1 1 play             => huh? Wrong number of arguments
      widget_del s a                      => success
      widget_set s a 1 1 play             => success
      widget_set s a 1 1 work             => huh? Invalid icon name
      widget_add s f frame                => success
      widget_set s f 1 1 2 2 2 2 m 1      => huh? Invalid direction
      widget_add s b string in f          => success
      widget_del s f                      => success
      widget_del s b                      => huh? Invalid widget id
      screen_del s                        => ignore s|success
    ]]
    )
  end)

  it('takes a command in pieces, ended by LF, CR or NUL', function()
    local rig <close> = support.virtual()
    local client = rig:client('noop')
    for byte in ('noop\r\nnoop\0noop\rno'):gmatch('.') do
      client:write(byte)
    end
    assert.equal('noop complete|noop complete|noop complete', client:heard())
    assert.equal('noop complete', client:say('op'))
  end)

  it('closes on a browser, before it obeys anything', function()
    local rig <close> = support.virtual()
    for _, start in ipairs {
      'POST / HTTP/1.1\r\nHost: localhost\r\n\r\n',
      'GET /' .. ('a'):rep(9000) .. ' HTTP/1.1\r\n',
      'hello / HTTP/1.1\r\n',
      '\22\3\1\2\0\1\n',
      '\0\3\0\8\33\18\n',
    } do
      local browser = rig:link()
      assert.equal('', browser:say(start .. 'hello\nscreen_add s'))
      assert.is_true(browser.closed)
    end
    assert.equal('dropped a client at here: it speaks HTTP', rig.log[1])
    rig:client():widgets('a string 1 1 "GET / HTTP/1.1"')
    assert.equal('GET / HTTP/1.1', rig:text())
  end)
end)

describe('a client at a limit', function()
  local function times(count, format)
    local lines = {}
    for index = 1, count do
      lines[index] = format:format(index)
    end
    return table.concat(lines, '\n')
  end

  it('is refused one thing more, until it deletes one', function()
    local rig <close> = support.virtual()
    for _, case in ipairs {
      { limits.screens - 1, 'screen_add %d', 'screen_del 1', 'Too many screens' },
      { limits.widgets_on_screen, 'widget_add s %d num', 'widget_del s 1', 'on the screen' },
      { limits['menu items'], 'menu_add_item "" %d menu', 'menu_del_item "" 1', 'menu items' },
      { limits.keys, 'client_add_key %d', 'client_del_key 1', 'Could not reserve' },
    } do
      local most, add, delete, refusal = table.unpack(case)
      local client = rig:client('client_set name c\nscreen_add s'):must(times(most, add))
      assert.matches(refusal, client:say(add:format(0)))
      client:must(delete):must(add:format(0))
    end
  end)

  it('has so many widgets and so much text in all, and gets them back with a screen', function()
    local rig <close> = support.virtual()
    local client = rig:client(times(5, 'screen_add %d'))
    for screen = 1, limits.widgets // limits.widgets_on_screen do
      client:must(times(limits.widgets_on_screen, 'widget_add ' .. screen .. ' %d title'))
    end
    assert.equal('huh? Too many widgets: the limit is 4096', client:say('widget_add 5 a title'))
    local long = ('x'):rep(8000)
    assert.matches('|huh%? Too much text', client:say(times(70, 'widget_set 2 %d ' .. long)))
    client:must('screen_del 2\nwidget_add 5 a title\nwidget_set 5 a ' .. long)
  end)

  it('may add one id for ever', function()
    local rig <close> = support.virtual()
    rig:client():must(('widget_add s a title\n'):rep(2 * limits.widgets_on_screen))
  end)

  it(
    'is dropped for a long line, and its name is harmless in a log that it cannot flood',
    function()
      local rig <close> = support.virtual()
      for _ = 1, 30 do
        local client = rig:client('client_set name "a\\n\27[2J%s"')
        client:must('noop ' .. ('x'):rep(limits.line - 5))
        client:write(('x'):rep(limits.line + 1))
        assert.is_true(client.closed)
      end
      assert.equal('dropped "a  [2J%s" at here: it sent a line of over 8192 bytes', rig.log[1])
      assert.equal(20, #rig.log)
    end
  )
end)
