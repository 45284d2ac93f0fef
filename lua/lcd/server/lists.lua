-- Internal: finding and removing an entry of a list.
local lists = {}

---@generic T
---@param list T[]
---@param entry T
---@return integer?
function lists.find(list, entry)
  for index = #list, 1, -1 do
    if list[index] == entry then
      return index
    end
  end
end

---@generic T
---@param list T[]
---@param entry T One that is in it.
function lists.remove(list, entry)
  table.remove(list, lists.find(list, entry))
end

return lists
