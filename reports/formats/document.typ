// Lays out the JSON that pdf.py makes of a document. A text is a list of (letters, position).
#let data = json(bytes(sys.inputs.document))
#let measures = data.measures
#let small = measures.SMALL_SIZE * 1pt
#let rule = 0.4pt

#let lowered = sub.with(typographic: false, size: 0.7em, baseline: 0.2em)
#let raised = super.with(typographic: false, size: 0.7em, baseline: -0.45em)
#let write(runs) = {
  let at = 0
  while at < runs.len() {
    let (letters, position) = runs.at(at)
    let (above, next) = runs.at(at + 1, default: ("", ""))
    if position == "sub" and next == "super" {
      // One index over the other, as in the standard.
      context {
        let (low, high) = (lowered(letters), raised(above))
        sym.wj + box(width: 0pt, align(left, box(width: measure(low).width + 1pt, low))) + sym.wj + high
        h(calc.max(0pt, measure(low).width - measure(high).width))
      }
      at += 1
    } else if position == "sub" {
      lowered(letters)
    } else if position == "super" {
      raised(letters)
    } else { letters }
    at += 1
  }
}

#set document(title: data.name)
#set text(font: "Libertinus Serif", size: measures.TEXT_SIZE * 1pt, lang: data.language)
#set text(ligatures: false)
#set par(leading: 0.55em, spacing: 0.9em)
#set page(
  paper: "a4",
  margin: (
    left: measures.LEFT * 1cm,
    right: measures.RIGHT * 1cm,
    top: measures.TOP * 1cm,
    bottom: measures.BOTTOM * 1cm,
  ),
  footer: context {
    let (before, between, after) = data.page
    let place = [#before#here().page()#between#counter(page).final().first()#after]
    set text(size: small)
    block(stroke: (top: rule), inset: (top: 4pt), grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      write(data.footer), place,
    ))
  },
)
// A unit does not break at its stroke, or away from its number.
#show regex("\\d (%|°C)"): found => found.text.replace(" ", "\u{a0}")
#show regex("\\b(м²·°C|m²·K|Вт|W)/[\\p{L}(°²·)]{1,9}"): box
#show heading: set block(above: 1.3em, below: 0.7em)
#show heading.where(level: 3): set text(weight: "regular", style: "italic")

#let table-row(row, columns, ..style) = row.cells.map(cell => table.cell(
  colspan: if row.cells.len() < columns { columns } else { 1 },
  breakable: row.tall,
  ..style,
  if row.bold { strong(write(cell)) } else { write(cell) },
))

#let fitted-table(item) = block(breakable: not item.short, above: 1.1em, {
  let columns = item.widths.len()
  let ordinary = item.rows.len() - item.last
  if item.caption != () { block(sticky: true, below: 0.55em, write(item.caption)) }
  set text(size: item.size * 1pt)
  set par(leading: 0.45em)
  table(
    columns: item.widths.map(width => width * 1cm),
    align: item.layout.clusters().map(letter => horizon + if letter == "r" { right } else { left }),
    stroke: rule,
    inset: (x: measures.PADDING * 1cm, y: 4pt),
    table.header(
      repeat: not item.header.tall,
      ..table-row(item.header, columns, align: center + horizon, fill: luma(240)),
    ),
    ..item.rows.slice(0, ordinary).map(row => if row.cells.len() < columns {
      table.header(level: 2, repeat: not row.tall, ..table-row(row, columns, align: left))
    } else { table-row(row, columns) }).flatten(),
    ..if item.last > 0 {
      let cells = item.rows.slice(ordinary).map(row => table-row(row, columns)).flatten()
      (table.footer(repeat: false, ..cells),)
    },
  )
})

#let upright(runs) = box(text(font: "Libertinus Serif", write(runs)))
#let terms(items) = items.map(item => {
  if "root" in item { math.sqrt(terms(item.root)) }
  else if "top" in item { math.frac(upright(item.top), upright(item.bottom)) }
  else { upright(item.text) }
}).join()

