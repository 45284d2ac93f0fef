-- The glyph slots, held to their promises over phrases that are printed, scrolled and overwritten.
local help = require('spec.support.help')
local patterns = require('lcd.text.patterns')
local roms = require('lcd.text.rom')

local PHRASES = {
  'Скорость вентилятора',
  'Режим ожидания',
  'Сегодня ночью дождь',
  '«Цой жив» — щука, эхо',
  'Температура повітря',
  'Їжак і ґанок',
  'Добро јутро, ђаче',
  'Времето утре ще е слънчево',
  'Καλημέρα κόσμε',
  'Θερμοκρασία νερού',
  'ΕΞΟΔΟΣ ΚΙΝΔΥΝΟΥ',
  'Zażółć gęślą jaźń',
  'Příliš žluťoučký kůň',
  'Árvíztűrő tükörfúrógép',
  'Pijamalı hasta yağız şoföre',
  '„Größe ändern“ – Tür',
  'L’été à Noël, cœur',
  '¿Mañana qué día será?',
  'Informação não disponível',
  'Blåbærsyltetøy på brød',
  'Þú átt góðan dag',
  'Înălțime și viteză',
  'Ačiū, šįvakar lyja',
  '“Don’t” – ‘stop’ …',
}
local TWINS = {}
for pair in
  ([[
  АA ВB ЕE КK МM НH ОO РP СC ТT ХX аa еe оo рp сc уy хx іi јj ЇÏ ΑA ΕE ΙI ΚK ΝN ΟO ΥY οo όó
  ’' ‘' “" ”" „" –- —-
]]):gmatch('%S+')
do
  local letter, twin = utf8.codepoint(pair, 1, -1)
  TWINS[letter] = twin
end

-- All that a Cyrillic or Greek letter may show as, where no ROM has the other of those scripts.
local SHAPES =
  'б6 вB гr з3 иu йu кk мM нH пπ тT ч4 шw ъb ьb яR іi ґr їi ЇI γy ηn ιi ίi κk νv τt υu ύu έε όo '

local function is_letter(code_point)
  return code_point >= 0xC0 and code_point < 0x500
end

-- For each cell, its character, its code, and whether the glass shows the character's own shape.
local function read(panel)
  local rom, chip, cells = roms.load(panel.module.rom), panel.sim:chip(), {}
  for index = 0, panel.width * panel.height - 1 do
    local x, y = index % panel.width, index // panel.width
    local character = utf8.codepoint(panel:get(x, y))
    local code = chip.ddram:byte(y % 2 * 0x40 + y // 2 * panel.width + x + 1)
    local pattern = patterns.of_character(character)
    local right = code == rom.codes[character] or code == rom.codes[TWINS[character]]
    if code < 16 then
      right = chip.cgram:sub(code % 8 * 8 + 1, code % 8 * 8 + 8) == pattern
    elseif not right then
      right = patterns.of_character(rom.characters[code]) == pattern
    end
    local needy = not (rom.codes[character] or rom.codes[TWINS[character]])
    cells[#cells + 1] =
      { character = character, code = code, right = right, needs = needy and pattern }
  end
  return cells
end

local function judge(panel, tally)
  local cells, needed, count, slots, mark, plainer = read(panel), {}, 0, {}, false, false
  for _, cell in ipairs(cells) do
    if cell.needs and is_letter(cell.character) and not needed[cell.needs] then
      needed[cell.needs], count = true, count + 1
    end
    slots[cell.code] = cell.code < 16 or nil
    assert(cell.needs or cell.code >= 16, utf8.char(cell.character) .. ' took a slot')
  end
  for _, cell in ipairs(cells) do
    local letter = utf8.char(cell.character)
    if is_letter(cell.character) and not cell.right then
      assert(count > 8, letter .. ' is wrong, with slots enough\n' .. panel.sim:glass())
      assert(#slots == 7 and slots[0], 'a slot is idle')
      mark = mark or cell.code == ('?'):byte()
      local shape = panel.module.rom == 'a00' and SHAPES:match(letter .. '([^ ]+)')
      assert(not shape or roms.load('a00').codes[utf8.codepoint(shape)] == cell.code, letter)
    end
    plainer = plainer
      or cell.code < 16 and (letter:find('^[«»…]+$') or SHAPES:find(' ' .. letter))
  end
  assert(
    not (mark and plainer and panel.module.rom == 'a00'),
    'a letter with no stand-in lost its slot'
  )
  assert.is_nil(panel.sim:broken())
  tally[count > 8] = tally[count > 8] + 1
end

local function phrase()
  return PHRASES[math.random(#PHRASES)]
end

describe('the glyph slots', function()
  for seed, rom in ipairs { 'a00', 'a02', 'cyrillic', 'ascii' } do
    it('serve the letters that need them most, on ROM ' .. rom, function()
      math.randomseed(seed)
      local module = seed % 2 == 1 and 'hd44780-16x2' or 'hd44780-20x4'
      local panel <close> = help.open(module, { rom = rom, sim = { call_ns = 0 } })
      local tally = { [true] = 0, [false] = 0 }
      for _ = 1, 30 do
        panel:print(phrase())
        judge(panel, tally)
        if math.random(2) == 1 then
          panel:clear()
        end
        local line, row = phrase() .. '   ' .. phrase(), math.random(0, 1)
        for offset = 0, utf8.len(line), math.random(2, 9) do
          panel:fill(0, row, panel.width, 1, 'clear')
          panel:text(-offset, row, line)
          panel:flush()
          judge(panel, tally)
        end
      end
      assert(tally[true] > 3 and tally[false] > 30, 'the phrases try too little')
    end)
  end
end)
