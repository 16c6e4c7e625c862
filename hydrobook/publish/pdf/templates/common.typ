// What handouts, slides and the report share. Nothing set by these rules can pass a margin:
// text and code wrap, tables narrow or split, and equations and pictures shrink.

#import "maths.typ"

#let accent = rgb("#0072B2")
#let grey = luma(85)
#let sans = "DejaVu Sans"

// A long word, such as a file's name, may break after a mark or after any 12 characters.
#let long-word = regex("\S{31,}")
#let breakable(word) = word.text.matches(regex(".{1,11}?[-._/,]|.{1,12}")).map(part => box(part.text))

#let common(title, body) = {
  set document(title: title, date: none)
  set text(lang: "en")
  set smartquote(enabled: false)
  set sub(typographic: false, size: 0.7em)
  set super(typographic: false, size: 0.7em)
  show long-word: word => breakable(word).join()
  // Bold maths means something else, so bold text leaves it as it is.
  set strong(delta: 0)
  show strong: set text(weight: "bold")
  show quote.where(block: true): it => block(
    stroke: (left: 1.5pt + luma(200)),
    inset: (left: 0.9em, y: 0.25em),
    it.body,
  )
  show regex("[0-9#*]\u{fe0f}?\u{20e3}"): set text(font: "Noto Emoji") // a digit on a key
  show link: set text(fill: accent)
  show raw.where(block: true): code => layout(room => {
    set par(justify: false)
    // Smaller type keeps lines of up to 100 characters as they were written. Longer ones wrap.
    let longest = calc.min(measure(code).width, 100.5 * measure[x].width)
    let size = calc.min(1, (room.width - 1.3em.to-absolute()) / calc.max(longest, 1pt)) * 1em
    let is-long = measure(text(size, code), width: 0.9 * room.width).height > 0.35 * room.height
    let look = (width: 100%, fill: luma(246), inset: 0.6em, radius: 2pt)
    block(..look, breakable: is-long, text(size, code))
  })
  body
}

#let shrunk(body, width, height) = {
  let size = measure(body)
  let factor = calc.min(1, width / calc.max(size.width, 1pt), height / calc.max(size.height, 1pt))
  if factor == 1 { body } else { scale(factor * 100%, reflow: true, box(width: size.width, body)) }
}

#let within-line(body) = box(layout(room => shrunk(body, room.width, room.height)))

// With `tags`, a number for each row, `body` is a function that sets the rows with their numbers.
#let equation(body, tags: ()) = block(width: 100%, breakable: false, layout(room => {
  let displayed = math.equation.with(block: true)
  let fitted(body) = box(shrunk(displayed(body), room.width, 0.9 * room.height))
  if tags == () { return align(center, fitted(body)) }
  let margin = (room.width - measure(displayed(body())).width) / 2
  let gap = margin - calc.max(..tags.map(tag => measure(displayed(tag)).width))
  align(right, fitted(body(tags: tags, tag-gap: calc.max(gap, 1em.to-absolute()))))
}))

// What a cell printed. The font keeps its columns in line.
#let printed(words) = block(
  width: 100%,
  breakable: words.split("\n").len() > 8 or words.len() > 600,
  stroke: (left: 1.5pt + luma(200)),
  inset: (left: 0.7em, y: 0.25em),
  for line in words.split("\n") {
    // Typst can apply the rule for long words only some 500 times in a paragraph.
    for part in (line + " ").clusters().chunks(10000) {
      block(spacing: 0.6em, par(justify: false, raw(part.join())))
    }
  },
)

#let small-print(body) = text(0.88em, body)

#let caption(body) = block(sticky: true, above: 1.4em, below: 0.7em, small-print(body))

#let picture(drawing, width: auto) = layout(room => {
  let width = if type(width) == ratio { width * room.width } else { width }
  let sized = {
    set image(width: width)
    drawing
  }
  shrunk(sized, room.width, 0.8 * room.height)
})

// A figure over its caption.
#let plate(drawing, legend) = block(width: 100%, above: 1.4em, below: 1.4em, layout(room => {
  let fitted = shrunk(drawing, 0.86 * room.width, 0.75 * room.height)
  block(sticky: true, width: 100%, align(center, fitted))
  let is-long = measure(legend, width: room.width).height > 0.2 * room.height
  block(above: 0.6em, breakable: is-long, small-print(legend))
}))

// Tables

#let gap = 0.9em

#let widest(cells) = calc.max(0pt, ..cells.map(cell => measure(cell).width))