#let formula(item) = block(breakable: false, above: 1.1em, below: 1.1em, grid(
  columns: (1fr, auto),
  align: horizon,
  column-gutter: 1em,
  inset: (y: 2pt),
  {
    set par(leading: 1em, hanging-indent: 2em)
    set text(top-edge: "bounds", bottom-edge: "bounds")
    let steps = item.steps.map(step => {
      // A step of plain text is no equation, so that it can wrap.
      if step.all(term => "text" in term) { step.map(term => write(term.text)).join() }
      else { box(math.equation(math.display(terms(step)))) }
    })
    pad(left: 1em, par(steps.join([ =~])))
  },
  write(item.label),
))

#let to-write-on(runs) = if runs == () {
  box(width: 100%, height: 0.75em, stroke: (bottom: rule))
} else { write(runs) }

#let signatures(item) = block(breakable: item.rows.len() > 6, above: 2em, for (role, name) in item.rows {
  let hint(letters) = if letters == "" { [] } else {
    grid.cell(stroke: (top: rule), inset: (top: 2pt), text(size: measures.HINT_SIZE * 1pt, letters))
  }
  block(breakable: false, above: 2em, grid(
    columns: measures.SIGNATURE_WIDTHS.map(width => width * 1fr),
    align: (column, _) => bottom + if column == 0 { left } else { center },
    inset: (bottom: 3pt),
    write(role), [], [], write(name),
    ..item.hints.map(hint),
  ))
})

#let layouts = (
  Heading: item => {
    if item.new-page { pagebreak(weak: true) }
    heading(level: item.level, text(size: item.size * 1pt, write(item.text)))
  },
  Paragraph: item => par(if item.small { text(size: small, write(item.text)) } else { write(item.text) }),
  Listing: item => block(width: 100%, inset: 6pt, fill: luma(245), raw(item.text, block: true)),
  Notice: item => block(
    width: 100%,
    inset: 8pt,
    stroke: if item.alarm { 2pt } else { 0.6pt },
    strong(write(item.text)),
  ),
  Facts: item => block(breakable: not item.short, grid(
    columns: (item.label-width * 1cm - 0.7em, 1fr),
    gutter: 0.7em,
    ..item.rows.map(((label, value)) => (write(label), to-write-on(value))).flatten(),
  )),
  FittedTable: fitted-table,
  Formula: formula,
  Picture: item => block(breakable: false, width: 100%, above: 1.2em, below: 1.2em, align(center, {
    image(item.file, width: item.width * 1cm)
    block(above: 0.6em, write(item.caption))
  })),
  Signatures: signatures,
)

#if data.letterhead != () {
  let (first, ..rest) = data.letterhead.map(write)
  block(width: 100%, stroke: (bottom: 0.8pt), inset: (bottom: 7pt), align(center, {
    strong(first)
    for line in rest { linebreak() + text(size: small, line) }
  }))
}
#if data.approval != () {
  align(right, block(width: measures.APPROVAL_WIDTH * 1cm, below: 1.6em, align(left, {
    set par(leading: 0.9em)
    data.approval.map(write).join(linebreak())
  })))
}
#align(center, block(above: 1.2em, below: 1.3em, {
  text(size: measures.TITLE_SIZE * 1pt, strong(write(data.title)))
  if data.subtitle != () { block(above: 0.7em, write(data.subtitle)) }
}))
#for (at, item) in data.blocks.enumerate() {
  let body = layouts.at(item.kind)(item)
  // Signatures never stand on a page with nothing that they sign.
  let signed = data.blocks.slice(at + 1, calc.min(at + 3, data.blocks.len())).any(next => next.kind == "Signatures")
  let leads = item.kind == "Paragraph" and not item.small and data.blocks.at(at + 1, default: item).kind == "FittedTable"
  if leads or signed and item.kind in ("Paragraph", "Notice") { block(sticky: true, body) } else { body }
}
