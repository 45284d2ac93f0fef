-- Seeded rounds: a fixed few in the specs, and as many as fit in $FUZZ_SECONDS for `make fuzz`.
local fuzz = {}

local SECONDS = tonumber(os.getenv('FUZZ_SECONDS') or '')
local FIRST_SEED = tonumber(os.getenv('FUZZ_SEED') or '') or SECONDS and os.time() or 1
local FUZZERS = 16

function fuzz.rounds(usual, round)
  local start, seed = os.time(), FIRST_SEED
  if SECONDS then
    print('FUZZ_SEED=' .. seed)
  end
  while
    SECONDS and os.time() - start < SECONDS / FUZZERS or not SECONDS and seed < FIRST_SEED + usual
  do
    math.randomseed(seed)
    local ok, problem = pcall(round)
    assert(ok, ('with FUZZ_SEED=%d: %s'):format(seed, problem))
    seed = seed + 1
  end
end

function fuzz.pick(list)
  return list[math.random(list.n or #list)]
end

local EDGES =
  { '\0', '\1', '\x7F', '\x80', '\xFF', '\xFF\xFF\xFF\x7F', '\0\0\0\x80', '99999', '-', ' ', '#' }

function fuzz.mutate(bytes)
  for _ = 1, math.random(4) do
    local at, choice = math.random(#bytes + 1), math.random(5)
    local piece = choice <= 2 and string.char(math.random(0, 255)) or fuzz.pick(EDGES)
    local resume = choice == 4 and at or choice == 5 and at + math.random(40) or at + #piece
    bytes = bytes:sub(1, at - 1) .. piece .. bytes:sub(resume)
  end
  return bytes
end

return fuzz
