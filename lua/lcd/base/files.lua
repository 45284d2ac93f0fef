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
  errors.fail(code, 'cannot %s %s: %s', verb, path, problem:match('^.*:%s*(.*)') or problem)
end

---In lower case, without the dot.
---@param path string
---@return string?
function files.extension(path)
  return schema.argument('path', schema.path, path):lower():match('%.(%a+)$')
end

---The paths that start with a literal text, and go on as a glob pattern says.
---@param start string
---@param pattern string
---@return string[]
function files.matching(start, pattern)
  return require('lcd.core').glob(start:gsub('[][*?\\]', '\\%0') .. pattern)
end

---True also for a file that is there and cannot be read.
---@param path string
---@return boolean
function files.exists(path)
  local file <close>, _, number = io.open(path, 'rb')
  return file ~= nil or (number ~= ENOENT and number ~= ENOTDIR)
end

---@param path string
---@param limit integer
local function too_large(path, limit)
  errors.fail('too_large', '%s is larger than the limit of %d KB', path, limit // 1024)
end

---@param path string
---@param limit integer
---@return file* file, integer size 0 for a pipe or a device.
local function open(path, limit)
  local file, problem, number = io.open(schema.argument('path', schema.path, path), 'rb')
  if not file then
    fail('read', path, problem, number)
  end
  local size = file:seek('end') or 0
  file:seek('set')
  if select(3, file:read(0)) then
    size = 0 -- a folder: reading it tells why
  elseif size > limit then
    file:close()
    too_large(path, limit)
  end
  return file, size
end

---@param file file*
---@param path string
---@param limit integer
---@return fun(): string?
local function chunks_of(file, path, limit)
  local size = 0
  return function()
    local chunk, problem, number = file:read(CHUNK)
    size = size + #(chunk or '')
    if problem then
      fail('read', path, problem, number)
    elseif size > limit then
      too_large(path, limit)
    end
    return chunk
  end
end

---@param path string
---@param limit integer In bytes.
---@return string
function files.read(path, limit)
  local file <close>, chunks = open(path, limit), {}
  for chunk in chunks_of(file, path, limit) do
    chunks[#chunks + 1] = chunk
  end
  return table.concat(chunks)
end

---Opens a file to be read in any order. What comes from a pipe is kept in a temporary file.
---@param path string
---@param limit integer In bytes.
---@return file*
function files.open(path, limit)
  local file, size = open(path, limit)
  if size > 0 then
    return file
  end
  local pipe <close> = file
  local function check(result, problem, number)
    return result or fail('keep a copy of', path, problem, number)
  end
  local copy = check(io.tmpfile())
  for chunk in chunks_of(pipe, path, limit) do
    check(copy:write(chunk))
  end
  check(copy:flush())
  return copy
end

---Some of an open file, or less where it ends.
---@param file file*
---@param offset integer From 0.
---@param count? integer By default, all the rest.
---@return string
function files.part(file, offset, count)
  return file:seek('set', offset) and file:read(count or 'a') or ''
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
