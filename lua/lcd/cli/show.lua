-- Internal: lcd show.
local clock = require('lcd.base.clock')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local picture = require('lcd.image.picture')
local setup = require('lcd.cli.setup')

local commands = {}

local NEARLY_WHITE = 224

---@param flags table<string, string|true>
---@return table
local function picture_options(flags)
  local options =
    { dither = 'floyd-steinberg', invert = flags.invert, silhouette = flags.silhouette }
  for _, name in ipairs { 'dither', 'size', 'layout' } do
    if flags[name] then
      local value, problem = picture.OPTIONS[name](flags[name]:lower())
      options[name] = value or output.misuse('--%s %s', name, problem)
    end
  end
  return options
end

---@param frames { canvas: lcd.Canvas }[]
---@return boolean
local function are_blank(frames)
  for _, frame in ipairs(frames) do
    if frame.canvas:bytes():find('[^\0]') then
      return false
    end
  end
  return true
end

---Whether a picture is white on a transparent ground, and would show as nothing.
---@param file file*
---@param path string
---@param options table
---@return boolean
local function is_white_shape(file, path, options)
  local function is_blank(test, all)
    test.width, test.height, test.whole = options.width, options.height, true
    return are_blank(picture.frames(file, path, test, all))
  end
  return not picture.is_opaque(file, path, options)
    and is_blank({ threshold = NEARLY_WHITE }, false)
    and is_blank({ threshold = NEARLY_WHITE }, true)
    and not is_blank({ silhouette = true, invert = true }, true)
end

---@param path string
---@param options table
---@return { canvas: lcd.Canvas, seconds: number }[]
local function load(path, options)
  local file <close> = picture.open(path)
  options.silhouette = options.silhouette or is_white_shape(file, path, options)
  return picture.frames(file, path, options, true)
end

---@param invocation lcd.Invocation
function commands.show(invocation)
  local options = picture_options(invocation.options)
  local config, settings = setup.config(invocation.options)
  local module = settings.module
  if module.kind ~= 'graphic' then
    errors.fail('config', 'a picture needs a graphic module, and %s shows characters', module.name)
  end
  local turns = require('lcd.canvas.turns')
  local width, height =
    turns.size(turns.by_degrees[settings.rotate or 0], module.width, module.height)
  options.width, options.height, options.whole = width, height, true
  -- Loaded first, so that a bad file leaves the glass as it is.
  local frames = load(invocation.words[1], options)
  local panel <close> = setup.open(lcd.open, config)
  panel:clear()
  for index, frame in ipairs(frames) do
    local due = clock.now() + frame.seconds
    panel:blit(frame.canvas, (width - frame.canvas.width) // 2, (height - frame.canvas.height) // 2)
    panel:flush()
    if index < #frames and (core.terminal(1) or not panel.sim) then
      clock.wait(due - clock.now())
    end
  end
  setup.still(panel.sim)
end

return commands
