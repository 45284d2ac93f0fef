-- Internal: pictures that are C source: X bitmaps, and the bare arrays of image2cpp and the like.
local canvases = require('lcd.canvas')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local limits = require('lcd.image.limits')
local scan = require('lcd.image.scan')
local source = require('lcd.image.source')

local HEAD_SIZE = 256
-- A sketch gives the size of its display too, and that does not make an array an X bitmap.
local DISPLAYS = { screen = true, display = true, oled = true, lcd = true, glcd = true }
local BARE = 'it is a bare C array of %d bytes: give its %s'
local LAYOUTS =
  ". image2cpp's is usually 'horizontal', LCD Assistant's 'vertical', and u8g2's 'xbm'"

local function not_a_picture()
  errors.fail(
    'format',
    'it is not a PNG, GIF, JPEG, BMP, PBM, PGM, PPM or XBM picture, or a C array'
  )
end

---@param file file*
---@return string
local function text_of(file)
  local head = files.part(file, 0, HEAD_SIZE)
  if head:find('^\xFF\xFE') or head:find('^\xFE\xFF') or head:find('^\xEF\xBB\xBF') then
    return (require('lcd.base.decoder').decode(files.part(file, 0)):gsub('\u{A0}', ' '))
  elseif head:find('\0', 1, true) then
    not_a_picture()
  end
  local text = files.part(file, 0)
  return text:find('\xA0', 1, true) and text:gsub('\xC2?\xA0', ' ') or text
end

---@param array lcd.SourceArray
---@param width number
---@return integer
local function pitch_of(array, width)
  return array.wide and (width + 15) // 16 * 2 or (width + 7) // 8
end

---@param array lcd.SourceArray
---@param size lcd.SourceSize
---@return number
local function bytes_needed(array, size)
  return array.layout == 'vertical' and (size.height + 7) // 8 * size.width
    or pitch_of(array, size.width) * size.height
end

---How many bytes come before the dots, if the rest are just enough. LCD Assistant can put the size
---there.
---@param array lcd.SourceArray
---@param size lcd.SourceSize
---@return integer?
local function offset_of(array, size)
  local spare = #array.bytes - bytes_needed(array, size)
  local width, height = array.bytes:byte(1, 2)
  local sized = spare == 2 and width == size.width and height == size.height
  return not array.stray and #array.bytes > 0 and (spare == 0 or sized) and spare or nil
end

---The size whose name is most of the array's: logo_width for logo_bits.
---@param array lcd.SourceArray
---@param sizes lcd.SourceSize[]
---@return lcd.SourceSize?
local function namesake(array, sizes)
  local best, longest = nil, 0
  for index, size in ipairs(sizes) do
    local at = not DISPLAYS[size.name] and array.name:find(size.name, 1, true)
    local named = array.name == size.name .. 'bits' or at == 1 or at and #size.name > 2
    local length = named and #size.name + (array.name == size.name .. 'bits' and 1 or 0) or 0
    if length > longest or length > 0 and length == longest and index <= array.sizes_before then
      best, longest = size, length
    end
  end
  return best
end

---The nearest size before the array that accounts for its bytes.
---@param array lcd.SourceArray
---@param sizes lcd.SourceSize[]
---@return lcd.SourceSize?
local function fitting(array, sizes)
  local layout = array.layout
  if array.note then
    return layout and array.note
  end
  for index = array.sizes_before, 1, -1 do
    local size = sizes[index]
    if (layout or not DISPLAYS[size.name]) and offset_of(array, size) then
      return size
    end
  end
end

---@param arrays lcd.SourceArray[]
---@param sizes lcd.SourceSize[]
---@param options lcd.ImageOptions
---@return lcd.SourceArray, lcd.SourceSize?
local function choose(arrays, sizes, options)
  local width, height = (options.size or ''):match('(%d+)x(%d+)')
  local given = width and { width = tonumber(width), height = tonumber(height) }
  local function as_given(array)
    return offset_of(array, given) and given
  end
  for _, size_of in ipairs(given and { as_given } or { namesake, fitting }) do
    for _, array in ipairs(arrays) do
      local size = size_of(array, sizes)
      if size then
        return array, size
      end
    end
  end
  local longest, only = arrays[1] or not_a_picture(), #sizes == 1 and sizes[1]
  for _, array in ipairs(arrays) do
    longest = #array.bytes > #longest.bytes and array or longest
  end
  return longest, given or only and not DISPLAYS[only.name] and not longest.note and only or nil
end

---@param array lcd.SourceArray
---@param size? lcd.SourceSize
---@return integer offset Of the dots.
local function check(array, size)
  local layout = array.layout
  if size then
    limits.check(size.width, size.height)
  end
  local count = #array.bytes
  if not array.closed then
    errors.fail('format', 'the array is cut short: it has no closing brace')
  elseif array.stray then
    errors.fail(
      'format',
      'the array holds %s, which is not a byte of dots',
      errors.show(array.stray)
    )
  elseif layout == 'mixed' then
    local problem =
      'the sketch draws in more than one layout: give one (lcd show --layout horizontal)'
    errors.fail('format', '%s', problem .. LAYOUTS)
  elseif not size and layout then
    errors.fail('format', BARE, count, 'size (lcd show --size 128x64)')
  elseif not size and not array.note then
    errors.fail(
      'format',
      BARE,
      count,
      'size and layout (lcd show --size 128x64 --layout horizontal)' .. LAYOUTS
    )
  elseif not (layout or size and size.name) then
    errors.fail('format', BARE, count, 'layout (lcd show --layout horizontal)' .. LAYOUTS)
  end
  local needed = bytes_needed(array, size)
  local holds_frames = array.frame_size == needed and count % needed == 0
  local problem =
    'the array has %d bytes, and %dx%d needs %d: give its size (lcd show --size 128x64)'
  return offset_of(array, size)
    or holds_frames and 0
    or errors.fail('format', problem, count, size.width, size.height, needed)
end

---@type lcd.PictureParser
return function(file, options)
  local text = text_of(file)
  local arrays, sizes = source.parse(text, options.layout)
  local drawn = false
  for _, array in ipairs(arrays) do
    drawn = drawn or array.drawn
  end
  if not drawn then -- a sketch may hold a font beside its picture
    require('lcd.base.foreign').refuse(text)
  end
  local array, size = choose(arrays, sizes, options)
  local note = array.layout and not options.size and array.note
  if note and size and not offset_of(array, size) and offset_of(array, note) then
    size = note
  end
  local offset = check(array, size)
  local raster = scan.bitmap(size.width, size.height, options)
  if array.layout == 'vertical' then
    local pages = array.bytes:sub(offset + 1, offset + bytes_needed(array, size))
    return scan.of_raster(raster, core.pixels.pack(canvases.new(size.width, size.height, pages)), 0)
  end
  raster.pitch = pitch_of(array, size.width)
  return scan.of_raster(raster, array.bytes, offset)
end
