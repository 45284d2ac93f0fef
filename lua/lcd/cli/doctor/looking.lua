-- Internal: the dialogue about a module that cannot be read. Each controller's patterns, questions
-- and reasoning are in lcd.controllers.NAME.looking, which returns an lcd.Looking.
local Visit = require('lcd.cli.doctor.visit')
local controllers = require('lcd.controllers')
local verdicts = require('lcd.cli.doctor.verdicts')

---@class lcd.Looking
---@field draw fun(panel: lcd.Panel): string Draws the first pattern, and says how it should look.
---@field too_dark? string How the glass looks with too much contrast, if it can have that.
---@field blank lcd.Reasoning For a glass that shows nothing although its contrast works.
---@field sights { [1]: string, [2]: lcd.Reasoning }[] What else may be seen.

---May send anything on the bus, as the pattern is put back afterwards. Where a question goes
---unanswered, it returns what it knows so far, or nil.
---@alias lcd.Reasoning fun(visit: lcd.Visit): lcd.Finding?

---@class lcd.Finding
---@field signals? string[] The suspects. Of two swapped wires, at least one is among them.
---@field text? string `%s` stands for any suspects. By default, that one is open, stuck or misplaced.
---@field conjunction? 'and' If every suspect is at fault.
---@field measurable? boolean Only a multimeter can tell the suspects apart, so one is offered.

local looking = {}

local UNSEEN = 'it answers, and no read tells more. Look at the pattern, or run `lcd doctor` on a '
  .. 'terminal to be asked about it'
local UNTESTED = 'the wiring was not tested, as the module cannot be read. Look at the pattern, '
  .. 'or run `lcd doctor` on a terminal to be asked about it'

---@param panel lcd.Panel
---@return lcd.Looking
local function looking_for(panel)
  return controllers.part(panel.module, 'looking')
end

---@param panel lcd.Panel
---@param say fun(format: string, ...: any)
function looking.show_pattern(panel, say)
  say('look  %s', looking_for(panel).draw(panel))
  panel:flush()
end

---@type lcd.Reasoning
local function all_right(visit)
  local unread = visit.bus.readable and '' or '; nothing was read back'
  return { text = 'by your account the pattern is right' .. unread }
end

---@type lcd.Reasoning
local function too_dark(visit)
  local fault = visit.facts.glows and 'every dot is lit: ' or 'the contrast is too strong: '
  return { signals = {}, text = fault .. verdicts.contrast(visit.module) }
end

---@param visit lcd.Visit
---@return 'y'|'n'|'p'|nil
local function try_contrast(visit)
  local question = 'Turn the contrast from end to end. Do the dots darken at any point? '
    .. '(y/n, or p if a picture appears)'
  return visit.ask(question, function(answer)
    return (answer or ''):lower():match('^%A*([ynp])')
  end)
end

---A module that speaks I2C itself has answered, and has no other wire to be wrong.
---@type lcd.Reasoning
local function without_wires(visit)
  local right = visit:confirm('Do you see that?')
  local text = 'it answers, so SDA and SCL are right: check that it has the supply that it was '
    .. 'made for, since its contrast follows from that, and that `module` gives its size. An '
    .. "AQM1602 or another ST7032 stays blank unless it is named, as in module = 'st7032-16x2'"
  text = visit.facts.if_blank and 'it answers, so SDA and SCL are right: ' .. visit.facts.if_blank
    or text
  return right and all_right(visit) or right == false and { signals = {}, text = text } or nil
end

---@param visit lcd.Visit
---@param own lcd.Looking
---@return lcd.Finding?
local function reason(visit, own)
  if visit.port == 'native' and visit.module.kind == 'character' then
    return without_wires(visit)
  end
  local sights = { { 'That pattern', all_right }, { 'Nothing' }, table.unpack(own.sights) }
  if own.too_dark then
    table.insert(sights, 3, { own.too_dark, too_dark })
  end
  local sight = visit:choose('What do you see?', sights)
  if not sight or sight[2] then
    return sight and sight[2](visit)
  elseif visit.facts.glows then
    return own.blank(visit)
  end
  local outcome = try_contrast(visit)
  if outcome == 'p' then
    return reason(visit, own)
  elseif outcome == 'y' then
    visit.say('Leave the contrast where the dots are only just visible.')
    return own.blank(visit)
  end
  local text = 'the glass has no drive: check VDD and ground, then '
  return outcome and { signals = {}, text = text .. verdicts.contrast(visit.module) }
end

---@param panel lcd.Panel
---@param consultation lcd.Consultation
---@return lcd.Verdict
function looking.interview(panel, consultation)
  local visit = Visit.new(panel.bus, consultation)
  local writes = panel:stats().writes
  local link = require('lcd.bus.inner').settings(panel.bus).link
  local finding = consultation.ask and reason(visit, looking_for(panel))
    or { text = link and link.may_read and UNSEEN or UNTESTED }
  if finding.measurable then
    finding = require('lcd.cli.doctor.meter')(visit, finding)
  end
  if panel:stats().writes > writes then
    panel:repair()
  end
  if not (finding.signals and finding.signals[1]) then
    return finding
  end
  local text = finding.text or '%s is open, stuck or on the wrong pin'
  if visit.facts.if_lookalike then
    text = text .. '. ' .. visit.facts.if_lookalike
  end
  return verdicts.blame(panel.bus, finding.signals, finding.conjunction or 'or', text)
end

return looking
