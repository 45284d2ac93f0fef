local fuzz = require('spec.support.fuzz')
local help = require('spec.support.help')
local lcd = require('lcd')
local unicode = require('lcd.unicode')

-- stylua: ignore
local PIECES = {
  'a', 'well-known', ' ', '\n', '\t', '12', '(', ')', '[', ']', '.', '\xFF', '\xE2\x82', '\xED\xA0\x80',
  '\u{5D0}', '\u{644}', '\u{627}', '\u{663}', '\u{64E}', '\u{301}', '\u{338}', 'ガ', 'Ⅷ', '\u{FDFA}',
  '\u{200C}', '\u{200D}', '\u{200F}', '\u{61C}', '\u{202A}', '\u{202B}', '\u{202C}', '\u{202E}',
  '\u{2066}', '\u{2067}', '\u{2068}', '\u{2069}', '\u{2029}', ('\u{2067}('):rep(70),
}

local function any_text(most)
  local parts = {}
  for index = 1, math.random(0, most) do
    parts[index] = math.random(8) > 1 and fuzz.pick(PIECES) or utf8.char(math.random(0, 0x1FFFF))
  end
  return table.concat(parts)
end

describe('random text #optional', function()
  it('is drawn at the size that was measured, and inside its box', function()
    local targets = { lcd.canvas(64, 32), help.open('hd44780-20x4') }
    fuzz.rounds(300, function()
      local target, text = fuzz.pick(targets), any_text(24)
      local options = {
        width = math.random(0, target.width),
        height = math.random(0, target.height),
        wrap = fuzz.pick { true, false },
        ellipsis = fuzz.pick { true, false, (any_text(3):gsub('\n', '')) },
      }
      local width, height = target:text(0, 0, text, options)
      assert.same({ width, height }, { target:measure(text, options) })
      help.at_most(options.width, width)
      assert.equal(unicode.normalise(text), unicode.normalise(unicode.normalise(text)))
      targets[2]:flush()
    end)
    targets[2]:close()
  end)
end)
