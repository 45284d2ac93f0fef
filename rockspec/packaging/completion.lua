-- Prints the completion for bash.
local tables = dofile('rockspec/packaging/tables.lua')

local TEMPLATE = [=[
# Completes the lcd command. Written by `make install`.
_lcd() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command= each index offers
  local modules='@MODULES@'
  local families='@FAMILIES@'
  local common='@COMMON@'
  [[ $word == = ]] && word=
  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
  for ((index = 1; index < COMP_CWORD; index++)); do
    each=${COMP_WORDS[index]}
    [[ -z $command && ' @COMMANDS@ ' == *" $each "* ]] && command=$each
  done
  case $before in
    --module) offers=$modules ;;
    --backpack) offers='@BACKPACKS@'; [[ $command == init || $command == wiring ]] && offers+=' auto' ;;
    @VALUED@) offers= ;;
    *)
      case $command:$word in
        :-*) offers=$common ;;
        :*) offers='@COMMANDS@' ;;
@CASES@
      esac
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$word")
}
complete -o default -F _lcd lcd
]=]

local commands, names, cases, valued = tables.commands, {}, {}, {}

---@param options? table<string, string|true>
---@return string
local function flags_of(options)
  local flags = {}
  for index, name in ipairs(tables.sorted_keys(options)) do
    flags[index] = (#name == 1 and '-' or '--') .. name
    valued[flags[index]] = options and options[name] ~= true or nil
  end
  return table.concat(flags, ' ')
end

for index, command in ipairs(commands) do
  names[index] = command.name
  cases[#cases + 1] = ('        %s:-*) offers="$common %s" ;;'):format(
    command.name,
    flags_of(command.options)
  )
  if command.usage:find('MODULE') then
    cases[#cases + 1] = ('        %s:*) offers="$modules $families" ;;'):format(command.name)
  end
end

local words = {
  MODULES = table.concat(tables.modules, ' '),
  FAMILIES = table.concat(tables.families, ' '),
  BACKPACKS = table.concat(tables.backpacks, ' '),
  COMMANDS = table.concat(names, ' '),
  COMMON = flags_of(commands.common.options),
  CASES = table.concat(cases, '\n'),
}
words.VALUED = table.concat(tables.sorted_keys(valued), '|')
io.write((TEMPLATE:gsub('@(%u+)@', words)))
