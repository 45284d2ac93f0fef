local Terminal = require('spec.support.tmux')
local help = require('spec.support.help')
local lcd = require('lcd')
local lfs = require('lfs')

local PAGES = { 'README.md' }
for file in lfs.dir('docs') do
  PAGES[#PAGES + 1] = file:find('%.md$') and 'docs/' .. file or nil
end

describe('the tutorial #process', function()
  local function save_files(folder)
    for code, name in help.read('docs/tutorial.md'):gmatch('```lua\n(%-%- (%S+%.lua)\n.-)```') do
      folder:file(name, code)
    end
    folder:file('lcd.conf', "module = '1602' view = 'glass.txt'")
  end

  it('says hello, and then passes its own test', function()
    local folder <close> = help.folder()
    save_files(folder)
    assert.equal(0, (folder:run('lua5.4 hello.lua')))
    assert.matches('^Hello +\nIt is +21°C', help.read(folder:file('glass.txt')))
    local status, said =
      folder:run(('lua5.4 %s/spec/tools/busted.lua face_spec.lua'):format(lfs.currentdir()))
    assert.equal(0, status, said)
    assert.matches('1 success', said)
  end)

  it('has a clock with two buttons, that says goodbye when it is stopped', function()
    local terminal <close> = Terminal.open()
    local folder = terminal.folder
    local function await_glass(pattern)
      terminal:await(function()
        return lfs.attributes(folder:file('glass.txt'))
          and help.read(folder:file('glass.txt')):find(pattern)
      end)
    end
    save_files(folder)
    terminal:enter([[sh -c 'echo $$ >pid; exec lcd --config lcd.conf run clock.lua']])
    await_glass('%d%d:%d%d:%d%d +\n +\n')
    terminal:press('Enter Down')
    await_glass('%d%d%.%d%d%.%d%d%d%d')
    folder:run('kill $(cat pid)')
    await_glass('^ +Goodbye')
  end)
end)

describe('the manual', function()
  local function has_heading(path, anchor)
    for heading in ('\n' .. help.read(path)):gmatch('\n#+ ([^\n]+)') do
      if heading:lower():gsub('[^%w -]', ''):gsub(' ', '-') == anchor then
        return true
      end
    end
  end

  it('has no broken link, and no example that is not Lua', function()
    for _, page in ipairs(PAGES) do
      local text = help.read(page)
      for file, anchor in text:gmatch('%]%(([^)#]*)#?([^)]*)%)') do
        local path = file == '' and page or page:gsub('[^/]*$', '') .. file
        assert(lfs.attributes(path), ('%s links to %s'):format(page, file))
        assert(anchor == '' or has_heading(path, anchor), ('%s links to #%s'):format(page, anchor))
      end
      for code in text:gmatch('```lua\n(.-)```') do
        assert(load(code, page))
      end
    end
  end)

  it('has examples of drawing and of the loop that run', function()
    for name in ('api bus drawing keys loop other-libraries screens text widgets'):gmatch('%S+') do
      for code in help.read('docs/' .. name .. '.md'):gmatch('```lua\n(.-)```') do
        local panel <close> = help.open('YM')
        local loop = lcd.anim.loop(panel, { clock = help.clock() })
        local globals = { lcd = lcd, panel = panel, loop = loop, front = panel, back = panel }
        globals.screens = loop:screens { print }
        local waits = code:find('lcd.open%(%)') or code:find('loop:run') or code:find(':wait')
        assert(load(waits and '' or code, name, 't', setmetatable(globals, { __index = _G })))()
      end
    end
  end)

  it('lists only icons that the built-in font has', function()
    local icons = help.read('docs/fonts.md'):match('| Kind | Icons |.-\n\n')
    for icon in icons:gmatch('[\xC2-\xF4][\x80-\xBF]+') do
      assert(require('lcd.font.builtin').standard:picture(utf8.codepoint(icon)), icon)
    end
  end)
end)
