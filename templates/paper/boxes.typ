// Where a student writes each kind of answer. A new kind of part needs only its entry in `boxes`.
#import "maths.typ": words
#import "page.typ": asked, aside, code, drawn

// The label in the corner is the part's column in answers.csv.
#let frame(part, height) = rect(width: 100%, height: height, stroke: 0.7pt, radius: 2pt, inset: 3pt, {
  place(top + right, code(part.label))
  if part.symbol != () { place(horizon + left, dx: 3pt, words(part.symbol) + [ $=$]) }
})

#let prompt(part) = asked(part) + h(0.6em, weak: true) + " " + box(aside[(#part.points)])

#let boxes = (
  number: part => grid(
    columns: (1fr, 68mm), column-gutter: 5mm, align: horizon,
    prompt(part), frame(part, 10mm),
  ),
  formula: part => stack(spacing: 2mm, v(1mm), prompt(part), aside(part.help), frame(part, 14mm)),
  drawing: part => stack(
    spacing: 2mm,
    v(1mm),
    grid(columns: (1fr, auto), column-gutter: 5mm, prompt(part), code(part.label)),
    aside[Draw it on these axes. Write the value at each break and each peak, and the place of each peak.],
    align(center, drawn(part.diagram)),
  ),
  choice: part => stack(
    spacing: 1.8mm,
    v(1.5mm),
    grid(columns: (1fr, auto), column-gutter: 5mm, prompt(part) + aside[ Tick one.], code(part.label)),
    ..part.options.map(((key, option)) => grid(
      columns: (8mm, 1fr),
      pad(left: 2mm, square(size: 3.4mm, stroke: 0.7pt)), pad(top: 0.4mm, words(option) + h(0.8em) + code(key)),
    )),
    v(1.5mm),
  ),
)

#let answer-box(part) = block(breakable: false, spacing: 2.2mm, boxes.at(part.kind)(part))
