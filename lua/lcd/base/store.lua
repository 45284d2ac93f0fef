-- Internal: the file in which a panel's state outlasts its program.
--
-- Each user has a file of their own for a panel, since one cannot replace another's. Only the
-- newest of them tells what is on the glass.
local core = require('lcd.core')
local files = require('lcd.base.files')

local store = {}

-- logind empties /dev/shm of a user's files when they log out, so that comes second.
local FOLDERS = { '/run/lock', '/dev/shm' }

---@return string[]
function store.folders()
  local chosen, folders = os.getenv('LCD_STATE_DIR') or '', {}
  for _, folder in ipairs(FOLDERS) do
    folders[#folders + 1] = core.store.is_volatile(folder) and folder or nil
  end
  return chosen ~= '' and { chosen } or folders
end

---@param identity string
---@return string
local function stem(identity)
  return 'lcd-' .. identity:gsub('%W+', '-'):sub(1, 160) .. '.'
end

---Every user's files for a panel.
---@param identity string
---@return string[]
local function paths_of(identity)
  local paths = {}
  for _, folder in ipairs(store.folders()) do
    local found = files.matching(folder .. '/' .. stem(identity), '*')
    table.move(found, 1, #found, #paths + 1, paths)
  end
  return paths
end

---@param identity string
---@return string? bytes Nil if the newest file is missing, damaged or another user's.
function store.read(identity)
  local newest, latest = nil, -1
  for _, path in ipairs(paths_of(identity)) do
    local changed = core.store.changed(path)
    if changed > latest then
      newest, latest = path, changed
    end
  end
  return newest and core.store.read(newest)
end

---Never raises. If it cannot write, it leaves no older file of ours.
---@param identity string
---@param bytes string
function store.write(identity, bytes)
  local name = stem(identity) .. core.store.user()
  for _, folder in ipairs(store.folders()) do
    if core.store.write(folder .. '/' .. name, folder .. '/.' .. name, bytes) then
      return
    end
    os.remove(folder .. '/' .. name)
  end
end

---For a program that is about to change the glass, and will not save it.
---@param identity string
function store.forget(identity)
  local stubborn = false
  for _, path in ipairs(paths_of(identity)) do
    stubborn = not os.remove(path) or stubborn
  end
  if stubborn then
    store.write(identity, '') -- newer than the other user's, which is then known to be stale
  end
end

return store
