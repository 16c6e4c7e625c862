// A slide's type shrinks a little to fit. What still does not fit goes on to another slide.

#import "common.typ": *

#let margin = (x: 17mm, top: 31mm, bottom: 14mm)
#let page-size = (width: 13.333in, height: 7.5in)
#let room = (
  width: page-size.width - 2 * margin.x,
  height: page-size.height - margin.top - margin.bottom,
)
#let sizes = (24pt, 22pt, 20pt, 18pt, 16pt)

#let legend-text(body) = text(13pt, fill: grey, body)
#let caption(body) = block(sticky: true, below: 0.6em, legend-text(body))

#let slides(title: [], body) = {
  show: common.with(title)
  set text(font: sans, size: sizes.first())
  set par(spacing: 1.05em)
  show math.equation: set text(size: 1.12em)
  set page(
    ..page-size,
    margin: margin,
    footer: context text(11pt, fill: grey, grid(
      columns: (1fr, auto),
      shrunk(title, 0.9 * room.width, 14pt), counter(page).display(),
    )),
  )
  body
}

#let height-of(body, size, width) = measure(block(width: width, text(size, body))).height

#let largest-size(body, width, height) = sizes.find(size => height-of(body, size, width) <= height)

#let titled(title, body) = page(
  header-ascent: 10mm,
  header: context shrunk(text(28pt, weight: "bold", fill: accent, title), room.width, 14mm),
  {
    place(hide(text(1pt, heading(title)))) // for the PDF's table of contents
    body
  },
)

// As few slides as will hold the pieces. A piece that is too long for any slide runs over.
#let text-slides(title, pieces) = context {
  let pages = ()
  for piece in pieces {
    let together = if pages != () { pages.last() + parbreak() + piece }
    if together != none and height-of(together, 18pt, room.width) <= room.height {
      pages.last() = together
    } else {
      pages.push(piece)
    }
  }
  for body in pages {
    let size = largest-size(body, room.width, room.height)
    titled(title, text(if size == none { sizes.last() } else { size }, body))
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

// The drawing as large as the space allows. Its caption is beneath it, or beside a tall one.
#let filling(drawing, legend, width, height) = block(width: width, breakable: false, {
  let tallest = stretched(drawing, width, height)
  let beside = width - measure(tallest).width - 8mm
  if beside > 0.3 * width and measure(legend).width > 0pt {
    let words = shrunk(block(width: beside, legend-text(legend)), beside, height)
    grid(columns: 2, column-gutter: 8mm, align: bottom, tallest, words)
  } else {
    let words = shrunk(block(width: width, legend-text(legend)), width, 0.3 * height)
    let free = height - measure(words).height - 3mm
    stack(spacing: 2.5mm, align(center, stretched(drawing, width, free)), words)
  }
})

// Words go above and below the figure if they are few, beside it if they are prose that fits a
// narrow column, and otherwise on slides of their own.
#let figure-slide(title, before, drawing, legend, after, prose: true) = context {
  let words = (before + after).join(parbreak())
  let taken = (before + after).map(part => height-of(part, 18pt, room.width) + 5mm).sum(default: 0pt)
  let column = 0.27 * room.width
  let size = largest-size(words, column, room.height)
  if taken <= 0.15 * room.height {
    let parts = (..before, filling(drawing, legend, room.width, room.height - taken), ..after)
    titled(title, text(18pt, stack(spacing: 5mm, ..parts.map(block.with(width: 100%)))))
  } else if prose and size != none {
    titled(title, grid(
      columns: (column, 1fr),
      column-gutter: 7mm,
      text(calc.min(size, 18pt), words),
      filling(drawing, legend, room.width - column - 7mm, room.height),
    ))
  } else {
    text-slides(title, before)
    titled(title, filling(drawing, legend, room.width, room.height))
    text-slides(title, after)
  }
}
