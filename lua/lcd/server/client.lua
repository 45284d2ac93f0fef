-- Internal: one client: where its replies go, what it has made, and how much of its limits is used.
local limits = require('lcd.server.limits')

---@class lcd.server.Link
---@field send fun(self: lcd.server.Link, bytes: string)
---@field close fun(self: lcd.server.Link, reason?: string) A reason is logged.
---@field closed? boolean

---@alias lcd.server.Kind 'screens'|'widgets'|'menu items'|'keys'

---@class lcd.server.Client
---@field link lcd.server.Link
---@field unfinished string The start of a line.
---@field greeted? boolean
---@field name? string
---@field screens table<string, lcd.server.Screen>
---@field keys table<string, { exclusive: boolean }>
---@field items table<string, lcd.server.Item> Of its menus, by id.
---@field menu? lcd.server.Item
---@field light? lcd.server.Light
---@field private _counts table<lcd.server.Kind, integer>
---@field private _sizes table<table, integer>
---@field private _bytes integer
local Client = {}
Client.__index = Client

---@param link lcd.server.Link
---@return lcd.server.Client
function Client.new(link)
  local self = { link = link, unfinished = '', screens = {}, keys = {}, items = {} }
  self._counts, self._sizes, self._bytes = {}, {}, 0
  return setmetatable(self, Client)
end

---Sends one line, whatever the client's own words in it hold.
---@param format string
---@param ... string|integer
function Client:say(format, ...)
  self.link:send((... and format:format(...):gsub('[\r\n]', ' ') or format) .. '\n')
end

---@param format string
---@param ... string|integer
function Client:refuse(format, ...)
  self:say('huh? ' .. format, ...)
end

---Accounts for the bytes that a thing is about to hold.
---@param thing table
---@param bytes? integer Nil forgets the thing.
---@return string? refusal
function Client:resize(thing, bytes)
  local total = self._bytes - (self._sizes[thing] or 0) + (bytes or 0)
  if total > limits.text then
    return ('Too much text: the limit is %d bytes'):format(limits.text)
  end
  self._bytes, self._sizes[thing] = total, bytes
end

---Accounts for a new thing.
---@param kind lcd.server.Kind
---@param thing table
---@param bytes integer
---@return string? refusal
function Client:admit(kind, thing, bytes)
  local count = self._counts[kind] or 0
  local refusal = count == limits[kind] and ('Too many %s: the limit is %d'):format(kind, count)
    or self:resize(thing, bytes)
  self._counts[kind] = refusal and count or count + 1
  return refusal
end

---@param kind lcd.server.Kind
---@param thing table
function Client:release(kind, thing)
  self._counts[kind] = self._counts[kind] - 1
  self:resize(thing, nil)
end

return Client
