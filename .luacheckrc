std = 'lua54'
max_line_length = false -- StyLua wraps code, and annotations cannot be wrapped

files['spec'] = { std = '+busted' }
files['lua/lcd/meta'] = { unused_args = false }
files['rockspec'] = { std = '+rockspec' }
files['rockspec/packaging/rock-command.lua'] = { read_globals = { 'TREE' } }
