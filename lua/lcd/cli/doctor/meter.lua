-- Internal: two questions for someone with a multimeter, where the glass can tell no more.
local verdicts = require('lcd.cli.doctor.verdicts')

-- R/W is never raised, nor E with the others: after a swap, either could leave the module driving
-- the board for as long as the question waits. RST rests high, and may be on no line.
local NEVER_HIGH, ALWAYS_HIGH = { rw = true, e = true, e2 = true }, { rst = true }

---@param visit lcd.Visit
---@param suspects string[]
---@param high boolean
---@return { signal: string? }? choice
local function odd_one_out(visit, suspects, high)
  local choices = { { 'None of them' } }
  for _, signal in ipairs(suspects) do
    if not (high and NEVER_HIGH or ALWAYS_HIGH)[signal] then
      if signal ~= 'rw' and not ALWAYS_HIGH[signal] then
        visit.bus:hold(signal, high)
      end
      choices[#choices + 1] =
        { verdicts.blame(visit.bus, { signal }, 'or', '%s').text, signal = signal }
    end
  end
  local reads = high and 'under 2 V' or 'over 1 V'
  return visit:choose(
    ("From ground to the module's own pin, which reads %s?"):format(reads),
    choices
  )
end

---@param visit lcd.Visit
---@param finding lcd.Finding
---@return lcd.Finding
return function(visit, finding)
  if not visit:confirm('The glass can tell no more. Do you have a multimeter?') then
    return finding
  end
  for _, high in ipairs { false, true } do
    local choice = odd_one_out(visit, finding.signals, high)
    if not choice then
      return finding
    elseif choice.signal then
      return { signals = { choice.signal } }
    end
  end
  local text = 'the levels are right, so E is open or a wire is on the wrong pin: follow %s'
  return { signals = { 'e', 'rs', 'rw' }, text = text }
end
