-- Internal: the members of a canvas that are loaded when first used, each with the module that has
-- it. lua/lcd/init.lua enters those of higher layers, so that a canvas knows no font and no file.

---@type table<string, string>
return {}
