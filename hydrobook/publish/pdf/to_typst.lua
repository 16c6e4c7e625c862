-- Run by `pandoc lua`, for pandoc_markup.py. It reads a JSON list of pages from printable_html.py,
-- and writes for each {blocks, pictures, text}. The markup calls the functions of templates/common.typ.

local SIDES = { AlignRight = "right", AlignCenter = "center" }

local pictures

local function quoted(text)
  local function escaped(character)
    return string.format("\\u{%x}", character:byte())
  end
  return '"' .. text:gsub('["\\\0-\31]', escaped) .. '"'
end

-- Pandoc lets some marks through that Typst would read, such as the dashes of --force.
local function literal(word)
  local escaped, count = word.text:gsub("[\\#$*_`<>@%[%]~/=+%-.(;]", "\\%0")
  if count > 0 or escaped:find("[\128-\255]") then
    return pandoc.RawInline("typst", escaped)
  end
end

local function markup(blocks)
  local document = pandoc.Pandoc(blocks):walk({ Str = literal })
  local written = pandoc.write(document, "typst-smart", { wrap_text = "none" })
  return (written:gsub("[ \n]+$", ""))
end

local function bracketed(blocks)
  -- Most of a table's cells hold one number, for which pandoc's writer is slow.
  local words = #blocks == 1 and blocks[1].t == "Plain" and blocks[1].content
  if words and #words == 1 and words[1].t == "Str" then
    return "[#" .. quoted(words[1].text) .. "]"
  end
  return "[" .. markup(blocks) .. "\n]"
end

-- Tables become a plain grid, in which a cell that spans others is followed by empty ones.

local function grid(rows, width)
  local lines = pandoc.List()
  local covered = {} -- for each column, the last row that a cell above reaches
  for number, row in ipairs(rows) do
    local cells = pandoc.List()
    local waiting = pandoc.List(row.cells):clone()
    for column = 1, width do
      local cell = (covered[column] or 0) < number and waiting:remove(1)
      cells:insert(cell and cell.contents or pandoc.Blocks({}))
      for offset = 0, cell and cell.col_span - 1 or -1 do
        covered[column + offset] = number + cell.row_span - 1
      end
    end
    lines:insert(cells)
  end
  return lines
end

local function array(items)
  return #items > 0 and "(" .. table.concat(items, ", ") .. ",)" or "()"
end

local function grid_markup(lines)
  return array(lines:map(function(cells)
    return array(cells:map(bracketed))
  end))
end

-- As wide as the widest part of it that common.typ will not break.
local function unbreakable(element)
  local longest = ""
  for word in element.text:gmatch("[^ \t\n]+") do
    word = pandoc.text.len(word) > 30 and pandoc.text.sub(word, 1, 14) or word
    longest = #word > #longest and word or longest
  end
  element.text = longest
  return element
end

local WORD_BY_WORD = {
  Plain = function(plain)
    return pandoc.Para(plain.content)
  end,
  Space = pandoc.LineBreak,
  SoftBreak = pandoc.LineBreak,
  Str = unbreakable,
  Code = unbreakable,
  CodeBlock = unbreakable,
}

-- A column's text with a word to a line, from which Typst measures how narrow it can be.
local function words(head, body, column)
  local function of(lines)
    local blocks = pandoc.Blocks({})
    for _, cells in ipairs(lines) do
      blocks:extend(cells[column]:walk(WORD_BY_WORD))
    end
    return bracketed(blocks)
  end
  return "stack(text(weight: 700, " .. of(head) .. "), " .. of(body) .. ")"
end

local function data_table(element)
  local rows = pandoc.List()
  for _, body in ipairs(element.bodies) do
    rows:extend(body.head)
    rows:extend(body.body)
  end
  rows:extend(element.foot.rows)
  local width = #element.colspecs
  if width == 0 then
    return {}
  end
  local sides = element.colspecs:map(function(column)
    return SIDES[column[1]] or "left"
  end)
  local head = grid(element.head.rows, width)
  local body = grid(rows, width)
  local columns = pandoc.List()
  for column = 1, width do
    columns:insert(words(head, body, column))
  end
  local last = #head == 1 and pandoc.utils.stringify(head[1][width]):lower()
  local ends_in_notes = tostring(last == "note" or last == "why")
  local call = "#data-table"
    .. array({ array(sides), grid_markup(head), grid_markup(body), array(columns), ends_in_notes })
  return pandoc.Blocks(element.caption.long) .. { pandoc.RawBlock("typst", call) }
end

