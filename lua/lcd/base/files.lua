-- Internal: whole files, with errors that name them.
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

local files = {}

local CHUNK = 1 << 16
local EPERM, ENOENT, EACCES, ENOTDIR = 1, 2, 13, 20

---@param verb string
---@param path string
---@param problem string As io.open gives it.
---@param number integer
local function fail(verb, path, problem, number)
  local code = (number == EACCES or number == EPERM) and 'permission' or 'file'
  errors.fail(code, 'cannot %s %s: %s', verb, path, problem:match('[^:]*$'):match('^%s*(.*)'))
end

---In lower case, without the dot.
---@param path string
---@return string?
function files.extension(path)
  return schema.argument('path', schema.path, path):lower():match('%.(%a+)$')
end

---True also for a file that is there and cannot be read.
---@param path string
---@return boolean
function files.exists(path)
  local file <close>, _, number = io.open(path, 'rb')
  return file ~= nil or (number ~= ENOENT and number ~= ENOTDIR)
end

---@param path string
---@param limit integer In bytes.
---@return string
function files.read(path, limit)
  local file <close>, problem, number = io.open(schema.argument('path', schema.path, path), 'rb')
  if not file then
    fail('read', path, problem, number)
  end
  local chunks, size = {}, 0
  -- A pipe or a device has no size, so the limit is also kept while reading.
  local promised = file:seek('end') or 0
  file:seek('set')
  if select(3, file:read(0)) then
    promised = 0 -- a folder: reading it tells why
  end
  while math.max(size, promised) <= limit do
    local chunk, trouble, code = file:read(CHUNK)
    if trouble then
      fail('read', path, trouble, code)
    elseif not chunk then
      return table.concat(chunks)
    end
    chunks[#chunks + 1], size = chunk, size + #chunk
  end
  errors.fail('too_large', '%s is larger than the limit of %d KB', path, limit // 1024)
end

---@param path string
---@param bytes string
function files.write(path, bytes)
  local file, problem, number = io.open(schema.argument('path', schema.path, path), 'wb')
  if file then
    local written, trouble, code = file:write(bytes)
    local closed
    closed, problem, number = file:close()
    if written and closed then
      return
    end
    problem, number = trouble or problem, code or number
  end
  fail('write', path, problem, number)
end

return files
