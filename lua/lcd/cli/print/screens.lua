-- Internal: the ways in which lcd print lays out its input.
local Console = require('lcd.text.console')
local panels = require('lcd.panel.inner')

---@class lcd.PrintLayout
---@field rows integer That the glass has.
---@field pitch integer The height of one.
---@field row? integer
---@field x integer Where the part of that row starts.
---@field width? integer
---@field align? string
---@field font? lcd.Font

---@class lcd.PrintScreen
---@field write fun(text: string)
---@field draw fun(panel: lcd.GraphicPanel|lcd.CharacterPanel)

local screens = {}

-- How much of a flood is worth writing. One screenful takes the cursor to the bottom, another pushes
-- out all that was there, and the rest allow for narrow letters.
local SCREENFULS = 6

---The end of a text, from the line feed before its last lines.
---@param text string
---@param count integer
---@return string
local function last_lines(text, count)
  local backwards, at = text:reverse(), 0
  for _ = 0, count do
    at = backwards:find('\n', at + 1, true)
    if not at then
      return text
    end
  end
  return text:sub(-at)
end

---Takes whole rows out of the start of each line that is longer than some characters.
---@param text string
---@param most integer
---@param columns integer
---@return string
local function without_excess(text, most, columns)
  return (
    text:gsub('[^\n\r\t\f\b]+', function(run)
      local excess = #run > most and ((utf8.len(run) or 0) - most) // columns * columns or 0
      return excess > 0 and run:sub(utf8.offset(run, excess + 1))
    end)
  )
end

---Lines that scroll up the glass, as on a terminal.
---@param layout lcd.PrintLayout
---@return lcd.PrintScreen
local function scrolling(layout)
  local console, unwritten = nil, ''
  return {
    write = function(text)
      unwritten = last_lines(unwritten .. text, SCREENFULS * layout.rows)
    end,
    draw = function(panel)
      if not console then
        panel:clear() -- the config may keep the last picture
        console, panel.font = Console.new(panel), layout.font
      end
      local columns = math.max(panel.width // math.max(panel:measure('0'), 1), 1)
      console:write(
        without_excess(unwritten, SCREENFULS * layout.rows * columns, columns),
        panels.metrics(panel)
      )
      unwritten = ''
    end,
  }
end

---@param most integer Lines to keep.
---@return fun(text: string) write, lcd.Paper
local function on_paper(most)
  local paper = require('lcd.cli.print.paper').new(most)
  return function(text)
    paper:write(last_lines(text, most))
  end, paper
end

---The newest line in one row. What does not fit is cut.
---@param layout lcd.PrintLayout
---@return lcd.PrintScreen
local function one_row(layout)
  local write, paper = on_paper(1)
  local function draw(panel)
    local options = { font = layout.font, align = layout.align, width = layout.width }
    require('lcd.text.row')(panel, layout.x, layout.row, paper:read(), options)
  end
  return { write = write, draw = draw }
end

---The newest lines, each wrapped between words and aligned.
---@param layout lcd.PrintLayout
---@return lcd.PrintScreen
local function aligned(layout)
  local write, paper = on_paper(layout.rows)
  local function draw(panel)
    local text = paper:read() .. '\n'
    local options = { font = layout.font, align = layout.align, width = panel.width }
    local _, height = panel:measure(text, options)
    panel:clear()
    panel:text(0, math.min(layout.rows * layout.pitch - height, 0), text, options)
  end
  return { write = write, draw = draw }
end

---@param layout lcd.PrintLayout
---@return lcd.PrintScreen
function screens.new(layout)
  return (layout.row and one_row or layout.align and aligned or scrolling)(layout)
end

return screens
