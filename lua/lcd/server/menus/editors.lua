-- Internal: the page on which a slider, a numeric, an alpha or an ip is edited.
local items = require('lcd.server.menus.items')
local lcd = require('lcd')
local values = require('lcd.server.menus.values')

---@class lcd.server.Editor: lcd.server.Page
---@field private _item lcd.server.Item
---@field private _row lcd.MenuItem
---@field private _widget lcd.Menu
---@field private _outcome? 'done'|'back'
local Editor = {}
Editor.__index = Editor

-- A number with more steps than this is typed.
local MOST_STEPS = 1000
local DIGITS, CAPITALS = '0123456789', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
local LONGEST_NUMBER, LONGEST_V4, LONGEST_V6 = 11, 15, 39
-- The rows of the grid that a slider needs to have a bar under it.
local ROWS_FOR_A_BAR = { character = 2, graphic = 4 }
-- stylua: ignore
local STEPS = {
  up = 'plus', right = 'plus', clockwise = 'plus',
  down = 'minus', left = 'minus', anticlockwise = 'minus',
}

---For each kind, the row of our menu widget that edits it.
---@type table<string, fun(options: table): lcd.MenuItem>
local ROWS = {}

function ROWS.slider(options)
  local value = values.number(options)
  return { value = value, min = options.minvalue, max = options.maxvalue, step = options.stepsize }
end

function ROWS.numeric(options)
  local least, most = options.minvalue, options.maxvalue
  if most - least <= MOST_STEPS then
    return ROWS.slider(options)
  end
  return {
    value = tostring(values.number(options)),
    characters = DIGITS .. (least < 0 and '-' or ''),
    max = LONGEST_NUMBER,
    accept = function(text)
      local number = tonumber(text)
      return number and number >= least and number <= most, ('%d to %d'):format(least, most)
    end,
  }
end

function ROWS.alpha(options)
  local characters = (options.allow_caps and CAPITALS or '')
    .. (options.allow_noncaps and CAPITALS:lower() or '')
    .. (options.allow_numbers and DIGITS or '')
    .. values.label(options.allowed_extra)
  return {
    value = values.label(options.value, options.maxlength),
    characters = characters ~= '' and characters or ' ',
    min = options.minlength,
    max = options.maxlength,
    mask = values.mask(options),
  }
end

function ROWS.ip(options)
  local longest = options.v6 and LONGEST_V6 or LONGEST_V4
  return {
    value = values.label(options.value, longest),
    characters = DIGITS .. (options.v6 and 'abcdef:' or '.'),
    max = longest,
    accept = options.v6 and values.is_ipv6 or values.is_ipv4,
  }
end

---@param item lcd.server.Item
---@return lcd.server.Editor? editor Nil if its kind has none.
function Editor.new(item)
  if not ROWS[item.kind] then
    return nil
  end
  local self = setmetatable({ _item = item, _row = ROWS[item.kind](item.options) }, Editor)
  self._row.label = values.label(item.options.text)
  self._widget = lcd.widgets.menu({ self._row }, {
    on_event = function(event)
      self._outcome = (event == 'done' or event == 'back') and event or self._outcome
    end,
  })
  self._widget:open(self._row)
  return self
end

---A text in the encoding that the client used for this item.
---@param text string
---@param options table
---@return string
local function encode(text, options)
  if utf8.len(options.value .. (options.allowed_extra or '')) then
    return text
  end
  return (
    text:gsub('[\xC2\xC3].', function(character)
      return string.char(utf8.codepoint(character))
    end)
  )
end

function Editor:key(key)
  local item, options = self._item, self._item.options
  self._outcome = nil
  self._widget:key(key)
  local value = self._row.value
  if item.kind == 'slider' and STEPS[key] then
    options.value = value
    items.tell(item, STEPS[key], value)
  elseif item.kind ~= 'slider' and self._outcome == 'done' then
    options.value = item.kind == 'numeric' and tonumber(value) or encode(value, options)
    items.tell(item, 'update', options.value)
  end
  if self._outcome then
    self._widget:open(self._row) -- for an item that leads nowhere
  end
  return self._outcome, item
end

---Draws a slider's bar between the names of its ends, where they leave it half of the row.
---@param surface lcd.server.Surface
---@param options table
local function draw_bar(surface, options)
  local panel = surface.panel
  local low, high = values.label(options.mintext), values.label(options.maxtext)
  local cell, height = panel:measure(' ')
  local left, right = panel:measure(low), panel:measure(high)
  local y = surface.rows // 2 * height
  if left + right > panel.width // 2 then
    left, right = 0, 0
  else
    panel:text(0, y, low)
    panel:text(panel.width - right, y, high)
  end
  local margin, range = cell // 2, { min = options.minvalue, max = options.maxvalue }
  local width = panel.width - left - right - 2 * margin
  lcd.widgets.progress(panel, left + margin, y, width, height, values.number(options), range)
end

function Editor:draw(surface, time)
  local wait = self._widget:draw(surface.panel, nil, nil, nil, nil, time)
  if self._item.kind == 'slider' and surface.rows >= ROWS_FOR_A_BAR[surface.panel.kind] then
    draw_bar(surface, self._item.options)
  end
  return wait
end

return Editor
