-- Internal: the commands that the SSD1306, SSD1309 and SH1106 share, by their datasheet names.
return {
  COLUMN_LOW = 0x00,
  COLUMN_HIGH = 0x10,
  START_LINE = 0x40,
  CONTRAST = 0x81,
  DISPLAY_OFF = 0xAE,
  DISPLAY_ON = 0xAF,
  PAGE = 0xB0,
  -- Status
  BUSY = 0x80,
  OFF = 0x40,
}
