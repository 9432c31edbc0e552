-- The same checks for Lua 5.4 and LuaJIT. Each gives a number, and total() adds them up over the inputs.
local byte, gmatch = string.byte, string.gmatch
local checks, inputs, domains = {}, {}, {}

function checks.Luhn(number)
  local sum, odd = 0, false
  for i = #number, 1, -1 do
    local digit = byte(number, i) - 48
    if digit >= 0 and digit <= 9 then
      if odd then digit = digit > 4 and digit * 2 - 9 or digit * 2 end
      sum, odd = sum + digit, not odd
    end
  end
  return sum % 10 == 0 and 1 or 0
end

function checks.Iban(iban)
  local rest, length = 0, #iban
  for i = 0, length - 1 do
    local c = byte(iban, (i + 4) % length + 1)
    rest = (c >= 65 and rest * 100 + c - 55 or rest * 10 + c - 48) % 97
  end
  return rest == 1 and 1 or 0
end

function checks.Lookup(domain)
  for i = 1, #domains do
    if domains[i] == domain then return 1 end
  end
  return 0
end

function checks.WordCount(text)
  local counts, different = {}, 0
  for word in gmatch(text, "%S+") do
    local count = counts[word]
    counts[word] = (count or 0) + 1
    if not count then different = different + 1 end
  end
  return different
end

function checks.ProjectCode(code)
  local number = string.match(code, "^%u%u%u%-(%d%d%d%d%d%d)$")
  return number and tonumber(number) % 7 == 0 and 1 or 0
end

local check

function prepare(work, input_lines, domain_lines)
  check = checks[work]
  for line in gmatch(input_lines, "[^\n]+") do inputs[#inputs + 1] = line end
  for line in gmatch(domain_lines, "[^\n]+") do domains[#domains + 1] = line end
end

function total()
  local sum = 0
  for i = 1, #inputs do sum = sum + check(inputs[i]) end
  return sum
end
