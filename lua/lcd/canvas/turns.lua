-- Internal: flips and quarter turns, as the C core numbers them.
local turns = { TRANSPOSE = 1, MIRROR_X = 2, MIRROR_Y = 4 }

---Clockwise.
turns.by_degrees = {
  [0] = 0,
  [90] = turns.TRANSPOSE | turns.MIRROR_X,
  [180] = turns.MIRROR_X | turns.MIRROR_Y,
  [270] = turns.TRANSPOSE | turns.MIRROR_Y,
}

---@param turn integer
---@param width integer
---@param height integer
---@return integer width, integer height
function turns.size(turn, width, height)
  if turn & turns.TRANSPOSE ~= 0 then
    return height, width
  end
  return width, height
end

return turns
