describe('the rockspec #process', function()
  it('installs every Lua module under its own name, as `make format` lists them', function()
    local rockspec = {}
    assert(loadfile('rockspec/lcd-scm-1.rockspec', 't', rockspec))()
    local files <close> = assert(io.popen('find lua -name "*.lua"'))
    local modules = {}
    for file in files:lines() do
      modules[file:match('^lua/(.*)%.lua$'):gsub('/', '.')] = file
    end
    assert.equal('lua/lcd/init.lua', modules['lcd.init'])
    assert.same(modules, rockspec.build.install.lua)
  end)
end)
