-- Internal: the KS0108's instructions, by their datasheet names.
return {
  DISPLAY = 0x3E,
  SET_COLUMN = 0x40,
  SET_PAGE = 0xB8,
  START_LINE = 0xC0,
  -- Status
  BUSY = 0x80,
  OFF = 0x20,
  RESET = 0x10,
}
