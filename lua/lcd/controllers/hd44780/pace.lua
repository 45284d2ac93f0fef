-- Internal: how an HD44780 is timed.
local HD = require('lcd.controllers.hd44780.codes')
local times = require('lcd.controllers.times')

-- The first pause after a clear, in nanoseconds. It grows until it is enough.
local CLEAR_STREAK, CLEAR_PAUSE = 3, 900000
-- On a 100 kHz backpack, a look at the flag lands within this of the end of its pause.
local LOOK_TIME, MOST_LOOKS = 370000, 3
local LINES, LINE_CELLS = { 0x00, 0x40 }, 40

---@param watch lcd.Stopwatch
---@return number nanoseconds
local function busy(watch)
  if not watch.slow_port then
    return watch:allow(HD.SET_DDRAM)
  end
  -- A clear is slow enough to see. Where the picture is to be kept, a home stands in, as half of one.
  local safe, share, slow = watch.safe, watch.keep and 2 or 1, watch.keep and HD.HOME or HD.CLEAR
  -- Only a time over the safe one counts, so one look just under that is usually enough.
  local pause, clear = math.max(safe.clear // share - LOOK_TIME, 0), math.huge
  for _ = 1, MOST_LOOKS do
    local time, seen_busy = watch.raw:pace(watch.chip, 0, slow, pause, 1)
    clear = math.min(clear, share * time)
    if clear <= safe.clear or seen_busy and clear > times.DRIFT * safe.clear then
      break
    end
    -- The look may have come late, on a slow bus or a busy machine.
    pause = math.max(seen_busy and time - LOOK_TIME or 0, pause * 15 // 16)
  end
  return safe.busy * (clear > safe.clear and times.DRIFT * clear / safe.clear or 1)
end

---Home is no measure, being twice as quick on some. So the text is kept, cleared and put back.
---@param watch lcd.Stopwatch
---@return number khz, boolean exact
local function clock(watch)
  local raw, chip, text = watch.raw, watch.chip, {}
  local set = 1 << chip - 1
  raw:write(set, 0, HD.ENTRY_MODE | HD.INCREMENT)
  for _, start in ipairs(LINES) do
    raw:write(set, 0, HD.SET_DDRAM | start)
    local codes = {}
    for index = 1, LINE_CELLS do
      codes[index] = raw:read(chip, 1)
    end
    text[start] = string.char(table.unpack(codes))
  end
  local clear, seen_busy = raw:pace(chip, 0, HD.CLEAR, CLEAR_PAUSE, CLEAR_STREAK)
  for _, start in ipairs(LINES) do
    raw:write(set, 0, HD.SET_DDRAM | start)
    raw:write(set, 1, text[start])
  end
  return watch.facts.nominal_khz * watch.facts.timing.clear / clear, seen_busy
end

---@type lcd.ControllerPace
return { busy = busy, clock = clock }
