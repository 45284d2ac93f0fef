local fuzz = require('spec.support.fuzz')
local support = require('spec.support.server')

local MODULES = {
  'hd44780-8x1',
  'hd44780-8x2',
  'hd44780-20x4',
  'hd44780-40x4',
  'FECC1602E',
  'YM12864J',
  'st7920-144x32',
}

local function list_of(text, pattern)
  local list = {}
  for word in text:gmatch(pattern or '%S+') do
    list[#list + 1] = word
  end
  return list
end

-- In a command, each $ and a letter stands for one of these.
local WORDS = {
  i = list_of('a b c ""'),
  n = list_of('0 1 1 2 2 3 4 8 20 99 1001 -1 -7 2147483647 -2147483647 99999999999999999999 x'),
  t = list_of(
    '"" x %s%d ガギ e\u{301} \u{301} שלום \xFF\xFE\x80 a\\tb\\n \u{100000} '
      .. ('Жx'):rep(90)
  ),
  d = list_of('h v m'),
  b = list_of('true false on off gray toggle blink flash open block under'),
  p = list_of('hidden background info foreground alert input'),
  k = list_of('menu menu action checkbox ring slider numeric alpha ip'),
  w = list_of('string title hbar vbar icon num scroller frame'),
  l = list_of('a b c _quit_ _close_ _none_ _main_ _client_menu_'),
  o = list_of(
    'text value minvalue maxvalue stepsize mintext strings minlength maxlength password_char allowed_extra'
  ),
  f = list_of('is_hidden allow_gray allow_caps allow_numbers v6'),
}
local COMMANDS = list_of(
  [[
screen_add $i
screen_del $i
screen_set $i -priority $p -duration $n -timeout $n
screen_set a -wid $n -hgt $n -cursor $b -cursor_x $n -cursor_y $n -heartbeat $b -backlight $b
widget_add a $w $w -in frame
widget_del a $w
widget_set a string $n $n $t
widget_set a title $t
widget_set a hbar $n $n $n
widget_set a vbar $n $n $n
widget_set a icon $n $n PLAY
widget_set a num $n $n
widget_set a scroller $n $n $n $n $d $n $t
widget_set a frame $n $n $n $n $n $n $d $n
client_set -name $t
client_add_key $t $i
client_del_key $i
backlight $b
menu_add_item $i $i $k $t
menu_add_item "" $i $k -$o $n -$o $t
menu_set_item "" $i -$o $n -$o $t -$f $b
menu_set_item "" $i -next $l -prev $l
menu_del_item "" $i
menu_goto $i
menu_goto $i $l
menu_set_main $l]],
  '[^\n]+'
)
local KEYS = list_of('up down left right enter enter back cancel clockwise anticlockwise a')

local function command()
  local line = fuzz.pick(COMMANDS):gsub('%$(%a)', function(letter)
    return fuzz.pick(WORDS[letter])
  end)
  return math.random(6) == 1 and fuzz.mutate(line) or line
end

local function join(rig)
  local client = rig:client('client_set name c\nscreen_add a\nwidget_add a frame frame')
  for _, kind in ipairs(WORDS.w) do
    client:write(('widget_add a %s %s %s\n'):format(kind, kind, fuzz.pick { '', '-in frame' }))
  end
  return client
end

describe('random and mutated commands and keys', function()
  it('never stop the server, and leave nothing behind', function()
    fuzz.rounds(12, function()
      local rig <close> = support.virtual(fuzz.pick(MODULES))
      local clients = { join(rig), join(rig) }
      for _ = 1, 300 do
        local which = math.random(#clients)
        if clients[which].closed or math.random(200) == 1 then
          clients[which]:close()
          clients[which] = join(rig)
        end
        clients[which]:write(command() .. '\n')
        if math.random(3) == 1 then
          rig.server.hub:key(fuzz.pick(KEYS))
          rig:run(math.random() / 8)
        end
      end
      for _, client in ipairs(clients) do
        client:close()
      end
      rig:run(3)
      local fresh <close> = support.virtual(rig.panel.module.name)
      fresh:run()
      assert.equal(fresh.sim:dots():art(), rig.sim:dots():art())
      assert.equal(1, rig.sim:backlight())
      assert.is_nil(rig.sim:broken())
    end)
  end)
end)
