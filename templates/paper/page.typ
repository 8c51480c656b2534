// What the papers, the key and the solutions share.
#import "maths.typ": words

#let data = json(bytes(sys.inputs.data))
#let quiet = luma(60)
#let aside(body) = text(size: 0.85em, fill: quiet, body)
#let code(body) = text(font: "DejaVu Sans Mono", size: 7.5pt, fill: quiet, body)

#let lettering(body) = {
  // Typst ships both. Letters that they lack come from the machine's own fonts.
  let fonts = ((name: "Libertinus Serif", covers: regex("·")), "New Computer Modern", "Libertinus Serif")
  set text(font: fonts, size: 10.5pt, lang: "en")
  body
}

#let pages(body) = {
  set page(paper: data.quiz.paper, margin: (x: 19mm, top: 22mm, bottom: 18mm))
  set par(spacing: 0.9em)
  // A heading is a student's bookmark and no more.
  show heading: none
  lettering(body)
}

#let who(student) = if student.name == "" { student.id } else { student.name + " · " + student.id }

// One student's pages. They are even in number, so that the next student starts a sheet when both sides are printed.
#let booklet(student, index, what, filler, body) = {
  let end = label("end-" + str(index))
  let written() = counter(page).at(end).first()
  set page(
    header: context aside(grid(
      columns: (1fr, auto), column-gutter: 1em,
      if here().page() > locate(end).page() { filler } else { what },
      who(student),
    )),
    footer: context align(center, aside[Page #counter(page).display() of #(2 * calc.ceil(written() / 2))]),
  )
  counter(page).update(1)
  heading(who(student))
  body
  block(spacing: 0pt, [#metadata(none)#end])
  pagebreak(to: "odd", weak: true)
}

#let masthead(title, student) = {
  text(size: 17pt, weight: "bold", title)
  parbreak()
  grid(
    columns: (1fr, auto), column-gutter: 1em, align: bottom,
    text(size: 12.5pt, who(student)), data.quiz.points,
  )
  v(-0.3em)
  line(length: 100%, stroke: 0.8pt)
}

#let question-heading(question) = block(sticky: true, above: 1.3em, grid(
  columns: (1fr, auto), column-gutter: 1em, align: bottom,
  text(size: 12.5pt, weight: "bold", str(question.number) + ". " + question.title), question.points,
))

// At this scale a figure's letters are the size of the text's. One that is too large for the page shrinks to fit.
#let drawn(figure) = {
  let scale = calc.min(0.64pt, 168mm / figure.width, 190mm / figure.height)
  box(image(bytes(figure.svg), format: "svg", width: figure.width * scale))
}

#let statement(question) = {
  question-heading(question)
  for paragraph in question.paragraphs { par(words(paragraph)) }
  align(center, question.figures.map(figure => box(baseline: 50%, drawn(figure))).join(h(1.2em, weak: true) + " "))
  if question.conventions != () {
    par(aside(strong[Signs.] + " " + question.conventions.map(words).join(" ")))
  }
  if question.advice != "" { par(aside(question.advice)) }
}

#let asked(part) = if part.symbol == () { words(part.text) } else { words(part.symbol) + ", " + words(part.text) }