// Each column's width on one line, and the least at which its words stay whole.
// `words` has each column's text, a word to a line.
#let extents(rows, words) = range(words.len()).map(column => {
  let cells = rows.map(row => row.at(column))
  let most = widest(cells) + gap.to-absolute() + 0.1pt
  let least = measure(words.at(column)).width + gap.to-absolute() + 0.1pt
  (least: calc.min(least, most), most: most)
})

// Every column gets its least width. What is left goes where it saves most lines.
#let shared(spans, room) = {
  let least = spans.map(span => span.least).sum()
  let most = spans.map(span => span.most).sum()
  if most <= room { return spans.map(span => span.most) }
  if least >= room { return spans.map(span => span.least * (room / least)) }
  let widths(factor) = spans.map(span => {
    calc.min(span.most, calc.max(span.least, factor * calc.sqrt(span.most.pt()) * 1pt))
  })
  let (low, high) = (0, room.pt())
  for _ in range(20) {
    let middle = (low + high) / 2
    if widths(middle).sum() > room { high = middle } else { low = middle }
  }
  widths(low)
}

#let ruled(widths, sides, head, rows, notes: none) = {
  let lines = ()
  for (index, row) in rows.enumerate() {
    if index > 0 { lines.push(table.hline(stroke: 0.3pt + luma(205))) }
    let has-note = notes != none and notes.at(index) != none
    // An empty first column ties a row to its note, so that no page ends between them.
    lines += (table.cell(rowspan: if has-note { 2 } else { 1 }, inset: 0pt)[], ..row)
    if has-note {
      let inset = (left: 1.6em, top: 0.15em, bottom: 0.45em)
      let note = text(fill: grey, notes.at(index))
      lines.push(table.cell(colspan: row.len(), align: left, inset: inset, note))
    }
  }
  let header = head.map(row => ([], ..row.map(strong))).flatten()
  table(
    columns: (0pt, ..widths),
    align: (column, row) => sides.at(column - 1) + if row < head.len() { bottom } else { top },
    stroke: none,
    inset: (x: gap / 2, y: 0.4em),
    ..if head != () {
      (table.header(table.hline(stroke: 0.7pt), ..header, table.hline(stroke: 0.4pt)),)
    } else {
      (table.hline(stroke: 0.7pt),)
    },
    ..lines,
    table.hline(stroke: 0.7pt),
  )
}

// The columns in groups that fit side by side. Each group repeats the first column.
#let groups(spans, room) = {
  let found = ((0,),)
  for column in range(1, spans.len()) {
    let needed = (..found.last(), column).map(each => spans.at(each).least).sum()
    if needed > room and found.last().len() > 1 { found.push((0,)) }
    found.last().push(column)
  }
  found
}

#let fitted-table(sides, head, rows, words, ends-in-notes, room) = {
  let spans = extents(head.map(row => row.map(strong)) + rows, words)
  let is-crowded = spans.len() >= 5 and spans.map(span => span.most).sum() > 1.2 * room
  let notes = none
  if ends-in-notes and is-crowded {
    // A column of notes then reads better beneath each row.
    notes = rows.map(row => if measure(row.last()).width > 0pt { row.last() })
    spans = spans.slice(0, -1)
  }
  let factor = calc.clamp(room / spans.map(span => span.least).sum(), 0.8, 1)
  set text(size: factor * 1em)
  spans = spans.map(span => (least: factor * span.least, most: factor * span.most))
  let parts = groups(spans, room + 0.01pt)
  for group in parts {
    let chosen(row) = group.map(column => row.at(column))
    let widths = shared(chosen(spans), room)
    if notes != none { widths.first() += room - widths.sum() }
    let beneath = if group == parts.last() { notes }
    align(center, ruled(widths, chosen(sides), head.map(chosen), rows.map(chosen), notes: beneath))
  }
}

#let data-table(sides, head, rows, words, ends-in-notes) = if head + rows != () {
  set text(size: 0.88em, hyphenate: false)
  set par(justify: false, leading: 0.5em)
  // A row, and a short table, stay on one page; unless a page could not hold them.
  layout(room => {
    let body = fitted-table(sides, head, rows, words, ends-in-notes, room.width)
    let height = measure(body, width: room.width).height
    set table.cell(breakable: widest(rows.flatten()) > 4 * room.width)
    block(width: 100%, breakable: height > 0.25 * room.height, body)
  })
}

#let paper-named(name) = if name == "letter" { "us-letter" } else { name }
