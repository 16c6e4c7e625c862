// The parts of MathML that Typst's own maths lacks, for typst_maths.py.

// An equation within an equation, which a box can hold.
#let nested(body) = context {
  let size = text.size
  show math.equation: set text(size: size, top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0pt)
  box(math.equation(body))
}

#let framed(body, sides: (), fill: none) = {
  let stroke = sides.map(side => (side, 0.05em)).to-dict()
  box(stroke: stroke, fill: fill, inset: if sides == () { 0pt } else { 0.25em }, nested(body))
}

// It takes no room. With a shift of -1 it ends where it would have begun.
#let overlapping(body, shift) = context {
  let width = measure(nested(body)).width
  h(shift * width) + nested(body) + h(-(1 + shift) * width)
}

#let aligned(body, side) = {
  let point = $&$.body
  if side == "left" { point + body } else if side == "right" { body + point } else { body }
}

// `gaps` are between the columns. `hline` and `vline` list the gaps that have a line.
#let table(rows, gaps: (), row-gap: 0pt, hline: (), vline: (), tags: (), tag-gap: 2em) = {
  // Typst has one gap for all columns, so each of ours is a pair of empty columns.
  let spaced = rows.enumerate().map(((index, row)) => {
    let cells = (row.at(0, default: []),)
    for (column, gap) in gaps.enumerate(start: 1) {
      cells += (box(width: gap / 2), box(width: gap / 2), row.at(column, default: []))
    }
    if tags != () { cells += (box(width: tag-gap), aligned(math.inline(tags.at(index)), "right")) }
    cells
  })
  let lines = (hline: hline, vline: vline.map(gap => 3 * gap - 1), stroke: 0.05em)
  math.mat(..spaced, delim: none, column-gap: 0pt, row-gap: row-gap + 0.2em, augment: lines)
}
