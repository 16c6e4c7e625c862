// A slide's type shrinks a little to fit. What still does not fit goes on to another slide.

#import "common.typ": *

#let margin = (x: 13mm, top: 25mm, bottom: 13.5mm)
#let page-size = (width: 13.333in, height: 7.5in)
#let room = (
  width: page-size.width - 2 * margin.x,
  height: page-size.height - margin.top - margin.bottom,
)
#let sizes = (24pt, 22pt, 20pt, 18pt, 17pt)
#let spacing = 1.05 // between paragraphs, over the size of their type
#let column = 86mm // for words beside a figure
#let gutter = 5mm

#let caption(body) = block(sticky: true, below: 0.6em, text(0.8em, body))

#let slides(title: [], body) = {
  show: common.with(title)
  set text(font: sans, size: sizes.first())
  set par(spacing: spacing * 1em)
  set list(spacing: 0.95em)
  set enum(spacing: 0.95em)
  // A number stays with its unit, and with the word that says what it numbers.
  show regex("[\d.]+ (%|°C|(\w+/\w+|[ck]?m|mm|k?Pa|kW|s)\\b)"): box
  show regex("\\b(Eqs?|Figs?|Figures?|Tables?) \d+"): box
  show math.equation: set text(size: 1.12em)
  show math.equation.where(block: false): box // or a line may end at its equals sign
  set page(
    ..page-size,
    margin: margin,
    footer-descent: 4mm,
    footer: context text(11pt, fill: grey, grid(
      columns: (1fr, auto),
      shrunk(title, 0.9 * room.width, 14pt), counter(page).display(),
    )),
  )
  body
}

#let height-of(body, size, width) = measure(block(width: width, text(size, body))).height

#let largest-size(body, width, height, among: sizes) = {
  among.find(size => height-of(body, size, width) <= height)
}

#let titled(title, body) = page(
  header-ascent: 7mm,
  header: context shrunk(text(28pt, weight: "bold", fill: accent, title), room.width, 12mm),
  {
    place(hide(text(1pt, heading(title)))) // for the PDF's table of contents
    body
  },
)

// How many of the pieces, of these heights, go on each slide if none may be taller than `limit`.
#let counts(heights, limit) = {
  let (found, used) = ((), 0pt)
  for height in heights {
    if found != () and used + height <= limit {
      found.last() += 1
      used += height
    } else {
      found.push(1)
      used = height
    }
  }
  found
}

// As few slides as will hold the pieces, filled evenly. A piece too long for any slide runs over.
#let text-slides(title, pieces) = context if pieces != () {
  let size = sizes.last()
  let heights = pieces.map(piece => height-of(piece, size, room.width) + spacing * size)
  let tries = range(20, 7, step: -1).map(share => counts(heights, share / 20 * room.height + spacing * size))
  let start = 0
  for count in tries.filter(each => each.len() == tries.first().len()).last() {
    let body = pieces.slice(start, count: count).join(parbreak())
    let fitting = largest-size(body, room.width, room.height, among: (..sizes, 15pt))
    titled(title, text(if fitting == none { size } else { fitting }, body))
    start += count
  }
}

#let title-slide(title, body, citation, remark) = context {
  let whole = {
    block(below: 1.2em, text(1.7em, weight: "bold", fill: accent, title))
    body
    if citation != "" { block(above: 1.5em, text(0.75em, fill: grey, citation)) }
    if remark != "" { block(above: 1.5em, text(0.7em, fill: grey, remark)) }
  }
  let size = largest-size(whole, room.width, room.height)
  let placed = if size == none { text(18pt, whole) } else { align(horizon, text(size, whole)) }
  page(footer: none, placed)
}

#let stretched(drawing, width, height) = {
  let size = measure(drawing)
  let factor = calc.min(width / size.width, height / size.height)
  scale(factor * 100%, reflow: true, box(width: size.width, drawing))
}

// The drawing as large as it can be, with words at its left and small print beneath both.
#let beside(words, size, drawing, foot) = {
  let small = shrunk(block(width: room.width, foot), room.width, 0.3 * room.height)
  let height = room.height - measure(small).height - 3mm
  let has-words = measure(words).width > 0pt
  let width = if has-words { room.width - column - gutter } else { room.width }
  let shown = stretched(drawing, width, height)
  let row = if has-words {
    // A narrow drawing leaves more room for the words.
    let left = calc.min(room.width - measure(shown).width - gutter, 1.5 * column)
    let fitting = largest-size(words, left, height, among: sizes.slice(2))
    let set-words = block(width: left, text(if fitting == none { size } else { fitting }, words))
    grid(columns: (left, 1fr), column-gutter: gutter, set-words, align(center, shown))
  } else {
    align(center, shown)
  }
  stack(spacing: 2.5mm, block(width: 100%, height: height, row), small)
}

// Prose and the legend stand beside the drawing. If they do not fit there, the legend goes beneath
// it, and if that is not enough, the words before or after it take slides of their own.
#let figure-slide(title, before, drawing, legend, credit, after) = context {
  let has-legend = measure(legend).width > 0pt
  let source = text(12pt, fill: grey, credit)
  let ways = ()
  for (with-before, with-after) in ((true, true), (false, true), (true, false), (false, false)) {
    if (with-before and not before.is-prose) or (with-after and not after.is-prose) { continue }
    let first = if with-before { before.pieces } else { () }
    let last = if with-after { after.pieces } else { () }
    let kept = (before: with-before, after: with-after)
    ways.push((..kept, words: (..first, legend, ..last), foot: source))
    if has-legend {
      let foot = stack(spacing: 2.5mm, block(text(15pt, legend)), block(source))
      ways.push((..kept, words: (..first, ..last, []), foot: foot))
    }
  }
  let size = sizes.last()
  let way = ways.find(way => {
    let free = room.height - measure(block(width: room.width, way.foot)).height - 3mm
    let needed = height-of(way.words.join(parbreak()), size, column)
    needed <= calc.max(free, 0pt) and free > 0.65 * room.height
  })
  if way == none { way = ways.last() }
  if not way.before { text-slides(title, before.pieces) }
  titled(title, beside(way.words.join(parbreak()), size, drawing, way.foot))
  if not way.after { text-slides(title, after.pieces) }
}