local function picture(image)
  local alt = pandoc.utils.stringify(image.caption)
  if image.src:match("^%a*:?//") then -- nothing is fetched
    return pandoc.Link("[Picture: " .. (alt ~= "" and alt or image.src) .. "]", image.src)
  end
  local file = pandoc.utils.sha1(image.src)
  pictures:insert({ address = image.src, file = file })
  local shown = "image(" .. quoted("/" .. file) .. ", alt: " .. quoted(alt) .. ")"
  local number, unit = (image.attributes.width or ""):match("^(%d+)(.*)$")
  if unit == "%" or unit == "px" or unit == "" then
    shown = shown .. ", width: " .. number .. (unit == "%" and "%" or " * 0.75pt")
  end
  return pandoc.RawInline("typst", "#picture(" .. shown .. ");")
end

-- One of the report's figures stays with its caption. Its picture has been converted by now.
local function plate(figure)
  local shown = markup(figure.content):match("^#picture(%(.*%));$")
  if shown and figure.classes:includes("plate") then
    return pandoc.RawBlock("typst", "#plate" .. shown .. bracketed(figure.caption.long))
  end
  return figure.content .. figure.caption.long
end

local function unwrapped(element)
  return element.content
end

-- Typst would break a line after the stroke of a unit such as m/s.
local function whole_unit(word)
  if word.text:find("%w/%w") and #word.text <= 12 then
    return pandoc.RawInline("typst", "#box(" .. quoted(word.text) .. ");")
  end
end

-- In a text font, an apostrophe is lost against an italic f, and so is the low star of u_*.
local function with_primes(inlines)
  for index = 2, #inlines do
    local word = inlines[index]
    local symbol = inlines[index - 1]
    local follows_symbol = symbol.t == "Emph" and #pandoc.utils.stringify(symbol) <= 2
    if follows_symbol and word.t == "Str" and not word.text:match("^'%a") then
      inlines[index] = pandoc.Str((word.text:gsub("^'", "\u{2009}′")))
    end
  end
  return inlines
end

local function with_stars(script)
  return script:walk({
    Str = function(word)
      return pandoc.Str((word.text:gsub("%*", "∗")))
    end,
  })
end

-- A slide may end between the items of a list of paragraphs.
local function item_by_item(list)
  if #pandoc.utils.stringify(list) > 150 * #list.content then
    return list.content:map(function(item)
      return pandoc.BulletList({ item })
    end)
  end
end

local FOR_TYPST = {
  Str = whole_unit,
  Inlines = with_primes,
  Subscript = with_stars,
  BulletList = item_by_item,
  Code = function(code)
    return code.classes:includes("typst") and pandoc.RawInline("typst", code.text) or nil
  end,
  Link = function(link) -- a link to another file of the workbook leads nowhere on paper
    local is_public = link.target:match("^https?://") or link.target:match("^mailto:")
    return is_public and pandoc.Link(link.content, link.target) or link.content
  end,
  Image = picture,
  Table = data_table,
  Figure = plate,
  Header = function(header)
    return pandoc.Header(header.level, header.content)
  end,
  HorizontalRule = function()
    return pandoc.RawBlock("typst", "#line(length: 100%, stroke: 0.4pt)")
  end,
}

local function described(block)
  if block.t == "Header" then
    return { kind = "heading", level = block.level, markup = markup({ pandoc.Plain(block.content) }) }
  end
  local set = markup({ block })
  local kind = "text"
  if block.t == "CodeBlock" then
    kind = "code"
  elseif set:match("^#data%-table%(") then
    kind = "table"
  elseif set:find("#equation(", 1, true) then
    kind = "equation"
  end
  return { kind = kind, level = 0, markup = set }
end

-- All that pandoc read, to be compared with what it was given.
local function text_of(blocks)
  local parts = pandoc.List()
  local function note(element)
    parts:insert(element.text)
  end
  blocks:walk({ Str = note, Code = note, CodeBlock = note })
  return table.concat(parts)
end

local function convert(page)
  pictures = pandoc.List()
  local read = pandoc.read(page, "html").blocks:walk({ Span = unwrapped, Div = unwrapped })
  local blocks = pandoc.List()
  for _, block in ipairs(read:walk(FOR_TYPST)) do
    local each = described(block)
    if each.markup ~= "" then
      blocks:insert(each)
    end
  end
  return { blocks = blocks, pictures = pictures, text = text_of(read) }
end

local pages = pandoc.List(pandoc.json.decode(io.read("a"), false))
io.write(pandoc.json.encode(pages:map(convert)))
