-- busted, under the interpreter that runs this file. Debian's own command would start Lua 5.1.
require('busted.runner') { standalone = false }
