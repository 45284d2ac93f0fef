-- Internal: finds the name that a misspelt word was meant to be.
local spelling = {}

---Edit distance, counting a swap of neighbours as one edit.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local older, old
  for i = 0, #a do
    local row = { [0] = i }
    for j = 1, #b do
      row[j] = i == 0 and j
        or math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + (a:byte(i) == b:byte(j) and 0 or 1))
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        row[j] = math.min(row[j], older[j - 2] + 1)
      end
    end
    older, old = old, row
  end
  return old[#b]
end

---The candidate that is spelt most like a word, or that starts most like it.
---@param word string
---@param candidates string[]
---@return string
function spelling.nearest(word, candidates)
  local best, least = nil, math.huge
  word = word:sub(1, 40):lower()
  for _, candidate in ipairs(candidates) do
    local lower = candidate:lower()
    local score = math.min(distance(word, lower), distance(word, lower:sub(1, #word)) + 1.5)
    if score < least then
      best, least = candidate, score
    end
  end
  return best --[[@as string]]
end

---Whether a word could be a slip for a name, a part of it, or another form of it.
---@param word string
---@param name string
---@return boolean
local function is_near(word, name)
  local stem = math.max(4, (#name + 1) // 2)
  return distance(word, name) <= math.min(math.max(#word // 3, 1), #word - 1, 3)
    or #word >= 3 and distance(word, name:sub(1, #word)) <= math.min(#word // 5, 2)
    or #word >= 4 and name:find(word, 1, true) ~= nil
    or #word >= stem and word:sub(1, stem) == name:sub(1, stem)
end

---Asks 'did you mean ...?', if any candidate is near the word.
---@param word string
---@param candidates string[]
---@return string?
function spelling.suggestion(word, candidates)
  local near = {}
  for _, candidate in ipairs(candidates) do
    near[#near + 1] = is_near(word:sub(1, 40):lower(), candidate:lower()) and candidate or nil
  end
  return near[1] and ('did you mean %s?'):format(spelling.nearest(word, near))
end

return spelling
