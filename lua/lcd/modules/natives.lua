-- Internal: the names that `i2c.backpack` takes for a module that has no backpack. Its controller
-- speaks I2C itself, although it is sold under the name of one that usually does not.

---@class lcd.Native
---@field controller string Whose I2C link it has.
---@field has_lamp? boolean Its light may be a chip of its own.

---@type table<string, lcd.Native>
return {
  aip31068 = { controller = 'hd44780', has_lamp = true },
}
