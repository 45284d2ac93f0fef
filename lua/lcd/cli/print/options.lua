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
  local height = module.height
  if module.kind == 'graphic' then
    local turns = require('lcd.canvas.turns')
    height =
      select(2, turns.size(turns.by_degrees[settings.rotate or 0], module.width, module.height))
    layout.font = font_named(given.font or '5x7')
  elseif given.font then
    output.misuse('--font needs a graphic module, and %s shows characters', module.name)
  end
  layout.pitch = layout.font and math.max(layout.font.height, 1) or 1
  layout.rows = math.max(height // layout.pitch, 1)
  layout.row = given.row
    and checked('row', schema.integer(0, layout.rows - 1), tonumber(given.row) or given.row)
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
