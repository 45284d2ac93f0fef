-- Internal: PNG, GIF and JPEG, which their libraries read.
local exif = require('lcd.image.exif')
local limits = require('lcd.image.limits')
local optional = require('lcd.base.optional')

-- A decoder's own scaling is coarse, so it leaves this many pixels along each dot.
local PIXELS_PER_DOT = 2

---@param facts { width: integer, height: integer, most_reduction: integer }
---@param width integer
---@param height integer
---@return integer
local function reduction_for(facts, width, height)
  local spare = math.min(facts.width / width, facts.height / height) / PIXELS_PER_DOT
  local reduction = 1
  local function reduced()
    return (facts.width - 1) // reduction + 1, (facts.height - 1) // reduction + 1
  end
  while
    reduction < facts.most_reduction and (2 * reduction <= spare or not limits.allow(reduced()))
  do
    reduction = 2 * reduction
  end
  if not limits.allow(reduced()) then
    limits.check(facts.width, facts.height)
  end
  return reduction
end

---@param format 'png'|'gif'|'jpeg'
---@return lcd.PictureParser
return function(format)
  return function(file, options, all)
    local turn = exif[format] and exif[format](file)
    local reader, facts = optional.load(format).open(file, all and limits.FRAMES + 1 or 1)
    if math.min(facts.width, facts.height) < 1 then
      reader:close()
      limits.check(facts.width, facts.height)
    end
    local scan = { reader = reader, turn = turn, reduction = 1 }
    scan.width, scan.height, scan.frames, scan.opaque =
      facts.width, facts.height, facts.frames, facts.opaque
    function scan.start(width, height)
      scan.reduction = reduction_for(facts, width, height)
      limits.check_animation(facts.frames, math.max(facts.pixels, facts.frames * width * height))
      scan.width, scan.height = reader:start(scan.reduction, options.silhouette)
    end
    function scan.advance()
      return reader:frame()
    end
    function scan.band()
      return reader:band()
    end
    return scan
  end
end
