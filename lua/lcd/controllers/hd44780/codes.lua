-- Internal: the HD44780's instructions, by their datasheet names.
return {
  CLEAR = 0x01,
  HOME = 0x02,
  ENTRY_MODE = 0x04,
  INCREMENT = 0x02,
  AUTOSCROLL = 0x01,
  DISPLAY_CONTROL = 0x08,
  DISPLAY_ON = 0x04,
  CURSOR = 0x02,
  BLINK = 0x01,
  SHIFT = 0x10,
  SHIFT_DISPLAY = 0x08,
  SHIFT_RIGHT = 0x04,
  FUNCTION_SET = 0x20,
  EIGHT_BIT = 0x10,
  TWO_LINES = 0x08,
  TALL_FONT = 0x04,
  SET_CGRAM = 0x40,
  SET_DDRAM = 0x80,
  -- Status
  BUSY = 0x80,
}
