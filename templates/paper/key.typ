// Each student's given values and right answers, for marking by hand.
#import "maths.typ": words
#import "page.typ": aside, code, data, pages, who

#show: pages
#set page(header: aside[*Key* to #data.quiz.title #h(1fr) Tolerance #data.quiz.tolerance])
#set text(size: 9.5pt)

#let answered(part) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  if part.symbol == () { code(part.label) + " " } else { words(part.symbol) + [~$=$~] }
  words(part.answer, full-size: true)
}

#let line-of(question) = {
  let notes = (text(question.title), ..question.givens.map(words))
  if question.tolerance != "" { notes.push(strong("tolerance " + question.tolerance)) }
  set par(spacing: 0.7em, leading: 0.75em)
  par(aside(notes.join(", ")))
  let written = question.answers.filter(part => part.diagram == none)
  par(written.map(part => box(inset: (y: 1pt), answered(part))).join(h(1.6em, weak: true) + " "))
  let diagram(part) = stack(spacing: 1mm, code(part.label), image(bytes(part.diagram.svg), format: "svg", width: 100%))
  let diagrams = question.answers.filter(part => part.diagram != none).map(diagram)
  if diagrams != () { grid(columns: (1fr, 1fr), gutter: 2mm, ..diagrams) }
}

#for student in data.students {
  block(breakable: student.questions.len() > 8, below: 1.5em, {
    heading(who(student))
    block(sticky: true, below: 0.5em, text(size: 11pt, weight: "bold", who(student)))
    table(
      columns: (8mm, 1fr), stroke: (_, row) => (top: if row == 0 { 0.8pt } else { 0.3pt + luma(170) }),
      inset: (x: 2pt, y: 5pt),
      ..student.questions
        .map(question => (strong(str(question.number)), table.cell(breakable: false, line-of(question))))
        .flatten(),
    )
  })
}
