-- Internal: the commands that add, set and delete widgets.
local ICONS = require('lcd.server.drawing.icons')
local Text = require('lcd.server.text')
local words = require('lcd.server.protocol.words')

---@type table<string, lcd.server.Command>
local commands = {}

-- The arguments of each kind. LCDd follows a refusal with a success for those that are `lenient`.
local KINDS = {
  string = { 'x', 'y', 'text' },
  title = { 'text' },
  hbar = { 'x', 'y', 'length', lenient = true },
  vbar = { 'x', 'y', 'length', lenient = true },
  icon = { 'x', 'y', 'icon' },
  num = { 'x', 'digit', lenient = true },
  scroller = { 'x', 'y', 'right', 'bottom', 'way', 'speed', 'text' },
  frame = { 'x', 'y', 'right', 'bottom', 'width', 'height', 'axis', 'speed' },
}

---@param word string
---@return integer?
local function unsigned(word)
  return word:find('^%d') and words.leading(word)
end

---@param pattern string
---@return fun(word: string): string?
local function initial(pattern)
  return function(word)
    return word:match(pattern)
  end
end

---@param word string
---@return lcd.server.Icon?
local function icon(word)
  return ICONS[word:upper()]
end

-- How each argument is read, and the refusal if it cannot be. The rest are coordinates.
local COORDINATE = { unsigned, 'Invalid coordinates' }
local READERS = {
  text = { tostring },
  length = { words.leading },
  speed = { words.leading },
  digit = { unsigned, 'Invalid number' },
  icon = { icon, 'Invalid icon name' },
  way = { initial('^[hvm]'), 'Invalid direction' },
  axis = { initial('^[hv]'), 'Invalid direction' },
}

---@param names string[]
---@param arguments string[]
---@return table? values, string? refusal
local function read(names, arguments)
  local values = {}
  for index, name in ipairs(names) do
    local reader = READERS[name] or COORDINATE
    values[name] = reader[1](arguments[index])
    if not values[name] then
      return nil, reader[2]
    end
  end
  return values
end

commands.widget_add =
  { least = 3, most = 5, usage = '<screenid> <widgetid> <widgettype> [-in <id>]' }
function commands.widget_add.run(hub, client, screen_id, id, kind, option, frame_id)
  local screen, framed = client.screens[screen_id], option and words.undashed(option) == 'in'
  if not screen then
    return 'Invalid screen id'
  elseif not KINDS[kind] then
    return 'Invalid widget type'
  elseif framed and not frame_id then
    return 'Specify a frame to place widget in'
  end
  local frame = framed and screen:find(frame_id) or nil
  if framed and not (frame and frame.children) then
    return 'Error finding frame'
  end
  hub:edited(screen)
  return screen:add(id, kind, frame)
end

commands.widget_set = { least = 3, usage = '<screenid> <widgetid> <widget-SPECIFIC-data>' }
function commands.widget_set.run(hub, client, screen_id, id, ...)
  local screen = client.screens[screen_id]
  local widget = screen and screen:find(id)
  if not widget then
    return screen and 'Unknown widget id' or 'Unknown screen id'
  elseif select('#', ...) ~= #KINDS[widget.kind] then
    return 'Wrong number of arguments'
  end
  local values, refusal = read(KINDS[widget.kind], { ... })
  if refusal and KINDS[widget.kind].lenient then
    return client:refuse(refusal)
  elseif values and values.text then
    values.text = Text.new(values.text, hub.surface)
    values.start = widget.values and values.text:equals(widget.values.text) and widget.values.start
      or nil
    refusal = client:resize(widget, #id + values.text:size())
  end
  if not refusal then
    widget.values = values
    hub:edited(screen)
  end
  return refusal
end

commands.widget_del = { least = 2, most = 2, usage = '<screenid> <widgetid>' }
function commands.widget_del.run(hub, client, screen_id, id)
  local screen = client.screens[screen_id]
  local widget = screen and screen:find(id)
  if not widget then
    return screen and 'Invalid widget id' or 'Invalid screen id'
  end
  screen:remove(widget)
  hub:edited(screen)
end

return commands
