-- Easings. Each maps progress from 0 to 1 onto a value from 0 to 1, and may overshoot between.

---@type table<string, fun(progress: number): number>
local easing = {
  linear = function(t)
    return t
  end,
}

-- How each curve sets off. The other forms are its mirror images.
local STARTS = {
  quad = function(t)
    return t * t
  end,
  cubic = function(t)
    return t * t * t
  end,
  sine = function(t)
    return 1 - math.cos(t * math.pi / 2)
  end,
  back = function(t)
    return t * t * (2.7 * t - 1.7)
  end,
  elastic = function(t)
    return t ^ 4 * math.cos((1 - t) * 6.5 * math.pi)
  end,
  bounce = function(t)
    return t * t * math.abs(math.cos((1 - t) * 3.5 * math.pi))
  end,
}

for name, start in pairs(STARTS) do
  easing['in_' .. name] = start
  easing['out_' .. name] = function(t)
    return 1 - start(1 - t)
  end
  easing['in_out_' .. name] = function(t)
    return t < 0.5 and start(2 * t) / 2 or 1 - start(2 - 2 * t) / 2
  end
end

return easing
