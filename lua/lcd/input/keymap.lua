-- Internal: our names for the kernel's keys, by the US layout.
local keymap = {}

local NAMED = {
  KEY_ENTER = 'enter',
  KEY_KPENTER = 'enter',
  KEY_OK = 'enter',
  KEY_SELECT = 'enter',
  KEY_ESC = 'back',
  KEY_SPACE = ' ',
  KEY_KPASTERISK = '*',
  KEY_KPCOMMA = ',',
  KEY_KPDOT = '.',
  KEY_KPEQUAL = '=',
  KEY_KPLEFTPAREN = '(',
  KEY_KPMINUS = '-',
  KEY_KPPLUS = '+',
  KEY_KPRIGHTPAREN = ')',
  KEY_KPSLASH = '/',
  KEY_NUMERIC_POUND = '#',
  KEY_NUMERIC_STAR = '*',
}

-- What each key types, and then what it types with Shift.
local PAIRS = {
  KEY_1 = '1!',
  KEY_2 = '2@',
  KEY_3 = '3#',
  KEY_4 = '4$',
  KEY_5 = '5%',
  KEY_6 = '6^',
  KEY_7 = '7&',
  KEY_8 = '8*',
  KEY_9 = '9(',
  KEY_0 = '0)',
  KEY_APOSTROPHE = '\'"',
  KEY_BACKSLASH = '\\|',
  KEY_COMMA = ',<',
  KEY_DOT = '.>',
  KEY_EQUAL = '=+',
  KEY_GRAVE = '`~',
  KEY_LEFTBRACE = '[{',
  KEY_MINUS = '-_',
  KEY_RIGHTBRACE = ']}',
  KEY_SEMICOLON = ';:',
  KEY_SLASH = '/?',
}

keymap.SHIFTS = { KEY_LEFTSHIFT = true, KEY_RIGHTSHIFT = true }

---@param code string The kernel's name for a key, such as KEY_A.
---@param shifted boolean
---@return string key
function keymap.name(code, shifted)
  local pair, letter = PAIRS[code], code:match('^KEY_(%u)$')
  if pair then
    return shifted and pair:sub(2) or pair:sub(1, 1)
  elseif letter and shifted then
    return letter
  end
  return NAMED[code]
    or code:match('^KEY_KP(%d)$')
    or code:match('^KEY_NUMERIC_(%w)$')
    or code:gsub('^KEY_', ''):lower()
end

return keymap
