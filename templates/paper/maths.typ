// Sets the trees that grader/hosts/paper/maths.py makes. A string is only ever shown, never evaluated.

#let name(letter, subscript, bar) = {
  let base = letter.clusters().map(each => [#symbol(each)]).join()
  if bar { base = math.accent(base, sym.macron) }
  if subscript == "" { base } else { math.attach(base, b: math.upright(subscript)) }
}

#let upright(base, raised) = {
  let letters = math.class("normal", math.upright(base))
  if raised == "" { letters } else { math.attach(letters, t: math.upright(raised)) }
}

#let node(tree) = {
  let (kind, ..inside) = tree
  if kind == "row" { inside.map(node).join() }
  else if kind == "name" { name(..inside) }
  else if kind == "upright" { inside.map(piece => upright(..piece)).join() }
  else if kind == "unit" { h(0.2em) + node(inside.first()) }
  else if kind == "operator" { [#symbol(inside.first())] }
  else if kind == "times" { h(0.08em) }
  else if kind == "word" { math.op(inside.first()) }
  else if kind == "fraction" { math.frac(..inside.map(node)) }
  else if kind == "power" { math.attach(node(inside.first()), t: node(inside.last())) }
  else if kind == "radical" { math.sqrt(node(inside.first())) }
  else if kind == "fenced" { math.lr([#symbol(inside.first())] + node(inside.at(1)) + [#symbol(inside.last())]) }
  else { panic("unknown kind of maths: " + kind) }
}

// "P = 2 kN" stays on one line, and a long formula may wrap.
#let inline(tree, full-size) = {
  let maths = math.equation(if full-size { math.display(node(tree)) } else { node(tree) })
  if tree.first() == "row" and tree.len() > 4 { maths } else { box(maths) }
}

// With `full-size`, fractions are not made smaller to fit the line.
#let words(pieces, full-size: false) = {
  pieces.map(piece => if type(piece) == str { text(piece) } else { inline(piece, full-size) }).join()
}
