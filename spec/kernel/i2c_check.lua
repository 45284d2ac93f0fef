-- The kernel's i2c-stub is an adapter with SMBus calls only, and memory at 0x27 and 0x3F.
local core = require('lcd.core')
local help = require('spec.support.help')
local lcd = require('lcd')

local function open(i2c)
  i2c.bus = i2c.bus or core.glob('/dev/i2c-*')[1]
  return lcd.open { module = 'hd44780-16x2', i2c = i2c }
end

describe('backpacks on a real kernel', function()
  it('asks for the address when two devices answer', function()
    assert.equal('ambiguous', help.raises('0x27 and 0x3F', open, {}).code)
  end)

  it('answers a wrong address with those that respond', function()
    assert.equal('no_answer', help.raises('0x27 and 0x3F', open, { address = 0x20 }).code)
  end)

  it('explains a bus that is not there', function()
    local problem = help.raises('/dev/i2c-9', open, { bus = 9 })
    assert.equal('no_device', problem.code)
    assert.matches('enable I2C', problem.message)
  end)

  it('does not take empty memory for an MCP23008', function()
    do
      local stub <close> = core.i2c { path = core.glob('/dev/i2c-*')[1], address = 0x27 }
      for register = 0, 255 do
        stub:write(string.char(register, 0)) -- the run with the other libgpiod has used it
      end
    end
    help.raises('is no MCP23008', open, { backpack = 'jeelabs' })
  end)

  it('finds the only MCP23008, and drives it with SMBus calls', function()
    do
      local stub <close> = core.i2c { path = core.glob('/dev/i2c-*')[1], address = 0x27 }
      stub:write('\x00\xFF') -- IODIR, as power leaves it
    end
    local panel <close> = open { backpack = 'adafruit' }
    panel:print('SMBus')
    assert.matches('at 0x27', tostring(panel))
  end)

  it('says when a kernel driver has the address', function()
    local adapter = '/sys/bus/i2c/devices/' .. core.glob('/dev/i2c-*')[1]:match('i2c.*')
    io.open(adapter .. '/new_device', 'w'):write('dummy 0x27'):close()
    local problem = help.raises('a kernel driver', open, { address = 0x27 })
    io.open(adapter .. '/delete_device', 'w'):write('0x27'):close()
    assert.equal('in_use', problem.code)
  end)

  it('does not take a chip with registers for a PCF8574', function()
    local problem = help.raises('does not act as a PCF8574', open, { address = 0x3F })
    assert.equal('no_answer', problem.code)
  end)

  it('lets one program have a backpack at a time', function()
    local function at(address)
      return open { address = address, backpack = 'adafruit' }
    end
    local first = at(0x27)
    assert.equal('in_use', help.raises('0x27', at, 0x27).code)
    assert.equal('no_answer', help.raises('0x3F', open, { address = 0x3F }).code) -- it is not locked
    first:close()
    at(0x27):close()
  end)
end)
