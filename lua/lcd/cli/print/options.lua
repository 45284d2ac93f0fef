-- Internal: the options of lcd print, checked before the glass is touched.
local decoder = require('lcd.base.decoder')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local schema = require('lcd.base.schema')

local options = {}

---@param name string
---@param check lcd.Check
---@param value any
---@return any
local function checked(name, check, value)
  local tidy, problem = check(value)
  return tidy or output.misuse('--%s %s', name, problem)
end

---@param name string
---@return lcd.Font
local function font_named(name)
  local built_in, font = pcall(lcd.font.builtin, name)
  if built_in then
    return font
  elseif not name:find('[./]') and not files.exists(name) then
    output.misuse('--font must be 5x7, small, digits or a font file, not %s', errors.show(name))
  end
  return lcd.font.load(name)
end

---@param given table<string, string>
---@param settings lcd.Settings
---@return lcd.PrintLayout
function options.layout(given, settings)
  local module, layout = settings.module, {}
  local width, height, advance = module.width, module.height, 1
  if module.kind == 'graphic' then
    local turns = require('lcd.canvas.turns')
    width, height = turns.size(turns.by_degrees[settings.rotate or 0], width, height)
    layout.font = font_named(given.font or '5x7')
    advance = math.max(lcd.canvas(1, 1):measure('0', { font = layout.font }), 1)
  elseif given.font then
    output.misuse('--font needs a graphic module, and %s shows characters', module.name)
  end
  layout.pitch = layout.font and math.max(layout.font.height, 1) or 1
  layout.rows = math.max(height // layout.pitch, 1)
  local function number(name, least, most)
    local text = given[name]
    if text and not given.row then
      output.misuse('--%s needs --row', name)
    end
    return text and checked(name, schema.integer(least, most), tonumber(text) or text)
  end
  local columns = math.max(width // advance, 1)
  layout.row = number('row', 0, layout.rows - 1)
  local column = number('column', 0, columns - 1) or 0
  layout.x, layout.width = column * advance, number('width', 1, columns - column)
  layout.width = layout.width and layout.width * advance
  layout.align = given.align
    and checked('align', schema.name { 'left', 'center', 'centre', 'right' }, given.align)
  return layout
end

---@param encoding? string
---@return lcd.Decoder
function options.decoder(encoding)
  local known, result = pcall(decoder.new, encoding)
  return known and result
    or output.misuse('--encoding must be one that `iconv -l` lists, not %s', errors.show(encoding))
end

return options
