// A slide's type shrinks a little to fit. What still does not fit runs on to another slide.

#import "common.typ": *

#let margin = (x: 17mm, top: 30mm, bottom: 14mm)
#let page-size = (width: 13.333in, height: 7.5in)
#let room = (
  width: page-size.width - 2 * margin.x,
  height: page-size.height - margin.top - margin.bottom,
)
#let sizes = (22pt, 20pt, 18pt, 16pt)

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

// Whether it fits. It is measured in a taller space, where nothing shrinks for want of height.
#let height-of(body, size, width) = measure(block(width: width, text(size, body))).height

#let largest-size(body, width, height) = sizes.find(size => height-of(body, size, width) <= height)

#let titled(title, body) = page(
  header-ascent: 7mm,
  header: context shrunk(text(28pt, weight: "bold", fill: accent, title), room.width, 16mm),
  {
    place(hide(text(1pt, heading(title)))) // for the PDF's table of contents
    body
  },
)

#let text-slide(title, body) = context {
  let size = largest-size(body, room.width, room.height)
  titled(title, text(if size == none { 18pt } else { size }, body))
}

#let title-slide(title, body, remark) = context {
  let whole = {
    block(below: 1.2em, text(1.7em, weight: "bold", fill: accent, title))
    body
    if remark != "" { block(above: 1.5em, text(0.7em, fill: grey, remark)) }
  }
  let size = largest-size(whole, room.width, room.height)
  let placed = if size == none { text(18pt, whole) } else { align(horizon, text(size, whole)) }
  page(footer: none, placed)
}

// The drawing as large as the space allows, over its caption.
#let filling(drawing, legend, width, height) = {
  let words = block(width: width, text(12pt, fill: grey, legend))
  words = shrunk(words, width, 0.3 * height)
  let free = height - measure(words).height - 3mm
  let size = measure(drawing)
  let factor = calc.min(width / size.width, free / size.height)
  let enlarged = scale(factor * 100%, reflow: true, box(width: size.width, drawing))
  block(width: width, breakable: false, stack(spacing: 2.5mm, align(center, enlarged), words))
}

// Words go above and below the figure if they are few, beside it if they are prose that fits a
// narrow column, and otherwise on slides of their own.
#let figure-slide(title, before, drawing, legend, after, prose: true) = context {
  let words = (before, after).filter(part => part != none)
  let taken = words.map(part => height-of(part, 18pt, room.width) + 5mm).sum(default: 0pt)
  let column = 0.29 * room.width
  let size = largest-size(words.join(parbreak()), column, room.height)
  if taken <= 0.17 * room.height {
    let figure = filling(drawing, legend, room.width, room.height - taken)
    let parts = (before, figure, after).filter(part => part != none)
    titled(title, text(18pt, stack(spacing: 5mm, ..parts.map(block.with(width: 100%)))))
  } else if prose and size != none {
    titled(title, grid(
      columns: (column, 1fr),
      column-gutter: 7mm,
      text(calc.min(size, 20pt), words.join(parbreak())),
      filling(drawing, legend, room.width - column - 7mm, room.height),
    ))
  } else {
    if before != none { text-slide(title, before) }
    titled(title, filling(drawing, legend, room.width, room.height))
    if after != none { text-slide(title, after) }
  }
}
