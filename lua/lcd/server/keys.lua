-- Internal: the protocol's names for our keys, and the clients' claims on them.
local keys = {}

local NAMES = { [' '] = 'Space', back = 'Escape', clockwise = 'Down', anticlockwise = 'Up' }
local SHARED, EXCLUSIVE = { exclusive = false }, { exclusive = true }
-- What the menus claim, so that no client can lock them out.
local OURS =
  { Escape = EXCLUSIVE, Up = SHARED, Down = SHARED, Left = SHARED, Right = SHARED, Enter = SHARED }

---@param key string As `panel:input()` gives it.
---@return string
function keys.name(key)
  return NAMES[key] or key:sub(1, 1):upper() .. key:sub(2)
end

---@param clients lcd.server.Client[]
---@param name string
---@return lcd.server.Client? holder Any one of them.
---@return boolean? exclusive
local function holder_of(clients, name)
  for _, client in ipairs(clients) do
    if client.keys[name] then
      return client, client.keys[name].exclusive
    end
  end
end

---@param clients lcd.server.Client[]
---@param client lcd.server.Client
---@param name string
---@param exclusive boolean
---@return boolean claimed
function keys.claim(clients, client, name, exclusive)
  local holder = holder_of(clients, name)
  local rival, claim = OURS[name] or holder and holder.keys[name], { exclusive = exclusive }
  if rival and (exclusive or rival.exclusive) then
    return false
  elseif not client.keys[name] and not client:admit('keys', claim, #name) then
    client.keys[name] = claim
  end
  return client.keys[name] ~= nil
end

---@param client lcd.server.Client
---@param name string
function keys.release(client, name)
  if client.keys[name] then
    client:release('keys', client.keys[name])
    client.keys[name] = nil
  end
end

---@param clients lcd.server.Client[]
---@param shown? lcd.server.Screen
---@param name string
---@return lcd.server.Client?
function keys.recipient(clients, shown, name)
  local holder, exclusive = holder_of(clients, name)
  return exclusive and holder or shown and shown.client.keys[name] and shown.client or nil
end

return keys
