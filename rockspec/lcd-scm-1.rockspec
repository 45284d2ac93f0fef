rockspec_format = '3.0'
package = 'lcd'
version = 'scm-1'

-- `luarocks make` builds the checkout that it is run in. To pack the rock or install it from
-- elsewhere, put the repository's own address here, such as git+file:///home/pi/lcd.
source = { url = 'git+file://.' }

description = {
  summary = 'Drives KS0108 graphic and HD44780 character LCD modules from Linux',
  detailed = [[
    A C core over libgpiod and i2c-dev, with text, fonts, pictures, widgets and animation in Lua,
    a pin-level simulator, and the lcd command: a REPL and a doctor that names the wrong wire.
  ]],
  license = 'MIT',
  labels = { 'hardware', 'raspberry-pi' },
}

supported_platforms = { 'linux' }
dependencies = { 'lua >= 5.4, < 5.5' }

build = {
  type = 'make',
  -- The Makefile finds libgpiod itself. LuaRocks puts GPIOD_DIR=... here, or nothing.
  variables = {
    BUILD = 'build/rock',
    CFLAGS = '$(CFLAGS)',
    GPIOD_DIR = '$(GPIOD_DIR)',
    LUA = '$(LUA)',
    LUA_INCDIR = '$(LUA_INCDIR)',
  },
  install_variables = { LUADIR = '$(LUADIR)', LIBDIR = '$(LIBDIR)', BINDIR = '$(BINDIR)' },
  copy_directories = { 'docs', 'examples' },
}
