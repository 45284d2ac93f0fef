-- Internal: members of a table that cost nothing until they are used.

---Gives a table members that are loaded when they are first read, or listed.
---@generic T: table
---@param owner T
---@param homes table<string, string> The module that each comes from.
---@param whole? boolean A member is that module itself, and not its field of the same name.
---@return T
return function(owner, homes, whole)
  local function load(_, name)
    local home = homes[name] and require(homes[name])
    if home then
      owner[name] = whole and home or home[name]
    end
    return rawget(owner, name)
  end
  return setmetatable(owner, {
    __index = load,
    __pairs = function()
      for name in pairs(homes) do
        local _ = owner[name]
      end
      return next, owner
    end,
  })
end
