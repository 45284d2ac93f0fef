-- Internal: the ST7920's instructions, by their datasheet names.
return {
  FUNCTION_SET = 0x20,
  EIGHT_BIT = 0x10,
  EXTENDED = 0x04,
  GRAPHICS_ON = 0x02,
  SET_ADDRESS = 0x80,
  -- The basic set
  CLEAR = 0x01,
  HOME = 0x02,
  ENTRY_MODE = 0x04,
  INCREMENT = 0x02,
  DISPLAY_CONTROL = 0x08,
  DISPLAY_ON = 0x04,
  SHIFT = 0x10,
  SET_CGRAM = 0x40,
  -- The extended set
  STANDBY = 0x01,
  SCROLL_SELECT = 0x02,
  REVERSE = 0x04,
  SET_SCROLL = 0x40,
  -- Status
  BUSY = 0x80,
}
