-- The lcd command of a rock. LuaRocks' own wrapper is not used, as it takes longer to start than
-- all of lcd does. The build puts a first line before this, and the tree that it was made for.
local trees = { (arg[0]:match('^(.*)/') or '.') .. '/..', TREE }
for _, tree in ipairs(trees) do
  local library <close> = io.open(tree .. '/share/lua/5.4/lcd/init.lua')
  if library then
    package.path = ('%s/share/lua/5.4/?.lua;%s/share/lua/5.4/?/init.lua;%s'):format(
      tree,
      tree,
      package.path
    )
    package.cpath = ('%s/lib/lua/5.4/?.so;%s'):format(tree, package.cpath)
    break
  end
end

-- What is not found there may be a rock of another tree.
local searchers, asked = package.searchers, false
searchers[#searchers + 1] = function(name)
  if not asked then
    asked = true
    for _, search in ipairs(pcall(require, 'luarocks.loader') and searchers or {}) do
      local loader, path = search(name)
      if type(loader) == 'function' then
        return loader, path
      end
    end
  end
end

os.exit(require('lcd.cli').main(arg), true)
