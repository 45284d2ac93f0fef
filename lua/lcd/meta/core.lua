---@meta lcd.core
-- Internal: the C core, as Lua sees it. Times are nanoseconds unless they are called seconds, and
-- `chips` has a bit for each controller.

---@class lcd.CoreBus
---@field write fun(self, chips: integer, rs: 0|1, bytes: integer|string)
---@field read fun(self, chip: integer?, rs: 0|1): integer Nil selects no chip.
---@field receive fun(self, count: integer): string Data, in one message.
---@field pulse fun(self, chips: integer, rs: 0|1, byte: integer, pause: integer)
---@field await fun(self, chip: integer)
---@field settle fun(self, extra: integer)
---@field reset fun(self)
---@field synchronise fun(self)
---@field light fun(self, levels: integer)
---@field buttons fun(self): integer The pins that are pressed. It never fails.
---@field pace fun(self, chip: integer, rs: 0|1, byte: integer?, from: integer, streak: integer): integer, boolean
---@field overhear fun(self, chip: integer, rs: 0|1, byte?: integer): boolean, integer With no byte, it never drives.
---@field hold fun(self, signal: string, high: boolean)
---@field set_pace fun(self, busy: integer, clear: integer, polling?: boolean)
---@field counts fun(self): table<string, integer>
---@field log fun(self, go_on: any): string, integer
---@field record fun(self, path?: string)
---@field close fun(self)

---@class lcd.CoreDriver
---@field load_dots fun(self, canvas: lcd.Canvas, turn: integer, invert?: boolean)
---@field load_cells fun(self, codes: integer[])
---@field load_glyph fun(self, slot: integer, rows: string)
---@field load_cursor fun(self, cell: integer, style: integer)
---@field load_display fun(self, on: boolean)
---@field load_brightness fun(self, brightness: integer) Up to 255.
---@field remember fun(self): string
---@field resume fun(self, memo: string)
---@field show fun(self)
---@field repair fun(self)
---@field set_contrast fun(self, step: integer) Acts at once.
---@field inspect fun(self)
---@field verify fun(self): string?
---@field repairs fun(self): integer

---@class lcd.CoreSim
---@field counts fun(self): table
---@field zero fun(self)
---@field chip fun(self, chip: integer): table
---@field fault fun(self, name: string, calls: integer)
---@field advance fun(self, time: integer): integer
---@field set_pace fun(self, busy: integer, clear: integer)
---@field drive fun(self, levels: integer, driven: integer)
---@field last_rest fun(self): integer, integer From the start of a controller's job to the latest pulse, and the length of that job.
---@field sample fun(self): integer
---@field pins fun(self): integer
---@field press fun(self, pins: integer) The expander's buttons that are down.
---@field set_i2c fun(self, address: integer, bit_time: integer) The address is 0 while it is unplugged.
---@field neighbour fun(self, address: integer): string?, boolean, integer, integer Its registers, whether they have changed, the bytes that it took, and the longest change.

---@class lcd.CoreWatch
---@field descriptor fun(self): integer
---@field level fun(self): boolean
---@field edge fun(self): boolean, number The new level, and the time in seconds.
---@field close fun(self)

---@class lcd.CoreI2c
---@field write fun(self, bytes: string)
---@field read fun(self, register?: integer): integer
---@field read_run fun(self, count: integer): string? Nil if the adapter cannot read so many at once.
---@field pause fun(self, time: integer)
---@field close fun(self)

---@class lcd.CoreKeyboard
---@field read fun(self): string|false|nil
---@field close fun(self)

---@class lcd.CoreStore
---@field is_file fun(path: string): boolean Whether it is a plain file.
---@field replace fun(path: string, bytes: string, secret: boolean): boolean, string Replaces a file whole or not at all, or else says why not.
---@field is_volatile fun(folder: string): boolean
---@field write fun(path: string, draft: string, bytes: string): boolean
---@field read fun(path: string): string?
---@field changed fun(path: string): integer Negative if there is nothing of that name.
---@field user fun(): integer

---@class lcd.ChipInfo
---@field name string
---@field label string
---@field path? string
---@field board? lcd.Board
---@field [integer] { name: string, consumer?: string } Each line, from offset 0 at index 1.

---@class lcd.core: lcd.CoreDrawing
---@field libgpiod string
---@field Error table The metatable of failures.
---@field DOTS integer The key of a canvas's dots.
---@field canvas lcd.CoreCanvas
---@field store lcd.CoreStore
---@field misuse fun(message: string)
---@field show fun(value: any): string
---@field printable fun(text: string, lines?: boolean): string With `?` for each control or bad byte, except line feeds and tabs if `lines`.
---@field set_home fun(chunk_name_prefix: string)
---@field coordinate fun(value: any, name: string): integer
---@field bus fun(port: table): lcd.CoreBus
---@field driver fun(bus: lcd.CoreBus, width: integer, height: integer, places_or_first_column?: string|integer, in_step?: any, cleared?: any): lcd.CoreDriver
---@field plan fun(from: lcd.Canvas, to: lcd.Canvas, strategy: table): string
---@field sim fun(spec: table): lcd.CoreSim
---@field chip fun(path: string): lcd.ChipInfo
---@field i2c fun(port: table): lcd.CoreI2c
---@field i2c_answers fun(port: table, unread?: boolean): boolean? Nil if the adapter cannot ask without reading.
---@field uninterrupted fun(action: function, ...: any): ... Signals wait until it has returned or raised.
---@field watch fun(path: string, offset: integer, pull?: 'up'|'down'|'none'): lcd.CoreWatch, boolean Whether it reports edges.
---@field evaluate fun(text: string): table?, string?
---@field now fun(): number
---@field wait fun(seconds: number, ...: integer): boolean Whether a descriptor can be read.
---@field glob fun(pattern: string): string[]
---@field create fun(path: string): true?, string?
---@field terminal fun(descriptor: 0|1|2): integer?, integer?, boolean? Columns and rows, if it is one, and whether they are a guess.
---@field keyboard fun(): lcd.CoreKeyboard?, integer? With a timer's descriptor.
---@field interrupt fun(): { arm: fun(self) }
local core = {}

return core
