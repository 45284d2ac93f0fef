---@meta
-- Internal: the parts of the C core that serve a long-running program.

---@class lcd.CoreIconv
---@field convert fun(self, bytes?: string, from?: integer): string, integer, boolean The text, where it stopped, and whether at a bad byte. With no bytes, it ends the text.
---@field close fun(self)

---@class lcd.CoreEvents
---@field wait fun(seconds: number, wanted: integer[], count: integer, found: integer[]): integer A descriptor is complemented to wait for writing. It lists and counts the indices of those that are ready, negated if they are not open.
---@field describe fun(file: file*): integer?, boolean?, boolean? Its descriptor, whether it has read ahead, and whether it can be read. Nothing if it is closed.
---@field read fun(file: file*, line?: boolean): string, boolean Up to 4 KB of what has come, or of one line of it, and whether the file has ended.

---@class lcd.CoreChild
---@field status fun(self): integer? Nil while it runs.
---@field descriptor fun(self): integer? It becomes readable when the command ends. Nil before Linux 5.3.
---@field terminate fun(self) Asks its whole session to end, and does not wait.
---@field close fun(self) Ends its whole session.

---@class lcd.CoreGuard
---@field follow fun(self, task?: thread, closing?: boolean) Names the coroutine that is about to be resumed or closed. With `closing`, a signal waits.
---@field close fun(self)

---@class lcd.CoreStopping
---@field guard fun(last_rites: fun(), patient?: boolean): lcd.CoreGuard While it is open, SIGTERM, SIGHUP and SIGPIPE end the script cleanly; if it is patient, at the next wait.
---@field begun fun(): boolean Whether such a signal is unwinding the script.
---@field in_handler fun(task: thread): boolean Whether it is part way through a <close> handler.
---@field outlive_readers fun() Ignores SIGPIPE from now on.

---@class lcd.core
---@field spawn fun(words: string[]): lcd.CoreChild, file* With its output.
---@field relay fun(): lcd.CoreGuard While it is open, Ctrl-C reaches the coroutine that it follows.
---@field stopping lcd.CoreStopping
---@field events lcd.CoreEvents
---@field iconv fun(encoding: string): lcd.CoreIconv? To UTF-8.
