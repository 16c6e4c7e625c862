-- Run by `pandoc lua`, for pandoc_markup.py. It reads JSON with `left_out`, a list of classes, and
-- `sources`, a list of {format, text}. It writes for each {blocks, pictures, faults}.
-- The markup calls the functions of templates/common.typ.

-- Markdown as Jupyter reads it.
local MARKDOWN = "markdown_strict+pipe_tables+backtick_code_blocks+fenced_code_blocks+strikeout"
  .. "+tex_math_dollars+raw_tex+intraword_underscores+lists_without_preceding_blankline+startnum"
  .. "+all_symbols_escapable+space_in_atx_header+markdown_in_html_blocks+smart"
  .. "-four_space_rule"
-- With raw_html, pandoc leaves an iframe alone. Without it, it would fetch the page.
local HTML = "html+raw_html"
local SIDES = { AlignRight = "right", AlignCenter = "center" }

local request = pandoc.json.decode(io.read("a"), false)
local pictures, faults

local function quoted(text)
  local function escaped(character)
    return string.format("\\u{%x}", character:byte())
  end
  return '"' .. text:gsub('["\\\0-\31]', escaped) .. '"'
end

local function markup(blocks)
  local written = pandoc.write(pandoc.Pandoc(blocks), "typst-smart", { wrap_text = "none" })
  return (written:gsub("[ \n]+$", ""))
end

local function bracketed(blocks)
  return "[" .. markup(blocks) .. "\n]"
end

-- Reading. Markdown may hold HTML, so it goes through HTML, with its equations disguised as code.

local function disguised(kind, tex)
  return pandoc.Code(tex, { class = kind })
end

local function raw_tex(raw)
  if raw.format ~= "tex" then
    return nil
  elseif raw.text:match("^\\begin") then
    return disguised("DisplayMath", raw.text)
  end
  return pandoc.Str(raw.text) -- such as the backslash of a Windows path
end

local function read(source)
  local text = source.text
  if source.format == "markdown" then
    local document = pandoc.read(text, MARKDOWN):walk({
      Math = function(math)
        return disguised(math.mathtype, math.text)
      end,
      RawInline = raw_tex,
      RawBlock = function(raw)
        local inline = raw_tex(raw)
        return inline and pandoc.Para({ inline })
      end,
    })
    text = pandoc.write(document, "html", { wrap_text = "none", highlight_method = "none" })
  end
  return pandoc.read(text, HTML).blocks
end

-- Equations. Pandoc would drop a \tag, and would leave as TeX what it cannot convert.

local function without_tags(tex)
  tex = tex:gsub("\\label%s*%b{}", ""):gsub("\\nonumber", ""):gsub("\\notag", "")
  local _, count = tex:gsub("\\tag%*?%s*%b{}", "")
  local number
  tex = tex:gsub("\\tag%*?%s*(%b{})", function(braced)
    if count > 1 then -- one on each line of an alignment
      return "\\qquad\\text{(" .. braced:sub(2, -2) .. ")}"
    end
    number = braced:sub(2, -2)
    return ""
  end)
  return tex, number
end

-- Pandoc rounds the spaces \; and \! to a whole em, and spaces out the comma of 1{,}000.
local function respaced(tex)
  tex = tex:gsub("\\(.)", { [";"] = "\\:", ["!"] = " " })
  tex = tex:gsub("{,}", "\\text{,}")
  return tex
end

local function equation(kind, written)
  local tex, number = without_tags(respaced(written))
  local warnings, set = pandoc.log.silence(function()
    return markup({ pandoc.Plain({ pandoc.Math(kind, tex) }) })
  end)
  if #warnings > 0 then
    faults:insert("the equation $" .. written .. "$ has TeX that pandoc cannot convert")
  end
  if kind == "DisplayMath" then
    set = "#equation(" .. set .. ", " .. (number and quoted(number) or "none") .. ");"
  elseif #tex > 120 then -- it may be wider than a line, and have nowhere to break
    set = "#box(layout(room => shrunk(" .. set .. ", room.width, room.height)));"
  end
  return pandoc.RawInline("typst", set)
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
  for _, class in ipairs(request.left_out) do
    if element.classes:includes(class) then
      return {}
    end
  end
  return element.content
end

local function foreign(raw)
  return raw.format ~= "typst" and {} or nil
end

local ON_PAPER = { Span = unwrapped, Div = unwrapped, RawInline = foreign, RawBlock = foreign }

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
    local kind = code.classes[1]
    if kind == "InlineMath" or kind == "DisplayMath" then
      return equation(kind, code.text)
    end
  end,
  Math = function(math)
    return equation(math.mathtype, math.text)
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

local function convert(source)
  pictures = pandoc.List()
  faults = pandoc.List()
  local blocks = pandoc.List()
  for _, block in ipairs(read(source):walk(ON_PAPER):walk(FOR_TYPST)) do
    local each = described(block)
    if each.markup ~= "" then
      blocks:insert(each)
    end
  end
  return { blocks = blocks, pictures = pictures, faults = faults }
end

local sources = pandoc.List(request.sources)
io.write(pandoc.json.encode(sources:map(convert)))
