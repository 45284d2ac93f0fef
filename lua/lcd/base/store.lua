-- Internal: the file in which a panel's state outlasts its program.
--
-- Each user has a file of their own for a panel, since one cannot replace another's. Only the
-- newest of them tells what is on the glass.
local core = require('lcd.core')
local files = require('lcd.base.files')

local store = {}

-- logind empties /dev/shm of a user's files when they log out, so that comes second.
local FOLDERS = { '/run/lock', '/dev/shm' }

---@class lcd.StorePlace
---@field folder string
---@field stem string Of the files' names.
---@field spare? boolean It is used only where a file in the chosen folder cannot be got rid of.

---@param text string
---@return string
local function slug(text)
  return (text:gsub('%W+', '-'))
end

---@return string[]
local function usual_folders()
  local folders = {}
  for _, folder in ipairs(FOLDERS) do
    folders[#folders + 1] = core.store.is_volatile(folder) and folder or nil
  end
  return folders
end

---@return string[] folders, boolean chosen
function store.folders()
  local chosen = os.getenv('LCD_STATE_DIR') or ''
  return chosen ~= '' and { chosen } or usual_folders(), chosen ~= ''
end

---@param identity string
---@return lcd.StorePlace[]
local function places_of(identity)
  local places, stem, folders, chosen = {}, 'lcd-' .. slug(identity):sub(1, 160), store.folders()
  for index, folder in ipairs(folders) do
    places[index] = { folder = folder, stem = stem .. '.' }
  end
  for _, folder in ipairs(chosen and usual_folders() or {}) do
    local name = ('%s-in-%s.'):format(stem, slug(folders[1]):sub(-60))
    places[#places + 1] = { folder = folder, stem = name, spare = true }
  end
  return places
end

---Every user's files for a panel.
---@param identity string
---@return string[]
local function paths_of(identity)
  local paths = {}
  for _, place in ipairs(places_of(identity)) do
    local found = files.matching(place.folder .. '/' .. place.stem, '*')
    table.move(found, 1, #found, #paths + 1, paths)
  end
  return paths
end

---Whether any program has opened the panel since the board started.
---@param identity string
---@return boolean
function store.has_trace(identity)
  return paths_of(identity)[1] ~= nil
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

---Never raises. Where it cannot write, it removes the older file if it can.
---@param identity string
---@param bytes string
---@return boolean written
function store.write(identity, bytes)
  local stuck = false
  for _, place in ipairs(places_of(identity)) do
    local name = place.stem .. core.store.user()
    local path = place.folder .. '/' .. name
    if
      (stuck or not place.spare) and core.store.write(path, place.folder .. '/.' .. name, bytes)
    then
      return true
    end
    stuck = not os.remove(path) and core.store.changed(path) >= 0 or stuck
  end
  return false
end

---For a program that is about to change the glass, and will not save it. An empty state is newer
---than any that cannot be removed, which is then known to be stale.
---@param identity string
---@param trace boolean Leave an empty state in any case, to show that the panel has been opened.
function store.forget(identity, trace)
  for _, path in ipairs(paths_of(identity)) do
    trace = not os.remove(path) or trace
  end
  if trace then
    store.write(identity, '')
  end
end

return store
