// Each student's questions, worked with their own values.
#import "maths.typ": node, words
#import "page.typ": asked, booklet, data, pages, drawn, masthead, statement

#show: pages

#let shown(tree) = math.equation(math.display(node(tree)))

// The forms run on while they fit. One that is wider than the page wraps at its signs.
#let worked(step) = block(breakable: false, above: 1.1em, below: 1.1em, {
  if step.why != () { par(words(step.why)) }
  set par(leading: 1.1em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  let forms = step.forms.enumerate(start: 1).map(((place, form)) => {
    let is-answer = step.asked and place == step.forms.len()
    let maths = if is-answer { box(stroke: 0.6pt, radius: 2pt, outset: (y: 4pt), inset: (x: 4pt), shown(form)) } else { shown(form) }
    box($=$ + h(0.3em) + maths)
  })
  // A box may be as wide as its paragraph, so an indented one needs the room on the right.
  pad(left: 6mm, right: 8mm, y: 2pt, par(hanging-indent: 8mm, (shown(step.name), ..forms).join(" ")))
})

#let piece(each) = {
  if "svg" in each { align(center, drawn(each)) } else if "forms" in each { worked(each) } else { par(words(each.text)) }
}

#let title = data.quiz.title + ": solutions"

#for (index, student) in data.students.enumerate() {
  booklet(student, index, title, "This side is blank", {
    masthead(title, student)
    for question in student.questions {
      block(breakable: false, above: if question.number > 1 { 3em } else { 1em }, statement(question))
      list(spacing: 0.8em, ..question.parts.zip(question.answers).map(((part, right)) => {
        show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
        asked(part) + h(0.4em) + sym.arrow + h(0.4em) + if right.diagram == none { words(right.answer, full-size: true) } else [drawn below]
      }))
      for stage in question.stages {
        if stage.heading != "" { block(sticky: true, above: 1.5em, strong(stage.heading)) }
        stage.blocks.map(piece).join()
      }
    }
  })
}
