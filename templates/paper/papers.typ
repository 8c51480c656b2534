// Each student's paper, with a question to a page and the rest of the page for working.
#import "boxes.typ": answer-box
#import "page.typ": aside, booklet, data, pages, masthead, statement

#show: pages

#for (index, student) in data.students.enumerate() {
  booklet(student, index, data.quiz.title, "More space for working", {
    masthead(data.quiz.title, student)
    for line in data.quiz.instructions { par(line) }
    par(aside(data.quiz.how))
    for question in student.questions {
      if question.number > 1 { pagebreak() }
      statement(question)
      v(2mm)
      question.parts.map(answer-box).join()
    }
  })
}
