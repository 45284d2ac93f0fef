local help = require('spec.support.help')

describe('a module with six glyph slots', function()
  it('is given no glyph in the other two', function()
    local panel <close> = help.open('AQM1602', { glyph_slots = 6 })
    for _, text in ipairs { 'БГДЖИЛПФ', 'ЦЧШЩЫЭЮЯ' } do
      panel:row(0, text)
      panel:flush()
      local slots = {}
      for _, code in ipairs { panel.sim:chip().ddram:byte(1, 8) } do
        slots[#slots + 1] = code < 16 and code or nil
      end
      table.sort(slots)
      assert.same({ 0, 1, 2, 3, 4, 5 }, slots)
    end
  end)
end)
