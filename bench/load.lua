-- A wrk script that sends the requests of a file in turn and checks every answer.
-- Arguments: the file, a text that a right answer holds, and the number of connections.
-- Each line of the file is method, path, body and any headers, separated by tabs. In a body:
--   {n}        becomes a new number each time;
--   {refresh}  the next of the refresh tokens, which start as the bearer tokens of such lines;
--   {code}     a code that a redirect has brought. This line is sent whenever one waits, and the pair counts once.

local ffi = require("ffi")
ffi.cdef("int clock_gettime(int clock, long *time);")

local lines, exchange, expected, connections, began = {}, nil, "", 0, 0
local sent, threads = 0, {}
local waiting, oldest, newest = {}, 1, 0
local rotates = false
right, wrong = 0, 0
-- The rate leaves out the first answer on each connection. Work that is under way at the end is not counted,
-- which in a short run would tell against a slow server unless as much is under way at the start.
-- luacheck: globals ramp_answers ramp_seconds
ramp_answers, ramp_seconds = 0, 0

local function now()
  local time = ffi.new("long[2]")
  ffi.C.clock_gettime(1, time)
  return tonumber(time[0]) + tonumber(time[1]) / 1e9
end

local function keep(token)
  newest = newest + 1
  waiting[newest] = token
end

function setup(thread)
  threads[#threads + 1] = thread
end

function init(args)
  expected, connections = args[2], tonumber(args[3])
  for line in io.lines(args[1]) do
    local method, path, body, headers = line:match("^(.-)\t(.-)\t(.-)\t(.*)$")
    local each = { method = method, path = path, body = body, headers = {} }
    for name, value in headers:gmatch("([^\t:]+): ([^\t]*)") do each.headers[name] = value end
    if body:find("{refresh}", 1, true) then
      keep(each.headers.authorization:match("^Bearer (.*)"))
      each.headers.authorization, rotates = nil, true
    end
    each.fixed = not body:find("{%a+}") and wrk.format(method, path, each.headers, body ~= "" and body or nil)
    if body:find("{code}", 1, true) then exchange = each else lines[#lines + 1] = each end
  end
  began = now()
end

local function fill(name)
  if name == "n" then return sent end
  local token = waiting[oldest]
  waiting[oldest], oldest = nil, oldest + 1
  return token
end

local function next_line()
  if exchange and oldest <= newest then return exchange end
  sent = sent + 1
  return lines[sent % #lines + 1]
end

function request()
  local each = next_line()
  return each.fixed or wrk.format(each.method, each.path, each.headers, (each.body:gsub("{(%a+)}", fill)))
end

function response(status, headers, body)
  local location = headers.location or headers.Location or ""
  local code = exchange and location:match("[?&]code=([^&]+)")
  if code then return keep(code) end
  if status < 300 and body:find(expected, 1, true) then
    right = right + 1
    if right == connections then ramp_answers, ramp_seconds = right, now() - began end
  else
    wrong = wrong + 1
    if wrong == 1 then print("The first wrong answer:", status, location, body:sub(1, 500)) end
  end
  if rotates then keep(body:match('"refreshToken":"(.-)"')) end
end

function done(summary, latency)
  local errors, count = summary.errors, threads[1]:get("right")
  local failed = threads[1]:get("wrong") + errors.connect + errors.read + errors.write + errors.timeout
  local p50, p99 = latency:percentile(50) / 1000, latency:percentile(99) / 1000
  local seconds = summary.duration / 1e6
  local rate = count / seconds
  if count >= 2 * threads[1]:get("ramp_answers") then
    rate = (count - threads[1]:get("ramp_answers")) / (seconds - threads[1]:get("ramp_seconds"))
  end
  local format = '{"count": %d, "rate": %f, "failed": %d, "p50": %f, "p99": %f}'
  print(format:format(count, rate, failed, p50, p99))
end
