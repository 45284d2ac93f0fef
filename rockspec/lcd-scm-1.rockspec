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
external_dependencies = { GPIOD = { header = 'gpiod.h' } }

-- make only builds. Were it to install too, `luarocks make --pack-binary-rock` would pack nothing.
build = {
  type = 'make',
  build_target = 'rock',
  build_variables = {
    BUILD = 'build/rock',
    CFLAGS = '$(CFLAGS)',
    GPIOD_DIR = '$(GPIOD_DIR)',
    LUA = '$(LUA)',
    LUA_INCDIR = '$(LUA_INCDIR)',
  },
  install_pass = false,
  install = {
    bin = { lcd = 'build/rock/command.lua' },
    lib = {
      ['lcd.core'] = 'build/rock/lcd/core.so',
      ['lcd.optional.editor'] = 'build/rock/lcd/optional/editor.so',
      ['lcd.optional.freetype'] = 'build/rock/lcd/optional/freetype.so',
      ['lcd.optional.fribidi'] = 'build/rock/lcd/optional/fribidi.so',
      ['lcd.optional.gif'] = 'build/rock/lcd/optional/gif.so',
      ['lcd.optional.jpeg'] = 'build/rock/lcd/optional/jpeg.so',
      ['lcd.optional.png'] = 'build/rock/lcd/optional/png.so',
      ['lcd.optional.qr'] = 'build/rock/lcd/optional/qr.so',
      ['lcd.optional.utf8proc'] = 'build/rock/lcd/optional/utf8proc.so',
    },
  },
  copy_directories = { 'lua', 'docs', 'examples' },
}
