-- CPU and memory from /proc, on either kind of module.
local lcd = require('lcd')

local function read(path)
  local file <close> = assert(io.open(path))
  return file:read('a')
end

local panel <close> = lcd.open()
local loop, widgets = lcd.anim.loop(panel), lcd.widgets
local history, last_busy, last_total = {}, 0, 0

loop:every(1, function()
  local user, nice, system, idle = read('/proc/stat'):match('cpu +(%d+) (%d+) (%d+) (%d+)')
  local busy, total = user + nice + system, user + nice + system + idle
  local cpu = (busy - last_busy) / math.max(total - last_total, 1)
  local all, free = read('/proc/meminfo'):match('MemTotal: +(%d+).-MemAvailable: +(%d+)')
  history[#history + 1], last_busy, last_total = cpu, busy, total
  if #history > panel.width then
    table.remove(history, 1)
  end

  panel:clear()
  local percent = ('%.0f%%'):format(100 * cpu)
  if panel.kind == 'character' then
    panel:text(0, 0, 'CPU ' .. percent .. '\nMem')
    widgets.sparkline(panel, 8, 0, panel.width - 8, 1, history, { min = 0, max = 1 })
    widgets.progress(panel, 4, 1, panel.width - 4, 1, 1 - free / all)
  else
    widgets.gauge(panel, 25, 26, 25, cpu, { label = percent })
    panel:text(57, 0, 'CPU HISTORY', { font = 'small' })
    widgets.chart(panel, 57, 8, panel.width - 57, 38, history, { min = 0, max = 1, style = 'area' })
    panel:text(0, 54, 'Memory')
    widgets.progress(panel, 40, 53, panel.width - 40, 9, 1 - free / all)
  end
end)
loop:run()
