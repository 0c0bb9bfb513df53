// Lays out the JSON form of reports.document.Document.
#let data = json(bytes(sys.inputs.document))

#set document(title: data.title)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: data.language)
#set page(
  paper: "a4",
  margin: (left: 25mm, right: 15mm, top: 18mm, bottom: 22mm),
  footer: context text(size: 8.5pt, grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    data.footer,
    counter(page).display("1 / 1", both: true),
  )),
)
#show heading.where(level: 1): set text(size: 12.5pt)
#show heading.where(level: 2): set text(size: 11pt)
#show heading: set block(above: 1.3em, below: 0.7em)

// A column is as wide as its cells need; its heading wraps instead of widening it.
#let needed-width(item, index) = {
  let words = item.header.at(index).split(" ").map(strong)
  let cells = item.rows.map(row => row.at(index)).dedup()
  calc.max(..(words + cells).map(piece => measure(piece).width)) + 9pt
}

#let grid-table(item) = text(size: 9.5pt, context {
  let letters = item.layout.clusters()
  table(
    columns: letters.enumerate().map(((index, letter)) => {
      if letter == "L" { 1fr } else { needed-width(item, index) }
    }),
    align: letters.map(letter => (if letter == "r" { right } else { left }) + horizon),
    stroke: 0.4pt,
    inset: (x: 4pt, y: 4pt),
    table.header(..item.header.map(title => table.cell(align: center + horizon, strong(title)))),
    ..item.rows.flatten().map(cell => table.cell(breakable: cell.len() > 600, cell)),
  )
})

#let layouts = (
  Heading: item => heading(level: item.level, item.text),
  Paragraph: item => par(item.text),
  Notice: item => block(
    width: 100%,
    inset: 8pt,
    stroke: if item.alarm { 2pt } else { 0.6pt },
    strong(item.text),
  ),
  Facts: item => grid(columns: (2fr, 3fr), gutter: 0.7em, ..item.rows.flatten()),
  Table: grid-table,
  Plot: item => figure(image(item.file, width: 100%), caption: item.caption),
  Signatures: item => block(breakable: false, above: 2.5em, grid(
    columns: (2fr, 1fr, 1fr),
    column-gutter: 1em,
    row-gutter: 2em,
    align: bottom,
    ..item.roles.map(role => (role, line(length: 100%, stroke: 0.4pt), line(length: 100%, stroke: 0.4pt))).flatten(),
  )),
)

#align(center, text(size: 15pt, strong(data.title)))
#for item in data.blocks { layouts.at(item.kind)(item) }
